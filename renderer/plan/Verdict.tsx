import { formatNumber } from '../../common/format'
import { sameJson } from '../../common/json'
import { notice } from '../../common/messages/Notice'
import { coverageDoubts, describeFloor } from '../../common/results/Coverage'
import { paragraphOf } from '../../common/results/methods'
import { describeVerdict } from '../../common/results/planning'
import { describeServed } from '../../common/results/StationPlan'
import { useT } from '../appearance'
import { call, useTopic, useTopics } from '../bridge/workbench'
import { SaveButton } from '../exporting/SaveButton'
import { Callout } from '../ui/Callout'
import { useCoverage, usePlacedStations } from './planState'

/** The plan's answer in a line, what weakens it, and the button that hands it over. */
export function Verdict() {
  const t = useT()
  const coverage = useCoverage()
  const estimates = useTopic('sites')
  const proposed = useTopics(({ placement }) => (placement?.stale ? null : placement?.value))
  const floorDbm = useTopic('mapSettings')?.floorDbm ?? null
  const draft = useTopics(({ network }) => network?.draft)
  const stations = usePlacedStations()
  const hasStations = stations.length > 0
  const failure = useTopics(({ failures, model, mapSettings }) =>
    mapSettings?.network ? failures?.network : model?.status === 'failed' ? model.reason : failures?.coverage,
  )

  const mapped = useTopic('network')?.stations.map(({ position }) => position)
  const placed = useTopics(({ study }) => study?.stations)?.map(({ position }) => position)
  const behind = mapped !== undefined && !sameJson(mapped, placed)

  const [ofProposals] = proposed ? describeServed(proposed) : []
  const ofSites = ofProposals ?? (estimates && describeVerdict(estimates))
  const percent = (squareMetres: number) => formatNumber((100 * squareMetres) / coverage!.outlineM2, 1)
  const ofArea =
    coverage &&
    notice(coverage.builtM2 ? 'placement.covered' : 'placement.coveredAlone', {
      share: percent(coverage.coveredM2),
      built: percent(coverage.builtM2 ?? 0),
    })
  const basis = coverage ?? proposed
  const doubts = [
    hasStations && failure,
    stations.some(({ estimated }) => estimated) && notice('plan.estimatedStation'),
    basis?.calibrated === false && basis.basis,
    coverage && describeFloor(coverage, floorDbm),
    ...(coverage ? coverageDoubts(coverage) : []),
  ].flatMap((doubt) => doubt || [])
  const waiting = notice(draft ? 'network.draft' : hasStations ? 'map.fitting' : 'plan.needStation')
  const answers = draft ? [] : [ofSites, ofArea].flatMap((text) => text ?? [])
  return (
    <div
      className="plan-verdict"
      role="status"
      aria-busy={hasStations && !failure && (draft || !coverage || behind)}
    >
      <div className="row">
        <p className="grow">
          {answers.length > 0 ? (
            <strong>{t.of(paragraphOf(answers))}</strong>
          ) : (
            !(failure && hasStations) && t.of(waiting)
          )}
        </p>
        <SaveButton
          kind="primary"
          disabled={!hasStations && !proposed}
          title={t('exporting.reportHint.plan')}
          make={() => call('exporting.report', { language: t.language, kind: 'plan', withInputs: false })}
        >
          {t('plan.save')}
        </SaveButton>
      </div>
      {doubts.length > 0 && <Callout level="warning">{t.of(paragraphOf(doubts))}</Callout>}
    </div>
  )
}
