import { distanceM } from '../../../common/geo/LocalFrame'
import { stationVertex } from '../../../common/geo/Points'
import type { Polygon } from '../../../common/geo/polygons'
import { clamp } from '../../../common/maths/statistics'
import { userError } from '../../../common/messages/UserError'
import { stepOf } from '../../../common/Progress'
import { surveyOutline } from '../../../common/results/Coverage'
import type { PlanCoverage } from '../../../common/results/StationPlan'
import { HORIZON_KM } from '../../analysis/cells/placePackets'
import { NetworkProbe } from '../../analysis/network/NetworkProbe'
import { planBasisOf } from '../../analysis/network/uncalibratedNetwork'
import type { StationSite } from '../../analysis/propagation/PathLosses'
import {
  layOutArea,
  servedByAny,
  sharesOf,
  surveyGround,
  tryStation,
} from '../../analysis/coverage/PlanGround'
import { proposeStations } from '../../analysis/coverage/proposeStations'
import { defineResult } from '../core/defineResult'
import { studyFor, type StationSurvey, type Study } from '../study/Study'
import { isSurveyed, networkBudget, networkModelResult, networkSourceOf, pathSourceOf } from './networkModel'
import { nextAreaOf } from './nextPlaces'

/** The network that new stations are tried against. Moving a planned one seldom changes it. */
export function planModelOf(study: Study) {
  if (!study.origin) throw userError('placement.noStation')
  const surveyed = isSurveyed(study)
  const first = study.stations.find(({ station }) => station)?.station
  // Without a survey, the first station and those beyond its radius mark out the area.
  const marksArea = ({ station }: StationSurvey) =>
    !surveyed &&
    station &&
    (station === first || distanceM(first!, station) > study.manifest.placement.radiusM)
  const stations = study.stations.filter((each) => !each.planned || marksArea(each))
  const kept = stations.find(({ name }) => name === study.name) ?? stations[0]!
  return networkModelResult(networkSourceOf(studyFor({ ...study, stations }, kept), true))
}

function plannedSites({ stations, origin }: Study): StationSite[] {
  return stations.flatMap(({ planned, station, antenna }) =>
    planned && station && distanceM(origin!, station) <= HORIZON_KM * 1000
      ? { position: stationVertex({ origin: origin!, station }), antenna }
      : [],
  )
}

function areaToCover(study: Study): Polygon[] | null {
  const { manifest } = study
  const options = { ...manifest.planning.options, nextRegion: manifest.placement.region }
  return nextAreaOf({ ...study, manifest: { ...manifest, planning: { ...manifest.planning, options } } })
}

/** The next positions for stations. */
export const placementResult = defineResult('placement', {
  title: 'placement.job.propose',
  inputs(study: Study) {
    const model = planModelOf(study)
    const {
      planning,
      placement: { count, mastM, candidates, serve },
    } = study.manifest
    const sites = serve === 'sites' ? planning.sites : null
    if (sites?.length === 0) throw userError('placement.noSites')
    const far = [...(sites ?? []), ...candidates].find(
      (place) => distanceM(study.origin!, place) > HORIZON_KM * 1000,
    )
    if (far) throw userError('planning.siteTooFar', { name: far.name, km: HORIZON_KM })
    return {
      model,
      count,
      mastM,
      candidates,
      sites,
      paths: pathSourceOf(study),
      budget: networkBudget(study),
      confidence: planning.options.confidence,
      area: sites ? null : areaToCover(study),
      planned: plannedSites(study),
    }
  },
  task: ({ model, ...request }, progress) => proposeStations(model, request, progress),
})

const [FINEST_SIDE, COARSEST_SIDE] = [256, 64]

export const planGroundResult = defineResult('planGround', {
  title: 'placement.job.ground',
  inputs: (study: Study) => ({
    model: planModelOf(study),
    budget: networkBudget(study),
    area: areaToCover(study),
  }),
  task({ model, budget, area }, progress) {
    // Up to four measured stations get the finest map, and more share the same number of krigings.
    const measured = model.levels.stations.filter(({ residual }) => residual.length > 0).length
    const side = clamp(Math.round(FINEST_SIDE * Math.sqrt(4 / measured)), COARSEST_SIDE, FINEST_SIDE)
    const { grid, pixels, places } = layOutArea(area ?? [[surveyOutline(model.places)]], model.origin, side)
    const ground = surveyGround(model, budget, places, progress)
    return { ...ground, grid, pixels, builtAny: servedByAny(ground.built, pixels.length, model.correlation) }
  },
})

/** The planned stations of this thread's last map. A drag moves only one of them. */
let tried = new Map<string, Float32Array>()

export const planCoverageResult = defineResult('planCoverage', {
  inputs(study: Study) {
    const ground = planGroundResult(study)
    return {
      ground,
      groundKey: ground.key,
      model: planModelOf(study),
      budget: networkBudget(study),
      confidence: study.manifest.planning.options.confidence,
      planned: plannedSites(study),
    }
  },
  task({ ground, groundKey, model, budget, confidence, planned }, progress): PlanCoverage {
    const { grid, pixels, built, builtAny } = ground
    const probe = new NetworkProbe(model, budget)
    const maps = planned.map((site, index) => {
      const key = `${groundKey} ${JSON.stringify(site)}`
      const step = stepOf(progress, index / planned.length, (index + 1) / planned.length)
      return [key, tried.get(key) ?? tryStation(probe, ground, site, step)] as const
    })
    tried = new Map(maps)
    const served = servedByAny(
      [...built, ...maps.map(([, usable]) => usable)],
      pixels.length,
      model.correlation,
    )
    const percent = new Float32Array(grid.columns * grid.rows).fill(NaN)
    pixels.forEach((pixel, at) => (percent[pixel] = 100 * served[at]!))
    return {
      ...planBasisOf(model),
      grid,
      percent,
      thresholdDbm: budget.thresholdDbm,
      share: sharesOf(served, confidence).share,
      builtShare: sharesOf(builtAny, confidence).share,
    }
  },
})
