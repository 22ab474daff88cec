import type { Messages } from './Message'

export const captureMessages = {} as const satisfies Messages
