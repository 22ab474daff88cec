import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM, LocalFrame } from '../../../common/geo/LocalFrame'
import { selectPoints, type Points } from '../../../common/geo/Points'
import type { Polygon, Ring } from '../../../common/geo/polygons'
import { Random } from '../../../common/maths/random'
import { rangeOf } from '../../../common/maths/statistics'
import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { noProgress, type Progress } from '../../../common/Progress'
import type { LinkBudget } from '../../../common/results/LinkBudget'
import type { NetworkSummary, Receiver } from '../../../common/results/Network'
import type { CoveredShares, Proposal, StationPlan } from '../../../common/results/StationPlan'
import { antennaSchema, type Antenna } from '../../../common/stored/stations'
import type { PlacementSettings } from '../../../common/stored/terrain'
import { rowsWhere } from '../../../common/survey/Packets'
import { createPredictor, type StationModel } from '../estimators/estimators'
import { sceneOf, type Surroundings } from '../propagation/pathTerms'
import { Links, type Levels } from '../reception/Links'
import { findCandidates } from './findCandidates'

export interface PlacementRequest extends Pick<PlacementSettings, 'count' | 'mastM' | 'candidates'> {
  network: NetworkSummary
  budget: LinkBudget
  confidence: number
  /** Where candidates are looked for, in metres. */
  area: Polygon[]
  /** The sites, or the pixels of the area, and each one's index in `levels`. */
  targets: Points
  rows: ArrayLike<number>
  /** Of the network's stations. */
  levels: (Levels | null)[]
  paths: Omit<Surroundings, 'station'>
  /** The model of a station with no packets, and its receiver. */
  unbuilt: (position: LatLon, antenna: Antenna) => { model: StationModel; receiver: Receiver }
}

/** Candidates are ranked at this many of the targets. The shares that are reported are of them all. */
const RANKING_TARGETS = 1300
/** Stations for a list of sites are looked for this share of its width around it, and at least so many metres. */
const [AROUND_SITES, LEAST_AROUND_M] = [0.25, 100]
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
  const { network, budget, confidence, count, targets, rows } = request
  const size = targets.east.length
  if (size === 0) throw userError('placement.emptyArea')
  const links = new Links(network, budget, request.levels)
  const chosen: ArrayLike<number>[] = links.stations.map((station) =>
    Float32Array.from(rows, (row) => links.covered(station, row)),
  )

  function coveredBy({ lat, lon, heightM, usualHeight }: Candidate, places: Points): Float32Array {
    const antenna = antennaSchema.parse({ heightM: usualHeight ? null : heightM })
    const { model, receiver } = request.unbuilt({ lat, lon }, antenna)
    const alone = { ...network, stations: [{ receiver, packets: 0, status: 'planned' as const }] }
    const own = new Links(alone, budget, [createPredictor(model).predict(places, { sd: true })])
    return Float32Array.from(places.east, (_, place) => own.covered(0, place))
  }
  /** At some of the targets, with the stations so far and each offer in turn. */
  function sharesWith(offers: ArrayLike<number>[], at: ArrayLike<number>): CoveredShares[] {
    const shares = offers.map(() => ({ share: 0, expectedShare: 0 }))
    for (let i = 0; i < at.length; i++) {
      links.any.of(chosen.map((covered) => covered[at[i]!]!))
      offers.forEach((offer, k) => {
        const chance = links.any.with(offer[i]!)
        shares[k]!.share += Number(chance >= confidence)
        shares[k]!.expectedShare += chance
      })
    }
    return shares.map(({ share, expectedShare }) => ({
      share: share / at.length,
      expectedShare: expectedShare / at.length,
    }))
  }
  const everywhere = rowsWhere(size, () => true)
  const sharesNow = () => sharesWith([new Float32Array(size)], everywhere)[0]!

  // A regular sample of a grid's pixels would fall in stripes.
  const sample = new Random(1).sample(size, RANKING_TARGETS).sort()
  const sampled = selectPoints(targets, sample)
  const free = candidatesOf(request).filter((candidate) =>
    network.stations.every(({ position }) => !position || distanceM(position, candidate) > TAKEN_M),
  )
  const offers = free.map((candidate, index) => {
    progress((0.8 * index) / free.length)
    return { candidate, covered: coveredBy(candidate, sampled) }
  })
  const before = sharesNow()
  const places: Proposal[] = []
  while (places.length < count && offers.length > 0) {
    progress(0.8 + (0.2 * places.length) / count)
    const scores = sharesWith(
      offers.map(({ covered }) => covered),
      sample,
    ).map(({ share, expectedShare }) => share + expectedShare)
    const { candidate } = offers.splice(scores.indexOf(Math.max(...scores)), 1)[0]!
    chosen.push(coveredBy(candidate, targets))
    places.push({ ...candidate, ...sharesNow() })
  }

  const idle = places.findIndex(
    ({ expectedShare }, rank) => expectedShare - (places[rank - 1] ?? before).expectedShare < LEAST_GAIN,
  )
  const filled = sceneOf(request.paths).ground.countFilled(sampled)
  const warnings = [
    ...(places.length < count ? [notice('placement.fewCandidates', { count: places.length })] : []),
    ...(idle >= 0 ? [notice('placement.noGain', { rank: idle + 1 })] : []),
    ...(filled > 0
      ? [notice('placement.offTerrain', { percent: Math.ceil((100 * filled) / sample.length) })]
      : []),
  ]
  const { calibrated, basis } = network
  return { calibrated, basis, budget: links.budget, confidence, before, places, warnings }
}

/** The box around some sites, with room for stations beside it. */
export function areaAround({ east, north }: Points): Polygon[] {
  const [[left, right], [bottom, top]] = [rangeOf(east), rangeOf(north)]
  const marginM = Math.max(LEAST_AROUND_M, AROUND_SITES * Math.max(right - left, top - bottom))
  const [x1, y1, x2, y2] = [left - marginM, bottom - marginM, right + marginM, top + marginM]
  const ring: Ring = [
    [x1, y1],
    [x2, y1],
    [x2, y2],
    [x1, y2],
    [x1, y1],
  ]
  return [[ring]]
}

type Candidate = Omit<Proposal, keyof CoveredShares>

function candidatesOf({ paths, candidates, mastM, area }: PlacementRequest): Candidate[] {
  const frame = new LocalFrame(paths.origin)
  const scene = sceneOf(paths)
  const found = () =>
    findCandidates(paths, area).map((place) => ({ ...frame.toLatLon(...place), name: '', heightM: null }))
  return (candidates.length > 0 ? candidates : found()).map(({ lat, lon, name, heightM: ownM }) => {
    const position = frame.toLocal(lat, lon)
    const roofM = Math.max(0, (scene.roofM(...position) ?? -Infinity) - scene.ground.heightM(...position))
    const givenM = ownM ?? (mastM === null ? null : roofM + mastM)
    const heightM = scene.stationHeightM({ station: position, stationHeightM: givenM })
    return { lat, lon, name, heightM, usualHeight: givenM === null }
  })
}
