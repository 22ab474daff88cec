import type { Messages } from './Message'
import { autoMessages } from './validation/auto'

export const validationMessages = { ...autoMessages } as const satisfies Messages
