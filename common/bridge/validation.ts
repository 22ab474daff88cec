import { z } from 'zod'
import { BLOCK_LIMITS_M, type Validation } from '../data/Validation'
import { call } from './call'

export const validationCalls = {
  /** Resolves once the outcome is in the topic `validation`. A null side suits the blocks to the survey. */
  'validation.run': call(
    z.object({ blockM: z.number().min(BLOCK_LIMITS_M.min).max(BLOCK_LIMITS_M.max).nullable() }),
  ).returns(),
}

export interface ValidationTopics {
  validation: {
    /** Null until it has been run on the open project. */
    value: Validation | null
    /** The surveys or the settings have changed since. */
    stale: boolean
    running: boolean
  }
}
