import { distanceM } from '../../../common/geo/LocalFrame'
import { pointsOf, stationVertex } from '../../../common/geo/Points'
import { exceedance, Z_95 } from '../../../common/maths/statistics'
import { userError } from '../../../common/messages/UserError'
import { linkBudget, type LinkBudget } from '../../../common/results/LinkBudget'
import type { SiteEstimate } from '../../../common/results/planning'
import type { Site } from '../../../common/stored/planning'
import type { Footprints } from '../../analysis/propagation/buildings/Footprints'
import { crossedOnPaths } from '../../analysis/propagation/buildings/metresCrossed'
import { distancesFrom } from '../../analysis/cells/extent'
import { HORIZON_KM } from '../../analysis/cells/placePackets'
import { sharedPredictor, type StudyModel } from '../../analysis/estimators/estimators'
import { defineResult } from '../core/defineResult'
import type { Study } from '../study/Study'
import { modelResult } from './model'
import { trainingResult } from './training'

/** The estimate and the link margin at each candidate site. */
export const sitesResult = defineResult('sites', {
  inputs: (study: Study) => ({
    model: modelResult(study),
    training: trainingResult(study),
    sites: study.manifest.planning.sites,
    budget: linkBudget(study),
  }),
  task: ({ model, training, sites, budget }) =>
    estimateSites(model, sites, budget, training.footprints ?? []),
})

export function estimateSites(
  model: StudyModel,
  sites: Site[],
  budget: LinkBudget,
  footprints: Footprints,
): SiteEstimate[] {
  if (sites.length === 0) return []
  const lost = sites.find((site) => distanceM(model.station, site) > HORIZON_KM * 1000)
  if (lost) throw userError('planning.siteTooFar', { name: lost.name, km: HORIZON_KM })
  const places = pointsOf(sites, model.origin)

  const distancesM = distancesFrom(places, ...stationVertex(model))
  const prediction = sharedPredictor(model).predict(places, { sd: true })
  const crossedM = footprints.length > 0 ? crossedOnPaths(footprints, places, model) : null
  return sites.map((site, at) => {
    const [rssi, sd] = [prediction.rssi[at]!, prediction.sd![at]!]
    return {
      ...site,
      distanceM: distancesM[at]!,
      crossedM: crossedM && crossedM[at]!,
      rssi,
      sd,
      low: rssi - Z_95 * sd,
      high: rssi + Z_95 * sd,
      marginDb: rssi - budget.sensitivityDbm,
      probability: exceedance(rssi, sd, budget.thresholdDbm),
    }
  })
}
