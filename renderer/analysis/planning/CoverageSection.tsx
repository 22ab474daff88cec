import { formatLevel } from '../../../common/format'
import type { Mark } from '../../../common/map/MapDescription'
import { coverageLayerOf } from '../../../common/map/mapLayers'
import { roundTo } from '../../../common/maths/statistics'
import type { Coverage } from '../../../common/results/Coverage'
import { describeBudget } from '../../../common/results/LinkBudget'
import { areaWithin, describeArea } from '../../../common/results/Network'
import { PLANNING_LAYERS, type PlanningOptions } from '../../../common/stored/planning'
import { useT } from '../../appearance'
import { useAnswer } from '../../bridge/useAnswer'
import { call, useTopic, useTopics } from '../../bridge/workbench'
import { seriesColour, useInk } from '../../map/layers/ink'
import { useDescribedMap, useLayerMap } from '../../map/useDescribedMap'
import { Callout, FailedAnswer, Warnings } from '../../ui/Callout'
import { Segmented, Select } from '../../ui/choices'
import { Section } from '../../ui/layout'
import { NumberField } from '../../ui/NumberField'
import { LinkOptions } from '../LinkOptions'
import { NetworkWarnings } from '../overview/EstimateSection'

const CONFIDENCES = [0.5, 0.8, 0.9, 0.95, 0.99]

const setOptions = (patch: Partial<PlanningOptions>) => call('planning.setOptions', patch)

export function CoverageSection({ options }: { options: PlanningOptions }) {
  const t = useT()
  const settings = useTopic('mapSettings')
  const { network = false } = settings ?? {}
  const result = useTopics((topics) => (network ? topics.network?.coverage : topics.coverage))
  const budget = result?.budget ?? settings?.budget
  const failure = useTopic('failures')?.delivery
  const model = useTopic('model')
  const status = model?.status
  const { layer, confidence } = options
  const offered = PLANNING_LAYERS.filter(
    (each) => each !== 'delivery' || each === layer || settings?.hasLosses,
  )
  const coverage = useLayerMap(coverageLayerOf({ network }))
  const delivery = useLayerMap(layer === 'delivery' ? layer : null)

  useDescribedMap(layer === 'coverage' ? coverage : delivery, { level: 'field', hides: 'data' })

  return (
    <>
      <Section title={t('planning.layer')}>
        <Segmented
          label={t('planning.layer')}
          layout="bare"
          value={layer}
          options={offered.map((value) => ({ value, label: t(`planning.layer.${value}`) }))}
          onChange={(chosen) => setOptions({ layer: chosen })}
        />
        {layer === 'coverage' && coverage && <ContourKey marks={coverage.marks} />}
        {delivery && <p className="card">{t.of(delivery.caption!)}</p>}
        {layer === 'delivery' && failure && <Callout>{t.of(failure)}</Callout>}
        <NetworkWarnings />
        {!network && model?.status === 'ready' && <Warnings of={model.summary.warnings} />}
        {!network && (status === 'empty' || status === 'failed') && (
          <Callout level="warning">{t('planning.needModel')}</Callout>
        )}
      </Section>
      <Section title={t('planning.coverage')}>
        <NumberField
          label={t('planning.threshold')}
          unit={t('level.unit')}
          min={-200}
          max={50}
          value={options.thresholdDbm}
          placeholder={budget ? formatLevel(roundTo(budget.thresholdDbm, 1)) : undefined}
          onChange={(thresholdDbm) => setOptions({ thresholdDbm })}
          onClear={() => setOptions({ thresholdDbm: null })}
        />
        <NumberField
          label={t('planning.margin')}
          unit="dB"
          min={0}
          max={60}
          disabled={options.thresholdDbm !== null}
          value={options.marginDb}
          onChange={(marginDb) => setOptions({ marginDb })}
        />
        <Select
          label={t('planning.confidence')}
          value={confidence}
          options={CONFIDENCES.map((value) => ({ value, label: `≥ ${Math.round(100 * value)}%` }))}
          onChange={(chosen) => setOptions({ confidence: chosen })}
        />
        <LinkOptions />
        <p className="hint">
          {t('planning.thresholdHint')} {budget && describeBudget(budget).map(t.of).join(' ')}
        </p>
        {coverage && (
          <p className="card" role="status">
            {t.of(coverage.caption!)}
          </p>
        )}
        {result && <AreaInterval coverage={result} />}
      </Section>
    </>
  )
}

function ContourKey({ marks }: { marks: Mark[] }) {
  const t = useT()
  const { theme } = useInk()
  return (
    <p className="contour-key row hint">
      {marks.map(
        (mark, index) =>
          mark.kind === 'lines' &&
          mark.label && (
            <span key={index} className="row">
              <span style={{ background: `rgb(${seriesColour(theme, mark.series).join()})` }} />
              {t.of(mark.label)}
            </span>
          ),
      )}
    </p>
  )
}

/** The expected area and its interval, which are simulated once the map is final. */
function AreaInterval({ coverage }: { coverage: Coverage }) {
  const t = useT()
  const draft = useTopics(({ network }) => network?.draft)
  const revision = useTopic('exportRevision') ?? ''
  const area = useAnswer(draft ? null : 'area', revision, () => call('network.coveredArea'))
  if (area.failure) return <FailedAnswer answer={area} />
  if (!area.value || area.busy)
    return <p className="hint">{t(draft ? 'network.draft' : 'network.job.area')}</p>
  return <p className="card">{t.of(describeArea(areaWithin(area.value, coverage)))}</p>
}
