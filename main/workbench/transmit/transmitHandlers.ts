import type { Handlers } from '../../../common/bridge/call'
import type { transmitCalls } from '../../../common/bridge/transmit'
import type { Context } from '../Context'
import type { Devices } from './Devices'

export function transmitHandlers(_context: Context, _devices: Devices): Handlers<typeof transmitCalls> {
  return {}
}
