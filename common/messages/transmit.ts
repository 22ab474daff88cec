import type { Messages } from './Message'

export const transmitMessages = {} as const satisfies Messages
