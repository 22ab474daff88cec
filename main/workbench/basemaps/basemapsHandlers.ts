import type { Handlers } from '../../../common/bridge/call'
import type { basemapsCalls } from '../../../common/bridge/basemaps'
import type { Context } from '../Context'

export function basemapsHandlers(_context: Context): Handlers<typeof basemapsCalls> {
  return {}
}
