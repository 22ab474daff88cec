import type { Messages } from './Message'

export const shellMessages = {} as const satisfies Messages
