import type { Messages } from './Message'

export const hostsMessages = {} as const satisfies Messages
