import type { Messages } from './Message'
import { modelErrorMessages } from './model/errors'
import { modelWarningMessages } from './model/warnings'

export const modelMessages = {
  'model.fitting': { en: 'Fitting the model', ja: 'モデルを当てはめています' },
  'model.kriging': { en: 'Kriging the surface', ja: 'クリギングで補間しています' },
  ...modelErrorMessages,
  ...modelWarningMessages,
} as const satisfies Messages
