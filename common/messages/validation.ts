import type { Messages } from './Message'

export const validationMessages = {} as const satisfies Messages
