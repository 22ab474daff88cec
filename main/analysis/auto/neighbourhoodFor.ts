import type { ModelSettings } from '../../../common/stored/model'
import { AUTO_NEIGHBOURS, chooseNeighbourhood, type Neighbourhood } from '../kriging/createKriging'
import type { FittedField } from './field/FieldKriging'

/** Up to this many cells, a map from them all costs no more than a map from the nearest. */
const GLOBAL_CELLS = 1200

export function neighbourhoodFor(
  asked: ModelSettings['neighbours'],
  { observations }: FittedField,
): Neighbourhood {
  const cells = observations.level.length
  if (asked !== 'auto') return chooseNeighbourhood(asked, cells)
  return cells <= GLOBAL_CELLS ? { size: 'all' } : { size: AUTO_NEIGHBOURS, tapered: true }
}
