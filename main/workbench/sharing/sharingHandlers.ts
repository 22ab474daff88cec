import type { Handlers } from '../../../common/bridge/call'
import type { sharingCalls } from '../../../common/bridge/sharing'
import type { Context } from '../Context'

export function sharingHandlers(_context: Context): Handlers<typeof sharingCalls> {
  return {}
}
