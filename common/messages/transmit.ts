import type { Messages } from './Message'
import { deviceMessages } from './transmit/devices'
import { profileMessages } from './transmit/profile'
import { radioMessages } from './transmit/radios'
import { transmitScreenMessages } from './transmit/screen'
import { sessionMessages } from './transmit/session'

export const transmitMessages = {
  ...deviceMessages,
  ...profileMessages,
  ...radioMessages,
  ...sessionMessages,
  ...transmitScreenMessages,
} as const satisfies Messages
