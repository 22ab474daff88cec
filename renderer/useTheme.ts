import { useSyncExternalStore } from 'react'
import { useTopic } from './bridge/workbench'

export type Theme = 'light' | 'dark'

const systemIsDark = matchMedia('(prefers-color-scheme: dark)')

function subscribe(onChange: () => void): () => void {
  systemIsDark.addEventListener('change', onChange)
  return () => systemIsDark.removeEventListener('change', onChange)
}

export function useTheme(): Theme {
  const chosen = useTopic('preferences')?.theme ?? 'system'
  const dark = useSyncExternalStore(subscribe, () => systemIsDark.matches)
  if (chosen !== 'system') return chosen
  return dark ? 'dark' : 'light'
}
