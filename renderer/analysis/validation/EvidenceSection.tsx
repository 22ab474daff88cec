import { useT } from '../../appearance'
import { useManifest, useTopic } from '../../bridge/workbench'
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
  // In a network, a packet that only other stations heard is a loss too.
  const hasLosses =
    (study?.stations ?? []).filter(({ packets }) => packets > 0).length > 1 ||
    study?.surveys.some(
      ({ id, lost }) => lost && manifest.surveys.some((each) => each.id === id && each.included),
    )
  const explanation = model && 'summary' in model ? model.summary?.explanation : null
  if (!hasBuildings && !hasLosses && !explanation) return null
  return (
    <Section title={t('validation.evidence')}>
      {hasBuildings && (
        <>
          <Checkbox
            label={t('validation.useBuildings')}
            value={settings.useBuildings}
            onChange={(useBuildings) => setModel({ useBuildings })}
          />
          <p className="hint">{t('validation.useBuildingsHint')}</p>
        </>
      )}
      {hasLosses && (
        <>
          <Checkbox
            label={t('validation.useLosses')}
            value={settings.useLosses}
            onChange={(useLosses) => setModel({ useLosses })}
          />
          <p className="hint">{t('validation.useLossesHint')}</p>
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
