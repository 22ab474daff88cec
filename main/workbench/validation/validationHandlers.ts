import type { Handlers } from '../../../common/bridge/call'
import type { validationCalls } from '../../../common/bridge/validation'
import type { Context } from '../Context'
import type { ModelFeed } from '../model/ModelFeed'

export function validationHandlers(_context: Context, _models: ModelFeed): Handlers<typeof validationCalls> {
  return {}
}
