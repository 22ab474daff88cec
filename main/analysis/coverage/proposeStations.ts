import type { LatLon } from '../../../common/geo/LatLon'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import { pointsOf, type Points } from '../../../common/geo/Points'
import type { Polygon } from '../../../common/geo/polygons'
import { rangeOf } from '../../../common/maths/statistics'
import { notice } from '../../../common/messages/Notice'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import { surveyOutline } from '../../../common/results/Coverage'
import type { Proposal, StationPlan } from '../../../common/results/StationPlan'
import { antennaSchema } from '../../../common/stored/stations'
import type { PlacementSettings } from '../../../common/stored/terrain'
import type { NetworkModel } from '../network/NetworkModel'
import { NetworkProbe, type NetworkBudget } from '../network/NetworkProbe'
import { planBasisOf } from '../network/uncalibratedNetwork'
import { PathLosses, type PathSource, type StationSite } from '../propagation/PathLosses'
import { findCandidates } from './findCandidates'
import { layOutArea, servedByAny, sharesOf, surveyGround, tryStation } from './PlanGround'

export interface PlacementRequest extends Pick<PlacementSettings, 'count' | 'mastM' | 'candidates'> {
  paths: PathSource
  budget: NetworkBudget
  confidence: number
  /** In metres. Null is the survey's outline. */
  area: Polygon[] | null
  /** Served in place of the area. */
  sites: LatLon[] | null
  planned: StationSite[]
}

/** Places to cover, along the area's longer side. */
const TARGET_SIDE = 36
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
  model: NetworkModel,
  request: PlacementRequest,
  progress: Progress = noProgress,
): StationPlan {
  const { paths, budget, confidence, count, planned } = request
  const { origin, correlation } = model
  const sites = request.sites && pointsOf(request.sites, origin)
  const area = sites ? surroundings(sites) : (request.area ?? [[surveyOutline(model.places)]])
  const targets = sites ?? layOutArea(area, origin, TARGET_SIDE).places
  const size = targets.east.length
  const ground = surveyGround(model, budget, targets, stepOf(progress, 0, 0.1))
  const probe = new NetworkProbe(model, budget)
  const losses = new PathLosses(paths)

  const stations = [...model.levels.stations, ...planned]
  const free = candidatesOf(request, losses, area).filter(
    ({
      site: {
        position: [eastM, northM],
      },
    }) => stations.every(({ position }) => Math.hypot(position[0] - eastM, position[1] - northM) > TAKEN_M),
  )
  const offers = free.map(({ site, proposal }, index) => {
    progress(0.1 + (0.7 * index) / free.length)
    return { proposal, usable: tryStation(probe, ground, site) }
  })

  const chosen = [...ground.built, ...planned.map((site) => tryStation(probe, ground, site))]
  const sharesWith = (...more: Float32Array[]) =>
    sharesOf(servedByAny([...chosen, ...more], size, correlation), confidence)
  const before = sharesWith()
  const places: Proposal[] = []
  while (places.length < count && offers.length > 0) {
    const outcomes = offers.map(({ usable }, index) => {
      progress(0.8 + (0.2 * (places.length + index / offers.length)) / count)
      return sharesWith(usable)
    })
    const scores = outcomes.map(({ share, expectedShare }) => share + expectedShare)
    const best = scores.indexOf(Math.max(...scores))
    const { proposal, usable } = offers.splice(best, 1)[0]!
    chosen.push(usable)
    places.push({ ...proposal, ...outcomes[best]! })
  }

  const idle = places.findIndex(
    ({ expectedShare }, rank) => expectedShare - (places[rank - 1] ?? before).expectedShare < LEAST_GAIN,
  )
  const filled = losses.scene.ground.countFilled(targets)
  const warnings = [
    ...(places.length < count ? [notice('placement.fewCandidates', { count: places.length })] : []),
    ...(idle >= 0 ? [notice('placement.noGain', { rank: idle + 1 })] : []),
    ...(filled > 0 ? [notice('placement.offTerrain', { percent: Math.ceil((100 * filled) / size) })] : []),
  ]
  return { ...planBasisOf(model), serve: sites ? 'sites' : 'area', confidence, before, places, warnings }
}

function surroundings({ east, north }: Points): Polygon[] {
  const [[left, right], [bottom, top]] = [rangeOf(east), rangeOf(north)]
  const marginM = Math.max(LEAST_AROUND_M, AROUND_SITES * Math.max(right - left, top - bottom))
  const [x1, y1, x2, y2] = [left - marginM, bottom - marginM, right + marginM, top + marginM]
  return [
    [
      [
        [x1, y1],
        [x2, y1],
        [x2, y2],
        [x1, y2],
        [x1, y1],
      ],
    ],
  ]
}

function candidatesOf({ paths, candidates, mastM }: PlacementRequest, losses: PathLosses, area: Polygon[]) {
  const frame = new LocalFrame(paths.origin)
  const { scene } = losses
  const found = () =>
    findCandidates(paths, losses, area).map((place) => ({
      ...frame.toLatLon(...place),
      name: '',
      heightM: null,
    }))
  return (candidates.length > 0 ? candidates : found()).map(({ lat, lon, name, heightM: ownM }) => {
    const position = frame.toLocal(lat, lon)
    const roofM = Math.max(0, (scene.roofM(...position) ?? -Infinity) - scene.ground.heightM(...position))
    const givenM = ownM ?? (mastM === null ? null : roofM + mastM)
    const heightM = scene.stationHeightM({ station: position, stationHeightM: givenM })
    return {
      site: { position, antenna: antennaSchema.parse({ heightM }) },
      proposal: { lat, lon, name, heightM, usualHeight: givenM === null },
    }
  })
}
