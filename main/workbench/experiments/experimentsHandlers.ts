import type { Handlers } from '../../../common/bridge/call'
import type { experimentsCalls } from '../../../common/bridge/experiments'
import type { Context } from '../Context'
import type { ModelFeed } from '../model/ModelFeed'

export function experimentsHandlers(
  _context: Context,
  _models: ModelFeed,
): Handlers<typeof experimentsCalls> {
  return {}
}
