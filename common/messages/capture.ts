import { captureLogMessages } from './capture/log'
import { captureSessionMessages } from './capture/session'
import type { Messages } from './Message'

export const captureMessages = { ...captureLogMessages, ...captureSessionMessages } as const satisfies Messages
