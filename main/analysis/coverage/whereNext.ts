import { LocalFrame } from '../../../common/geo/LocalFrame'
import { squareOf } from '../../../common/geo/mesh'
import { selectPoints, type Points } from '../../../common/geo/Points'
import { rangeOf } from '../../../common/maths/statistics'
import { userError } from '../../../common/messages/UserError'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import type { Cells } from '../../../common/results/Cells'
import type { NextPlaces } from '../../../common/results/planning'
import type { ModelBase } from '../estimators/StationModel'
import { errorCovariance } from '../geostat/errorCovariance'
import { Links } from '../reception/Links'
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

/**
 * Where to measure so that the level of each place's best server becomes most certain. Each measured station proposes
 * places in the area that it serves, and the greatest gains are taken in turn. `links` are to the lattice.
 */
export function whereNextAmong(
  models: (ModelBase | null)[],
  links: Links,
  lattice: Lattice,
  count: number,
  progress: Progress = noProgress,
): NextPlaces {
  const measured = links.stations.filter((station) => models[station]!.cells.rssi.length > 0)
  if (measured.length === 0) throw userError('network.nothingMeasured')
  const servers = Array.from(lattice.east, (_, place) => links.best(place, measured))
  const [isTarget, isCandidate] = [new Set(lattice.targets), new Set(lattice.candidates)]

  let squares = 0
  const offers = measured.flatMap((station, index) => {
    const places = Array.from(servers.keys()).filter((place) => servers[place] === station)
    const among = (set: Set<number>) => Array.from(places.keys()).filter((at) => set.has(places[at]!))
    const part = {
      ...selectPoints(lattice, places),
      targets: among(isTarget),
      candidates: among(isCandidate),
    }
    if (part.targets.length === 0) return []
    const step = stepOf(progress, index / measured.length, (index + 1) / measured.length)
    const next = whereNext(models[station]!, part, count, step)
    const share = part.targets.length / lattice.targets.length
    squares += share * next.sdBefore ** 2
    let [last, rank] = [next.sdBefore, Infinity]
    return next.places.map(({ sdAfter, ...position }) => {
      const gain = share * (last ** 2 - sdAfter ** 2)
      last = sdAfter
      // A station's later places assume its earlier ones, so they may not overtake them.
      return { position, gain, rank: (rank = Math.min(rank, gain)) }
    })
  })
  const sdBefore = Math.sqrt(squares)
  const places = offers
    .sort((a, b) => b.rank - a.rank)
    .slice(0, count)
    .map(({ position, gain }) => ({ ...position, sdAfter: Math.sqrt(Math.max(0, (squares -= gain))) }))
  return { sdBefore, places }
}
