import type { Messages } from './Message'

export const experimentsMessages = {} as const satisfies Messages
