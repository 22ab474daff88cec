import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM, LocalFrame } from '../../../common/geo/LocalFrame'
import { pointsOf, selectPoints, type Points } from '../../../common/geo/Points'
import { sum, Z_95 } from '../../../common/maths/statistics'
import { userError } from '../../../common/messages/UserError'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import type { NetworkSite, StationLink } from '../../../common/results/Network'
import type { NextPlaces } from '../../../common/results/planning'
import type { Site } from '../../../common/stored/planning'
import type { Footprints } from '../propagation/buildings/Footprints'
import { crossedOnPaths } from '../propagation/buildings/metresCrossed'
import { HORIZON_KM } from '../cells/placePackets'
import { selectCells } from '../cells/selectCells'
import type { Lattice } from '../coverage/layOutPlaces'
import { whereNext } from '../coverage/whereNext'
import { networkAsSurvey, type NetworkModel } from './NetworkModel'
import { AnyStation, AS_SURVEYED, NetworkProbe, strongestOf, type NetworkBudget } from './NetworkProbe'
import type { NetworkTallies } from './tallyNetwork'

/** Every station's link from each of some places. Each column runs through the stations for one place after another. */
export interface NetworkPrediction {
  /** NaN for a station with no position. */
  level: Float32Array
  sd: Float32Array
  heard: Float32Array
}

export function predictNetwork(
  model: NetworkModel,
  budget: NetworkBudget,
  places: Points,
  progress: Progress = noProgress,
): NetworkPrediction {
  const count = model.summary.stations.length
  const column = () => new Float32Array(places.east.length * count).fill(NaN)
  const prediction = { level: column(), sd: column(), heard: column() }
  const probe = new NetworkProbe(model, budget)
  places.east.forEach((eastM, place) => {
    if (place % 32 === 0) progress(place / places.east.length)
    probe.moveTo(eastM, places.north[place]!)
    probe.links().forEach((link, member) => {
      for (const name of ['level', 'sd', 'heard'] as const)
        prediction[name][place * count + model.placed[member]!] = link[name]
    })
  })
  return prediction
}

/** The links from one place, strongest first, and the chances that any of them serves. */
export function linksAt(model: NetworkModel, probe: NetworkProbe, place: LatLon) {
  probe.moveTo(...new LocalFrame(model.origin).toLocal(place.lat, place.lon))
  const estimates = probe.links()
  const any = new AnyStation(model.correlation, estimates.length)
  const links = Array.from(estimates.keys())
    .sort((a, b) => estimates[b]!.strength - estimates[a]!.strength)
    .map((member): StationLink => {
      const station = model.placed[member]!
      const { name, status, position } = model.summary.stations[station]!
      const { level, sd, heard } = estimates[member]!
      return {
        station,
        name,
        planned: status === 'planned',
        distanceM: distanceM(position!, place),
        level,
        sd,
        heard,
      }
    })
  return {
    links,
    anyHeard: any.of(estimates.map(({ heard }) => heard)),
    anyUsable: any.of(estimates.map(({ usable }) => usable)),
  }
}

export function estimateNetworkSites(
  model: NetworkModel,
  budget: NetworkBudget,
  sites: Site[],
  footprints: Footprints,
): NetworkSite[] {
  const probe = new NetworkProbe(model, budget)
  const { origin, summary } = model
  return sites.map((site) => {
    if (distanceM(origin, site) > HORIZON_KM * 1000)
      throw userError('planning.siteTooFar', { name: site.name, km: HORIZON_KM })
    const { links, anyHeard, anyUsable } = linksAt(model, probe, site)
    const best = links[0]!
    const path = { origin, station: summary.stations[best.station]!.position! }
    return {
      ...site,
      distanceM: best.distanceM,
      crossedM: footprints.length > 0 ? crossedOnPaths(footprints, pointsOf([site], origin), path)[0]! : null,
      rssi: best.level,
      sd: best.sd,
      low: best.level - Z_95 * best.sd,
      high: best.level + Z_95 * best.sd,
      marginDb: best.level - budget.sensitivityDbm,
      probability: anyUsable,
      best,
      second: links[1] ?? null,
      anyHeard,
    }
  })
}

/**
 * Where to measure so that the level of each place's best server becomes most certain. Each built station
 * proposes places in the area that it serves, and the greatest gains are taken in turn.
 */
export function whereNextInNetwork(
  model: NetworkModel,
  tallied: NetworkTallies,
  lattice: Lattice,
  count: number,
  progress: Progress = noProgress,
): NextPlaces {
  if (!model.summary.calibrated) throw userError('network.nothingMeasured')
  const probe = new NetworkProbe(model, AS_SURVEYED)
  const cells = tallied.tallies.map((tally) => {
    // A cell in which a station only missed has been measured too.
    return selectCells(tallied.places, tally.place)
  })
  const served = Array.from(lattice.east, (eastM, place) => {
    progress((0.2 * place) / lattice.east.length)
    probe.moveTo(eastM, lattice.north[place]!)
    const links = probe.links()
    const member = strongestOf(links, (each) => cells[each]!.east.length === 0)
    return { member, spread: links[member]!.levelField.spread }
  })

  const survey = networkAsSurvey(model)
  const [isTarget, isCandidate] = [new Set(lattice.targets), new Set(lattice.candidates)]
  let squares = 0
  const offers = cells.flatMap((own, member) => {
    const places = Array.from(served.keys()).filter((place) => served[place]!.member === member)
    const among = (set: Set<number>) => Array.from(places.keys()).filter((at) => set.has(places[at]!))
    const part = {
      ...selectPoints(lattice, places),
      targets: among(isTarget),
      candidates: among(isCandidate),
    }
    if (part.targets.length === 0) return []
    const step = stepOf(
      progress,
      0.2 + (0.8 * member) / cells.length,
      0.2 + (0.8 * (member + 1)) / cells.length,
    )
    const next = whereNext({ ...survey, cells: own }, part, count, step)
    const weight = sum(
      part.targets.map((at) => (served[places[at]!]!.spread / model.levels.typical.scale) ** 2),
    )
    squares += weight * next.sdBefore ** 2
    let [last, rank] = [next.sdBefore, Infinity]
    return next.places.map(({ sdAfter, ...position }) => {
      const gain = weight * (last ** 2 - sdAfter ** 2)
      last = sdAfter
      // A station's later places assume its earlier ones, so they may not overtake them.
      return { position, gain, rank: (rank = Math.min(rank, gain)) }
    })
  })
  const sd = () => Math.sqrt(Math.max(0, squares) / lattice.targets.length)
  const sdBefore = sd()
  const places = offers
    .sort((a, b) => b.rank - a.rank)
    .slice(0, count)
    .map(({ position, gain }) => {
      squares -= gain
      return { ...position, sdAfter: sd() }
    })
  return { sdBefore, places }
}
