import { capturePreferencesSchema, type CapturePreferences } from '../../common/stored/capture'
import { call, useTopic } from '../bridge/workbench'

const DEFAULTS = capturePreferencesSchema.parse({})

export function usePreferences(): CapturePreferences {
  return useTopic('preferences')?.capture ?? DEFAULTS
}

export function setPreferences(patch: Partial<CapturePreferences>): Promise<void> {
  return call('capture.setPreferences', patch)
}
