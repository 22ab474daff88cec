import type { Handlers } from '../../../common/bridge/call'
import type { captureCalls } from '../../../common/bridge/capture'
import type { Context } from '../Context'
import type { Devices } from '../transmit/Devices'

export function captureHandlers(_context: Context, _devices: Devices): Handlers<typeof captureCalls> {
  return {}
}
