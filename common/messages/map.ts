import type { Messages } from './Message'

export const mapMessages = {} as const satisfies Messages
