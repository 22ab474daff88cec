import { userError } from '../../../common/messages/UserError'
import type { ModelSettings } from '../../../common/stored/model'
import { globalKriging } from './globalKriging'
import type { Field, Kriging } from './Kriging'
import { localKriging } from './localKriging'

/** Up to this many cells, `auto` uses them all for every estimate. */
export const GLOBAL_CELLS = 3000
export const AUTO_NEIGHBOURS = 48
/** The factor of this many cells takes about 600 MB. */
const MAX_GLOBAL_CELLS = 12_000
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
export function createKriging(field: Field, neighbourhood: Neighbourhood): Kriging {
  return neighbourhood.size === 'all' ? globalKriging(field) : localKriging(field, neighbourhood.size)
}
