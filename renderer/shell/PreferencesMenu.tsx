import { Settings2 } from 'lucide-react'
import { call, useTopic } from '../bridge/workbench'
import { Segmented } from '../ui/choices'
import { Popover } from '../ui/Popover'
import { useT } from '../appearance'

export function PreferencesMenu() {
  const t = useT()
  const preferences = useTopic('preferences')
  const version = useTopic('host')?.version
  if (!preferences) return null
  return (
    <>
      <Popover button={{ kind: 'quiet', icon: Settings2, children: t('shell.preferences') }}>
        <div className="preferences-form stack">
          <Segmented
            label={t('shell.language')}
            layout="stacked"
            value={preferences.language}
            options={(['system', 'en', 'ja'] as const).map((value) => ({
              value,
              label: t(`shell.language.${value}`),
            }))}
            onChange={(language) => call('preferences.set', { language })}
          />
          <Segmented
            label={t('shell.theme')}
            layout="stacked"
            value={preferences.theme}
            options={(['system', 'light', 'dark'] as const).map((value) => ({
              value,
              label: t(`shell.theme.${value}`),
            }))}
            onChange={(theme) => call('preferences.set', { theme })}
          />
          <p className="hint">Kagemap {version}</p>
        </div>
      </Popover>
    </>
  )
}
