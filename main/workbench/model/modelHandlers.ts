import type { Handlers } from '../../../common/bridge/call'
import type { modelCalls } from '../../../common/bridge/model'
import type { ModelFeed } from './ModelFeed'

export function modelHandlers(models: ModelFeed): Handlers<typeof modelCalls> {
  return { 'model.refit': () => models.refit() }
}
