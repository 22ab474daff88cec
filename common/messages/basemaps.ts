import type { Messages } from './Message'

export const basemapsMessages = {} as const satisfies Messages
