import { capturePreferencesSchema } from '../../common/stored/preferences'
import { useT } from '../appearance'
import { call, useManifest } from '../bridge/workbench'
import { bindFields } from '../ui/bindFields'
import { Checkbox } from '../ui/choices'
import { Section } from '../ui/layout'
import { NumberField } from '../ui/NumberField'
import { setPreferences, usePreferences } from './preferences'
import { play } from './useSounds'

/** Turning a sound on plays it, so that the volume can be set before the walk. */
export function WalkOptions() {
  const t = useT()
  const field = bindFields(capturePreferencesSchema, usePreferences(), (patch) => {
    if (patch.beep || patch.alarmSound) play(patch.beep ? 'full' : 'alarm')
    return setPreferences(patch)
  })
  const planning = useManifest('planning')
  return (
    <Section title={t('capture.whileWalking')}>
      <NumberField label={t('capture.packetTarget')} {...field.number('packetTarget')} />
      <Checkbox label={t('capture.beep')} {...field('beep')} />
      <Checkbox label={t('capture.alarmSound')} {...field('alarmSound')} />
      {planning && (
        <Checkbox
          label={t('planning.showNextWhileWalking')}
          value={planning.options.showNext}
          onChange={(showNext) => call('planning.setOptions', { showNext })}
        />
      )}
    </Section>
  )
}
