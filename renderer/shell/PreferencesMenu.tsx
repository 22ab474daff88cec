import { Settings2 } from 'lucide-react'
import { preferencesSchema } from '../../common/stored/preferences'
import { call, useTopic } from '../bridge/workbench'
import { bindFields } from '../ui/bindFields'
import { Segmented } from '../ui/choices'
import { Popover } from '../ui/Popover'
import { useT } from '../appearance'

export function PreferencesMenu() {
  const t = useT()
  const preferences = useTopic('preferences')
  const version = useTopic('host')?.version
  if (!preferences) return null
  const field = bindFields(preferencesSchema, preferences, (patch) => call('preferences.set', patch))
  return (
    <Popover button={{ kind: 'quiet', icon: Settings2, children: t('shell.preferences') }}>
      <div className="preferences-form stack">
        <Segmented
          label={t('shell.language')}
          layout="stacked"
          {...field('language')}
          options={(['system', 'en', 'ja'] as const).map((value) => ({
            value,
            label: t(`shell.language.${value}`),
          }))}
        />
        <Segmented
          label={t('shell.theme')}
          layout="stacked"
          {...field('theme')}
          options={(['system', 'light', 'dark'] as const).map((value) => ({
            value,
            label: t(`shell.theme.${value}`),
          }))}
        />
        <p className="hint">Kagemap {version}</p>
      </div>
    </Popover>
  )
}
