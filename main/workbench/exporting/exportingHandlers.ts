import type { Handlers } from '../../../common/bridge/call'
import type { exportingCalls } from '../../../common/bridge/exporting'
import type { Context } from '../Context'
import type { ModelFeed } from '../model/ModelFeed'

export function exportingHandlers(_context: Context, _models: ModelFeed): Handlers<typeof exportingCalls> {
  return {}
}
