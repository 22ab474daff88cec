import type { Messages } from './Message'

export const exportingMessages = {} as const satisfies Messages
