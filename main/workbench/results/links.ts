import type { LatLon, Positions } from '../../../common/geo/LatLon'
import { distanceM } from '../../../common/geo/LocalFrame'
import { positionsOf, toLocal, type Points } from '../../../common/geo/Points'
import { notice, type Notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { stepOf } from '../../../common/Progress'
import { deviceOf, type Device, type LinkBudget } from '../../../common/results/LinkBudget'
import type { NetworkSummary } from '../../../common/results/Network'
import { spanM } from '../../analysis/cells/extent'
import { HORIZON_KM } from '../../analysis/cells/placePackets'
import { linksFrom } from '../../analysis/coverage/estimateSites'
import type { MapArea } from '../../analysis/coverage/MapArea'
import { atSiteHeights, type PlacedSites } from '../../analysis/coverage/siteHeights'
import { sharedPredictor, type StationModel } from '../../analysis/estimators/estimators'
import { surroundingsOf } from '../../analysis/estimators/Training'
import { distancesToNearest } from '../../analysis/geostat/kriging/PointTree'
import { Links, type Levels } from '../../analysis/reception/Links'
import { defineResult, ResultRequest } from '../core/defineResult'
import { budgetOf, isSurveyed, mappedStations, type Study } from '../study/Study'
import type { StationRequests } from './model'
import { areaResult, mappedRequests, networkSummaryResult, stationResult } from './stations'
import { qualityFor, stationSurfaceResult, type SurfaceQuality } from './surface'
import { trainingResult } from './training'

/** A place this many times farther from the survey than that is wide owes nothing to it. */
const FAR_SPANS = 1

/** One station's level at some places, in metres from the origin. */
export const levelsResult = defineResult('levels', {
  title: 'model.kriging',
  inputs: (model: ResultRequest<StationModel>, places: Points | ResultRequest<Points>) => ({ model, places }),
  task({ model, places }, progress) {
    const predictor = sharedPredictor(model, stepOf(progress, 0, 0.1))
    const { rssi, sd, truncationDb } = predictor.predict(places, {
      sd: true,
      progress: stepOf(progress, 0.1, 1),
    })
    return { rssi, sd: sd!, truncationDb }
  },
})

/** The inputs that `linksOf` turns into the links from every mapped station to some places. */
export function linkInputs(study: Study, places: Points | ResultRequest<Points>) {
  return inputsWith(study, (model) => levelsResult(model, places))
}

/** Two bytes are kept of each station at each pixel of a map, and twelve while it is made. */
const MAX_STATION_PIXELS = 50_000_000

/** The same for every pixel of a map's area. */
export function gridLinkInputs(
  study: Study,
  area: ResultRequest<MapArea>,
  quality: SurfaceQuality = 'exact',
) {
  const [count, side] = [mappedStations(study).length, study.gridSide ?? 0]
  const limit = Math.floor(Math.sqrt(MAX_STATION_PIXELS / count))
  if (side > limit) throw userError('network.tooManyPixels', { side, count, limit })
  return inputsWith(study, (model) => stationSurfaceResult(model, area, qualityFor(study, quality)))
}

const siteLevelsResult = defineResult('siteLevels', {
  inputs: ({ study, model }: StationRequests, placed: PlacedSites) => ({
    levels: levelsResult(model!, placed.places),
    training: trainingResult(study),
    useBuildings: study.manifest.model.useBuildings,
    calibrated: study.stations.some(isSurveyed),
    placed,
  }),
  task: ({ levels, training, useBuildings, placed, calibrated }) =>
    atSiteHeights(levels, surroundingsOf(training, { useBuildings }), placed, calibrated),
})

/** The same for sites, each with its own device. */
export function siteLinkInputs(study: Study, { places, sites }: PlacedSites) {
  const heights = { places, sites: sites.map(({ heightM }) => ({ heightM })) }
  const raised = sites.some(({ heightM }) => heightM !== undefined)
  const inputs = inputsWith(study, (model, station) =>
    raised ? siteLevelsResult(station, heights) : levelsResult(model, places),
  )
  return { ...inputs, devices: sites.map((site) => deviceOf(inputs.budget, site)) }
}

function inputsWith(
  study: Study,
  levelsOf: (model: ResultRequest<StationModel>, station: StationRequests) => ResultRequest<Levels>,
) {
  const stations = mappedRequests(study)
  return {
    // The fits come first, and are listed only so that their progress is shown.
    fitted: stations.length > 1 ? stations.map((each) => stationResult(each)) : [],
    network: networkSummaryResult(study),
    levels: stations.map((each) => (each.refusal ? null : levelsOf(each.model!, each))),
    budget: budgetOf(study),
  }
}

export function linksOf({
  network,
  budget,
  levels,
  devices,
}: {
  network: NetworkSummary
  budget: LinkBudget
  levels: (Levels | null)[]
  devices?: Device[]
}): Links {
  return new Links(network, budget, levels, devices)
}

/** Places in metres from the origin. One beyond any link on the ground is refused with `refusal`. */
export function placesIn({ origin }: Study, places: Positions, refusal: (row: number) => Error): Points {
  if (!origin) throw userError('model.noStation')
  const beyond = places.lat.findIndex(
    (lat, i) =>
      Math.abs(lat - origin.lat) + Math.abs(places.lon[i]! - origin.lon) > 1 &&
      distanceM(origin, { lat, lon: places.lon[i]! }) > HORIZON_KM * 1000,
  )
  if (beyond >= 0) throw refusal(beyond)
  return toLocal(places, origin)
}

export const rowBeyondHorizon = (row: number) =>
  userError('model.pointBeyondHorizon', { row: row + 1, km: HORIZON_KM })

export function farWarnings({ cells, measured }: MapArea, places: Points): Notice[] {
  const farM = FAR_SPANS * spanM(cells)
  const count = measured ? distancesToNearest(cells, places).filter((metres) => metres > farM).length : 0
  return count > 0 ? [notice('model.pointsFar', { count })] : []
}

/** Each column runs through the stations for one place after another. It is NaN for a station with no position. */
export const networkPredictionResult = defineResult('networkPrediction', {
  inputs(study: Study, positions: Positions) {
    const places = placesIn(study, positions, rowBeyondHorizon)
    return { ...linkInputs(study, places), area: areaResult(study), places }
  },
  task({ area, places, ...inputs }) {
    const links = linksOf(inputs)
    const count = inputs.network.stations.length
    const column = () => new Float64Array(places.east.length * count).fill(NaN)
    const columns = { level: column(), sd: column(), heard: column(), arrived: column(), arrivedSd: column() }
    for (let place = 0; place < places.east.length; place++)
      for (const station of links.stations) {
        const [at, arrived] = [place * count + station, links.arrived(station, place)]
        columns.level[at] = links.level(station, place)
        columns.sd[at] = links.sd(station, place)
        columns.heard[at] = links.heard(station, place)
        columns.arrived[at] = arrived.level
        columns.arrivedSd[at] = arrived.sd
      }
    return { ...columns, warnings: farWarnings(area, places) }
  },
})

/** Every station's link from one clicked place, best first. */
export const networkProbeResult = defineResult('networkProbe', {
  inputs(study: Study, place: LatLon) {
    const refusal = () => userError('inspection.beyondHorizon', { km: HORIZON_KM })
    return { ...linkInputs(study, placesIn(study, positionsOf([place]), refusal)), place }
  },
  task: ({ place, ...inputs }) => linksFrom(linksOf(inputs), inputs.network, { at: 0, place }),
})
