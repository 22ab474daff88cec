import { LocalFrame } from '../../../common/geo/LocalFrame'
import { squareOf } from '../../../common/geo/mesh'
import { selectPoints, type Points } from '../../../common/geo/Points'
import { rangeOf } from '../../../common/maths/statistics'
import { userError } from '../../../common/messages/UserError'
import { noProgress, type Progress } from '../../../common/Progress'
import type { Cells } from '../../../common/results/Cells'
import type { NextPlaces } from '../../../common/results/planning'
import type { ModelBase } from '../estimators/StationModel'
import { errorCovariance } from '../geostat/errorCovariance'
import type { Lattice } from './layOutPlaces'

/** Bounds the work. Cells that crowd together say nearly the same, so thinning them changes little. */
const MAX_OBSERVED = 900

/**
 * The places whose measurement lowers the kriging variance most, summed over the targets. They are picked one
 * at a time, each as if the earlier ones had been measured: the variance does not depend on what is found.
 */
export function whereNext(
  model: ModelBase,
  lattice: Lattice,
  count: number,
  progress: Progress = noProgress,
): NextPlaces {
  const { variogram } = model.summary
  if (variogram.model === 'nugget' || !(variogram.sill > 0)) throw userError('planning.noStructure')
  const { east, north, targets } = lattice
  const size = east.length
  const covariance = errorCovariance(variogram, thin(model.cells, lattice), lattice, progress)
  const varianceAt = (place: number) => Math.max(0, covariance[place * size + place]!) + variogram.nugget
  const areaSd = () =>
    Math.sqrt(targets.reduce((sum, target) => sum + varianceAt(target), 0) / targets.length)

  function gainAt(place: number): number {
    let squares = 0
    for (const target of targets) squares += covariance[place * size + target]! ** 2
    return varianceAt(place) > 1e-9 ? squares / varianceAt(place) : 0
  }

  function measure(place: number): void {
    const shared = covariance.slice(place * size, (place + 1) * size)
    const variance = varianceAt(place)
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++) covariance[i * size + j]! -= (shared[i]! * shared[j]!) / variance
  }

  const frame = new LocalFrame(model.origin)
  const result: NextPlaces = { sdBefore: areaSd(), places: [] }
  const open = [...lattice.candidates]
  while (result.places.length < count && open.length > 0) {
    const gains = open.map(gainAt)
    const most = Math.max(...gains)
    if (!(most > 0)) break
    const place = open.splice(gains.indexOf(most), 1)[0]!
    measure(place)
    result.places.push({ ...frame.toLatLon(east[place]!, north[place]!), sdAfter: areaSd() })
  }
  return result
}

/** Keeps a cell in each of some squares, which grow until few enough remain. Squares far from the places grow first. */
function thin(cells: Cells, places: Points): Points {
  const [[west, east], [south, north]] = [rangeOf(places.east), rangeOf(places.north)]
  const awayM = cells.east.map((x, cell) =>
    Math.max(0, west - x, x - east, south - cells.north[cell]!, cells.north[cell]! - north),
  )
  let kept = Array.from(cells.east.keys())
  for (let sizeM = cells.sizeM; kept.length > MAX_OBSERVED; sizeM *= 1.2) {
    const keyOf = (cell: number) => {
      const doublings = Math.max(0, Math.floor(Math.log2(awayM[cell]! / (4 * sizeM))))
      const sideM = sizeM * 2 ** doublings
      return `${doublings} ${squareOf(cells.east[cell]!, cells.north[cell]!, sideM)}`
    }
    kept = [...new Map(kept.map((cell) => [keyOf(cell), cell])).values()]
  }
  return selectPoints(cells, kept)
}
