import type { Messages } from './Message'

export const planningMessages = {} as const satisfies Messages
