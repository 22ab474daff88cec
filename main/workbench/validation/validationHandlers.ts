import type { Handlers } from '../../../common/bridge/call'
import type { validationCalls } from '../../../common/bridge/validation'
import type { Context } from '../Context'
import { ValidationRuns } from './ValidationRuns'

export function validationHandlers(context: Context): Handlers<typeof validationCalls> {
  const runs = new ValidationRuns(context)
  return { 'validation.run': ({ blockM }) => runs.run(blockM) }
}
