import type { Messages } from './Message'

export const importingMessages = {} as const satisfies Messages
