import { gridPoints, type Grid } from '../../../common/geo/Grid'
import type { LatLon } from '../../../common/geo/LatLon'
import { selectPoints, type Points } from '../../../common/geo/Points'
import { boundsOf, insideTest, type Polygon, type Vertex } from '../../../common/geo/polygons'
import { clamp, mean } from '../../../common/maths/statistics'
import { userError } from '../../../common/messages/UserError'
import { noProgress, type Progress } from '../../../common/Progress'
import type { CoveredShares } from '../../../common/results/StationPlan'
import { rowsWhere } from '../../../common/survey/Packets'
import type { NetworkModel } from '../network/NetworkModel'
import { AnyStation, NetworkProbe, type NetworkBudget } from '../network/NetworkProbe'
import type { StationSite } from '../propagation/PathLosses'

/** The places to be covered, and all that is known there before a new station is tried. It is plain data. */
export interface PlanGround {
  places: Points
  /** For each built station, that a packet from each place reaches it above the threshold. */
  built: Float32Array[]
  /** What the built stations lend a new one at each place. */
  lent: Float32Array
}

/** The costly part: a kriging for every built station at every place. */
export function surveyGround(
  model: NetworkModel,
  budget: NetworkBudget,
  places: Points,
  progress: Progress = noProgress,
): PlanGround {
  const probe = new NetworkProbe(model, budget)
  probe.follow(places)
  const members = [...model.placed.keys()].filter(
    (member) => model.summary.stations[model.placed[member]!]!.status !== 'planned',
  )
  const { east, north } = places
  const built = members.map(() => new Float32Array(east.length))
  const lent = new Float32Array(east.length * probe.lentLength)
  for (let at = 0; at < east.length; at++) {
    if (at % 64 === 0) progress(at / east.length)
    probe.moveTo(east[at]!, north[at]!)
    probe.saveLent(lent, at)
    members.forEach((member, index) => (built[index]![at] = probe.link(member).usable))
  }
  return { places, built, lent }
}

/** That a packet from each place reaches a new station above the threshold. */
export function tryStation(
  probe: NetworkProbe,
  { places: { east, north }, lent }: PlanGround,
  site: StationSite,
  progress: Progress = noProgress,
): Float32Array {
  const position: Vertex = [...site.position]
  const usable = new Float32Array(east.length)
  for (let at = 0; at < east.length; at++) {
    if (at % 4096 === 0) progress(at / east.length)
    probe.returnTo(east[at]!, north[at]!, lent, at)
    usable[at] = probe.link(position, site.antenna).usable
  }
  return usable
}

/** A station with less chance than this changes nothing that is shown. */
const NEGLIGIBLE = 1e-5

/** At each of `count` places, that any of these stations serves it. */
export function servedByAny(stations: Float32Array[], count: number, correlation: number): Float32Array {
  const any = new AnyStation(correlation, stations.length)
  const chances: number[] = []
  return new Float32Array(count).map((_, at) => {
    chances.length = 0
    for (const usable of stations) if (usable[at]! > NEGLIGIBLE) chances.push(usable[at]!)
    return chances.length > 1 ? any.of(chances) : (chances[0] ?? 0)
  })
}

export function sharesOf(served: Float32Array, confidence: number): CoveredShares {
  return {
    share: served.filter((chance) => chance >= confidence).length / served.length,
    expectedShare: mean(served),
  }
}

/** Square pixels over some polygons, and those whose centres lie inside. */
export function layOutArea(polygons: Polygon[], origin: LatLon, side: number) {
  const [westM, southM, eastM, northM] = boundsOf(polygons)
  const stepM = Math.max(eastM - westM, northM - southM) / side
  const count = (lengthM: number) => clamp(Math.ceil(lengthM / stepM), 1, side)
  const grid: Grid = {
    origin,
    westM,
    northM,
    stepM,
    columns: count(eastM - westM),
    rows: count(northM - southM),
  }
  const all = gridPoints(grid)
  const inside = insideTest(polygons)
  const pixels = rowsWhere(all.east.length, (pixel) => inside(all.east[pixel]!, all.north[pixel]!))
  if (pixels.length === 0) throw userError('placement.emptyArea')
  return { grid, pixels, places: selectPoints(all, pixels) }
}
