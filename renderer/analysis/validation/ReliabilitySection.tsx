import { reliabilityChart } from '../../../common/charts/reliabilityChart'
import type { NetworkValidation } from '../../../common/results/Network'
import { reliabilityTable } from '../../../common/tables/networkTables'
import { useT } from '../../appearance'
import { useAnswer, type Answer } from '../../bridge/useAnswer'
import { call, hasSeveralStations, useManifest, useTopic, useTopics } from '../../bridge/workbench'
import { Chart } from '../../charts/Chart'
import { Failure } from '../../ui/Callout'
import { Section } from '../../ui/layout'

/** The network's hold-out. Planned stations take no part in it, so moving one does not repeat it. */
export function useNetworkValidation(wanted: boolean): Answer<NetworkValidation> {
  const folder = useTopic('project')?.folder
  const study = useTopic('study')
  const [surveys, model] = [useManifest('surveys'), useManifest('model')]
  const version = JSON.stringify([study?.stations.filter(({ planned }) => !planned), surveys, model?.cellM])
  const several = useTopics(hasSeveralStations) && Boolean(surveys?.length)
  return useAnswer(wanted && several && folder ? folder : null, version, () => call('network.validation'))
}

/** A lone station gets nothing. */
export function ReliabilitySection() {
  const t = useT()
  const several = useTopics(hasSeveralStations)
  const answer = useNetworkValidation(true)
  const { value, busy, failure } = answer
  if (!several) return null
  return (
    <Section title={t('network.reliabilityTitle')}>
      <Failure {...answer} />
      {(busy || !value) && !failure && <p className="hint">{t('network.job.validate')}</p>}
      {value?.brier === null && <p className="hint">{t('network.noMisses')}</p>}
      {value && value.brier !== null && (
        <div className="stack" aria-busy={busy}>
          <Chart of={reliabilityChart} data={value} />
          <p className="hint">
            {t('network.reliabilityHint')} {t.of(reliabilityTable(value).note!)}
          </p>
        </div>
      )}
    </Section>
  )
}
