import { captureLogMessages } from './capture/log'
import { captureScreenMessages } from './capture/screen'
import { captureSessionMessages } from './capture/session'
import type { Messages } from './Message'

export const captureMessages = {
  ...captureLogMessages,
  ...captureSessionMessages,
  ...captureScreenMessages,
} as const satisfies Messages
