import { chartMessages } from './exporting/charts'
import type { Messages } from './Message'

export const exportingMessages = { ...chartMessages } as const satisfies Messages
