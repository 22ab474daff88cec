import { modelSettingsSchema } from '../../../common/stored/model'
import { useT } from '../../appearance'
import { useManifest, useTopic } from '../../bridge/workbench'
import { bindFields } from '../../ui/bindFields'
import { Checkbox } from '../../ui/choices'
import { Section } from '../../ui/layout'
import { setModel } from '../modelSettings'

/** What auto may learn from besides the packets heard, and what it made of that. */
export function EvidenceSection() {
  const t = useT()
  const settings = useManifest('model')
  const manifest = useTopic('project')?.manifest
  const study = useTopic('study')
  const model = useTopic('model')
  if (!settings || !manifest) return null
  const hasBuildings = manifest.planning.buildings.length > 0
  const surveys = (study?.surveys ?? []).filter(({ id }) =>
    manifest.surveys.some((each) => each.id === id && each.included),
  )
  // In a network, a packet that only other stations heard is a loss too.
  const hasLosses =
    (study?.stations ?? []).filter(({ packets }) => packets > 0).length > 1 ||
    surveys.some(({ lost }) => lost)
  const counted = surveys.filter(({ counterNote }) => counterNote)
  const derives = settings.lostPackets === 'auto'
  const offersCounters = counted.length > 0 || !derives
  const explanation = model && 'summary' in model ? model.summary?.explanation : null
  if (!hasBuildings && !hasLosses && !offersCounters && !explanation) return null
  const field = bindFields(modelSettingsSchema, settings, setModel)
  return (
    <Section title={t('validation.evidence')}>
      {hasBuildings && (
        <>
          <Checkbox label={t('validation.useBuildings')} {...field('useBuildings')} />
          <p className="hint">{t('validation.useBuildingsHint')}</p>
        </>
      )}
      {hasLosses && (
        <>
          <Checkbox label={t('validation.useLosses')} {...field('useLosses')} />
          <p className="hint">{t('validation.useLossesHint')}</p>
        </>
      )}
      {offersCounters && (
        <>
          <Checkbox
            label={t('validation.deriveLosses')}
            value={derives}
            onChange={(on) => setModel({ lostPackets: on ? 'auto' : 'stated' })}
          />
          <p className="hint">{t('validation.deriveLossesHint')}</p>
          {derives &&
            counted.map(({ id, counterNote }) => (
              <p key={id} className="hint">
                {t.of(counterNote!)}
              </p>
            ))}
        </>
      )}
      {explanation && (
        <p className="card hint" role="status" aria-busy={model?.status === 'fitting'}>
          {t.of(explanation)}
        </p>
      )}
    </Section>
  )
}
