import type { Messages } from './Message'
import { autoMessages } from './validation/auto'
import { validateMessages } from './validation/validate'

export const validationMessages = { ...autoMessages, ...validateMessages } as const satisfies Messages
