import type { Handlers } from '../../../common/bridge/call'
import type { importingCalls } from '../../../common/bridge/importing'
import type { Context } from '../Context'

export function importingHandlers(_context: Context): Handlers<typeof importingCalls> {
  return {}
}
