import type { Handlers } from '../../../common/bridge/call'
import type { planningCalls } from '../../../common/bridge/planning'
import type { Context } from '../Context'
import type { ModelFeed } from '../model/ModelFeed'

export function planningHandlers(_context: Context, _models: ModelFeed): Handlers<typeof planningCalls> {
  return {}
}
