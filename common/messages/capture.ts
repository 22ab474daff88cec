import { captureLogMessages } from './capture/log'
import type { Messages } from './Message'

export const captureMessages = { ...captureLogMessages } as const satisfies Messages
