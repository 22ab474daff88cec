import type { Messages } from './Message'

export const sharingMessages = {} as const satisfies Messages
