import { userError } from '../../../../common/messages/UserError'
import type { Progress } from '../../../../common/Progress'
import type { ModelSettings } from '../../../../common/stored/model'
import { GlobalKriging } from './GlobalKriging'
import type { Field, Kriging } from './Kriging'
import { LocalKriging } from './LocalKriging'

/** Up to this many cells, `auto` uses them all for every estimate. */
export const GLOBAL_CELLS = 3000
const AUTO_NEIGHBOURS = 48
/** The factor of this many cells takes 400 MB, and is held twice while it is in use. */
const MAX_GLOBAL_CELLS = 10_000
const MAX_NEIGHBOURS = 1000

/** `tapered` fades a point out as it nears the edge of the neighbourhood, so that the surface has no seams. */
export type Neighbourhood = { size: 'all' } | { size: number; tapered: boolean }

export function chooseNeighbourhood(asked: ModelSettings['neighbours'], cells: number): Neighbourhood {
  if (asked === 'auto')
    return cells > GLOBAL_CELLS ? { size: AUTO_NEIGHBOURS, tapered: true } : { size: 'all' }
  if (asked === 'all' || asked >= cells) {
    if (cells > MAX_GLOBAL_CELLS) throw userError('model.tooManyForAll', { cells, limit: MAX_GLOBAL_CELLS })
    return { size: 'all' }
  }
  if (asked > MAX_NEIGHBOURS) throw userError('model.tooManyNeighbours', { asked, limit: MAX_NEIGHBOURS })
  return { size: asked, tapered: false }
}

/** Does the work that all targets share: the factorisation, or the spatial index. */
export function createKriging(field: Field, neighbourhood: Neighbourhood, progress?: Progress): Kriging {
  if (neighbourhood.size === 'all' || neighbourhood.size >= field.values.length)
    return new GlobalKriging(field, progress)
  return new LocalKriging(field, neighbourhood.size, neighbourhood.tapered)
}
