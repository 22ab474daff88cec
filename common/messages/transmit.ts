import type { Messages } from './Message'
import { deviceMessages } from './transmit/devices'
import { profileMessages } from './transmit/profile'
import { radioMessages } from './transmit/radios'
import { sessionMessages } from './transmit/session'

export const transmitMessages = {
  ...deviceMessages,
  ...profileMessages,
  ...radioMessages,
  ...sessionMessages,
} as const satisfies Messages
