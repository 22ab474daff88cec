import { drawingMessages } from './experiments/drawing'
import { experimentErrorMessages } from './experiments/errors'
import { regionFileMessages } from './experiments/files'
import { inspectionMessages } from './experiments/inspection'
import { experimentPanelMessages } from './experiments/panel'
import { resultMessages } from './experiments/results'
import type { Messages } from './Message'

export const experimentsMessages = {
  'experiment.running': { en: 'Running the experiment', ja: '実験を実行しています' },
  'experiment.curveRunning': { en: 'Computing the learning curve', ja: '学習曲線を計算しています' },
  ...experimentErrorMessages,
  ...regionFileMessages,
  ...resultMessages,
  ...experimentPanelMessages,
  ...inspectionMessages,
  ...drawingMessages,
} as const satisfies Messages
