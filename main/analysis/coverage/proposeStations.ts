import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM, LocalFrame } from '../../../common/geo/LocalFrame'
import { selectPoints, type Points } from '../../../common/geo/Points'
import type { Polygon, Vertex } from '../../../common/geo/polygons'
import { Random } from '../../../common/maths/random'
import { mean, roundTo } from '../../../common/maths/statistics'
import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import { describeOffTerrain, describeUpperBound } from '../../../common/results/Coverage'
import type { Device, LinkBudget } from '../../../common/results/LinkBudget'
import { isUpperBound, type NetworkSummary, type Receiver } from '../../../common/results/Network'
import type { CoveredShares, Proposal, StationPlan } from '../../../common/results/StationPlan'
import type { Site } from '../../../common/stored/planning'
import { antennaSchema, type Antenna } from '../../../common/stored/stations'
import type { PlacementSettings, StationCandidate } from '../../../common/stored/terrain'
import { rowsWhere } from '../../../common/survey/Packets'
import { createPredictor, type StationModel } from '../estimators/estimators'
import { sceneOf, type Surroundings } from '../propagation/pathTerms'
import { Links, type Levels } from '../reception/Links'
import { besideSites, findCandidates } from './findCandidates'
import { atSiteHeights } from './siteHeights'

export interface PlacementRequest extends Pick<PlacementSettings, 'count' | 'mastM' | 'candidates'> {
  network: NetworkSummary
  budget: LinkBudget
  confidence: number
  /** Goes on to `count` even once every site is served. */
  evenIfServed: boolean
  /** Where candidates are looked for, in metres. */
  area: Polygon[]
  /** The sites, or the pixels of the area, and each one's index in `levels`. */
  targets: Points
  rows: ArrayLike<number>
  /** Of the network's stations. Null before there is a first one. */
  levels: (Levels | null)[] | null
  /** Where the targets are sites. */
  sites?: Site[]
  devices?: Device[]
  paths: Omit<Surroundings, 'station'>
  /** The model of a station with no packets, and its receiver. */
  unbuilt: (position: LatLon, antenna: Antenna) => { model: StationModel; receiver: Receiver }
}

/** Candidates are ranked at this many of an area's pixels. The shares that are reported are of them all. */
const RANKING_TARGETS = 1300
/** A candidate this near a station is that station. */
const TAKEN_M = 2
const LEAST_GAIN = 0.002

/**
 * Takes the best candidate, then the best given that one, and so on. Best is the covered share plus the expected
 * one: the first alone is blind wherever no station can reach the confidence.
 */
