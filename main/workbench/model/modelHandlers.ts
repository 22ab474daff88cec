import type { Handlers } from '../../../common/bridge/call'
import type { modelCalls } from '../../../common/bridge/model'
import type { Context } from '../Context'
import type { ModelFeed } from './ModelFeed'

export function modelHandlers(_context: Context, models: ModelFeed): Handlers<typeof modelCalls> {
  return { 'model.refit': () => models.refit() }
}
