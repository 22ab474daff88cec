import type { LatLon, Positions } from '../../../common/geo/LatLon'
import { distanceM } from '../../../common/geo/LocalFrame'
import { toLocal } from '../../../common/geo/Points'
import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { linkBudget } from '../../../common/results/LinkBudget'
import { makeFootprints } from '../../analysis/propagation/buildings/Footprints'
import { defaultBlockM } from '../../analysis/cells/blockFolds'
import { spanM } from '../../analysis/cells/extent'
import { HORIZON_KM } from '../../analysis/cells/placePackets'
import { distancesToNearest } from '../../analysis/geostat/kriging/distancesToNeighbour'
import { sharedPredictor } from '../../analysis/estimators/estimators'
import { networkArea, stationArea } from '../../analysis/network/coveredArea'
import { makeNetworkSurface } from '../../analysis/network/makeNetworkSurface'
import type { NetworkQuality } from '../../analysis/network/NetworkModel'
import { NetworkProbe } from '../../analysis/network/NetworkProbe'
import {
  estimateNetworkSites,
  linksAt,
  predictNetwork,
  whereNextInNetwork,
} from '../../analysis/network/planNetwork'
import { validateNetwork } from '../../analysis/network/validateNetwork'
import { layOutPlaces } from '../../analysis/coverage/layOutPlaces'
import { defineResult } from '../core/defineResult'
import type { Study } from '../study/Study'
import { modelResult } from './model'
import { networkBudget, networkModelResult, networkSourceOf, networkTalliesResult } from './networkModel'
import { nextAreaOf } from './nextPlaces'

const modelOf = (study: Study, quality?: NetworkQuality) =>
  networkModelResult(networkSourceOf(study), quality)

/** The stations, with their packets, misses and outages. */
export const networkSummaryResult = defineResult('networkSummary', {
  inputs: (study: Study) => ({ model: modelOf(study) }),
  task: ({ model }) => model.summary,
})

/** Every layer of a network on one grid. Show the `draft` first: it takes about a tenth of the time. */
export const networkSurfaceResult = defineResult('networkSurface', {
  title: 'network.job.surface',
  inputs: (study: Study, quality: NetworkQuality = 'full') => ({
    model: modelOf(study, quality),
    budget: networkBudget(study),
    confidence: study.manifest.planning.options.confidence,
    draft: quality === 'draft',
    side: study.gridSide,
  }),
  task: ({ model, ...request }, progress) => makeNetworkSurface(model, request, progress),
})

/** Each station's error, and the reliability diagram. A null `blockM` suits the blocks to the survey. */
export const networkValidationResult = defineResult('networkValidation', {
  title: 'network.job.validate',
  inputs: (study: Study, blockM: number | null = null) => ({
    tallied: networkTalliesResult(networkSourceOf(study)),
    model: modelOf(study),
    blockM,
  }),
  task: ({ tallied, model, blockM }, progress) =>
    validateNetwork(tallied, model, blockM ?? defaultBlockM(model.places, model.places.sizeM), progress),
})

export const networkAreaResult = defineResult('networkArea', {
  title: 'network.job.area',
  inputs: (study: Study) => ({ model: modelOf(study), budget: networkBudget(study) }),
  task: ({ model, budget }, progress) => networkArea(model, budget, progress),
})

/** The same for the chosen station alone. */
export const stationAreaResult = defineResult('stationArea', {
  title: 'network.job.area',
  inputs: (study: Study) => ({ model: modelResult(study), threshold: linkBudget(study).thresholdDbm }),
  task: ({ model, threshold }, progress) => stationArea(model, sharedPredictor(model), threshold, progress),
})

/** A place this many times farther from the survey than that is wide owes nothing to it. */
const FAR_SPANS = 1

export const networkPredictionResult = defineResult('networkPrediction', {
  title: 'model.kriging',
  inputs: (study: Study, places: Positions) => ({
    model: modelOf(study),
    budget: networkBudget(study),
    places,
  }),
  task({ model, budget, places }, progress) {
    const beyond = places.lat.findIndex(
      (lat, i) => distanceM(model.origin, { lat, lon: places.lon[i]! }) > HORIZON_KM * 1000,
    )
    if (beyond >= 0) throw userError('model.pointBeyondHorizon', { row: beyond + 1, km: HORIZON_KM })
    const points = toLocal(places, model.origin)
    const farM = FAR_SPANS * spanM(model.places)
    const count = distancesToNearest(model.places, points).filter((metres) => metres > farM).length
    const warnings = count > 0 ? [notice('model.pointsFar', { count })] : []
    return { ...predictNetwork(model, budget, points, progress), warnings }
  },
})

/** Every station's link from one clicked place, strongest first. */
export const networkProbeResult = defineResult('networkProbe', {
  inputs: (study: Study, place: LatLon) => ({ model: modelOf(study), budget: networkBudget(study), place }),
  task({ model, budget, place }) {
    if (distanceM(model.origin, place) > HORIZON_KM * 1000)
      throw userError('inspection.beyondHorizon', { km: HORIZON_KM })
    return linksAt(model, new NetworkProbe(model, budget), place)
  },
})

export const networkSitesResult = defineResult('networkSites', {
  inputs(study: Study) {
    const { sites, buildings } = study.manifest.planning
    return { model: modelOf(study), budget: networkBudget(study), sites, buildings }
  },
  task: ({ model, budget, sites, buildings }) =>
    estimateNetworkSites(model, budget, sites, makeFootprints(buildings, model.origin)),
})

export const networkNextResult = defineResult('networkNext', {
  title: 'planning.job.next',
  inputs: (study: Study) => ({
    model: modelOf(study),
    tallied: networkTalliesResult(networkSourceOf(study)),
    area: nextAreaOf(study),
    buildings: study.manifest.planning.buildings,
    count: study.manifest.planning.options.nextCount,
  }),
  task({ model, tallied, area, buildings, count }, progress) {
    const lattice = layOutPlaces(model.places, area, makeFootprints(buildings, model.origin))
    return whereNextInNetwork(model, tallied, lattice, count, progress)
  },
})