export function proposeStations(
  request: PlacementRequest,
  progress: Progress = noProgress,
): Omit<StationPlan, 'serve'> {
  const { network, budget, confidence, count, targets, rows, levels, sites, devices } = request
  const size = targets.east.length
  if (size === 0) throw userError('placement.emptyArea')
  const links = new Links(network, budget, levels ?? [], devices)
  const existing = levels ? links.stations : []
  const chosen: ArrayLike<number>[] = existing.map((station) =>
    Float64Array.from(rows, (row) => links.covered(station, row)),
  )

  /** At some of the targets. */
  function coveredBy({ lat, lon, antenna }: Candidate, at: Uint32Array): Float64Array {
    const [station, places] = [{ lat, lon }, selectPoints(targets, at)]
    const { model, receiver } = request.unbuilt(station, antenna)
    const surroundings = { ...request.paths, station, link: { ...request.paths.link, antenna } }
    const usual = createPredictor(model).predict(places, { sd: true })
    const placed = sites && { places, sites: Array.from(at, (row) => sites[row]!) }
    const own = new Links(
      { ...network, stations: [{ receiver, packets: 0, status: 'planned' }] },
      budget,
      [placed ? atSiteHeights(usual, surroundings, placed, network.calibrated) : usual],
      devices && Array.from(at, (row) => devices[row]!),
    )
    return places.east.map((_, place) => own.covered(0, place))
  }
  /** What combines the stations so far at one target. */
  function soFar(target: number) {
    const any = links.anyAt(target)
    any.of(chosen.map((covered) => covered[target]!))
    return any
  }
  const everywhere = rowsWhere(size, () => true)
  const chancesNow = () => Float64Array.from(everywhere, (target) => soFar(target).with(0))
  const sharesOf = (chances: Float64Array): CoveredShares => ({
    share: chances.filter((chance) => chance >= confidence).length / size,
    expectedShare: mean(chances),
  })

  // A regular sample of a grid's pixels would fall in stripes.
  const sample = sites ? everywhere : Uint32Array.from(new Random(1).sample(size, RANKING_TARGETS)).sort()
  const offersOf = (listed: StationCandidate[], step: Progress) =>
    withMasts(listed, request)
      .filter((candidate) =>
        existing.every((station) => distanceM(network.stations[station]!.position!, candidate) > TAKEN_M),
      )
      .map((candidate, index, { length }) => {
        step(index / length)
        return { candidate, covered: coveredBy(candidate, sample) }
      })
  const { candidates, paths, area } = request
  const isFree = candidates.length === 0
  const offers = offersOf(
    isFree ? unnamedAt(findCandidates(paths, area), paths.origin) : candidates,
    stepOf(progress, 0, 0.6),
  )
  let chances = chancesNow()
  if (sites && isFree) {
    const unreached = rowsWhere(size, (site) => {
      const any = soFar(site)
      return offers.every(({ covered }) => any.with(covered[site]!) < confidence)
    })
    const beside = besideSites(selectPoints(targets, unreached))
    offers.push(...offersOf(unnamedAt(beside, paths.origin), stepOf(progress, 0.6, 0.8)))
  }
  const before = sharesOf(chances)
  const places: Proposal[] = []
  const isDone = () =>
    places.length === count || (sites && !request.evenIfServed && (places.at(-1) ?? before).share === 1)
  while (!isDone() && offers.length > 0) {
    progress(0.8 + (0.2 * places.length) / count)
    const scores = offers.map(() => 0)
    sample.forEach((target, i) => {
      const any = soFar(target)
      offers.forEach(({ covered }, k) => {
        const chance = any.with(covered[i]!)
        scores[k]! += chance + Number(chance >= confidence)
      })
    })
    const { candidate, covered } = offers.splice(scores.indexOf(Math.max(...scores)), 1)[0]!
    chosen.push(sites ? covered : coveredBy(candidate, everywhere))
    const [earlier, later] = [chances, chancesNow()]
    const gained = sites?.filter((_, at) => earlier[at]! < confidence && later[at]! >= confidence) ?? []
    places.push({ ...candidate, ...sharesOf(later), serves: gained.map(({ name }) => name) })
    chances = later
  }

  const idle = places.findIndex(
    ({ expectedShare }, rank) => expectedShare - (places[rank - 1] ?? before).expectedShare < LEAST_GAIN,
  )
  const filled = sceneOf(request.paths).ground.countFilled(selectPoints(targets, sample))
  const warnings = [
    ...(isDone() ? [] : [notice('placement.fewCandidates', { count: places.length })]),
    ...(idle >= 0 ? [notice('placement.noGain', { rank: idle + 1 })] : []),
    ...describeUpperBound(isUpperBound(network)),
    ...describeOffTerrain(filled / sample.length),
  ]
  const { calibrated, basis } = network
  return { calibrated, basis, budget: links.budget, confidence, before, places, targets: size, warnings }
}

type Candidate = Omit<Proposal, keyof CoveredShares | 'serves'>

function unnamedAt(places: Vertex[], origin: LatLon): StationCandidate[] {
  const frame = new LocalFrame(origin)
  return places.map((place) => {
    const { lat, lon } = frame.toLatLon(...place)
    // As a stations file holds them.
    return { lat: roundTo(lat, 6), lon: roundTo(lon, 6), name: '', heightM: null }
  })
}

function withMasts(candidates: StationCandidate[], { paths, mastM }: PlacementRequest): Candidate[] {
  const frame = new LocalFrame(paths.origin)
  const scene = sceneOf(paths)
  return candidates.map(({ lat, lon, name, label, heightM: ownM, antenna: own }) => {
    const position = frame.toLocal(lat, lon)
    const roofM = Math.max(0, (scene.roofM(...position) ?? -Infinity) - scene.ground.heightM(...position))
    const givenM = ownM ?? (mastM === null ? null : roofM + mastM)
    const heightM = scene.stationHeightM({ station: position, stationHeightM: givenM })
    const antenna = antennaSchema.parse({ ...own, heightM: givenM })
    return { lat, lon, name, label, heightM, antenna }
  })
}
