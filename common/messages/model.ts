import type { Messages } from './Message'

export const modelMessages = {} as const satisfies Messages
