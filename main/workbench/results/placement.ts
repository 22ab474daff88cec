import { gridPoints } from '../../../common/geo/Grid'
import { selectPoints } from '../../../common/geo/Points'
import { userError } from '../../../common/messages/UserError'
import { noProgress } from '../../../common/Progress'
import type { Coverage } from '../../../common/results/Coverage'
import type { StationPlan } from '../../../common/results/StationPlan'
import { rowsWhere, selectRows } from '../../../common/survey/Packets'
import { pixelsInside } from '../../analysis/coverage/MapArea'
import { areaAround, proposeStations, type PlacementRequest } from '../../analysis/coverage/proposeStations'
import { autoSettings, fitModel, judgeModel } from '../../analysis/estimators/estimators'
import { makeTraining, surroundingsOf } from '../../analysis/estimators/Training'
import { defineResult, ResultRequest } from '../core/defineResult'
import { budgetFor, busiestOf, studyFor, type Study } from '../study/Study'
import { gridLinkInputs, linkInputs } from './links'
import { requestsOf } from './model'
import { coverageResult } from './network'
import { regionOf } from './nextPlaces'
import { sitePlaces } from './sites'
import { areaResult, receiverRadioOf } from './stations'
import { trainingSourceOf } from './training'

/** The coverage of the area that stations are being planned for. */
export function planCoverageResult(study: Study): ResultRequest<Coverage> {
  return coverageResult(study, 'exact', regionOf(study, study.manifest.placement.region))
}

/** The next positions for stations. */
export const placementResult = defineResult('placement', {
  title: 'placement.job.propose',
  inputs(study: Study) {
    const { planning, placement, model } = study.manifest
    const { count, mastM, candidates, serve, region } = placement
    const area = areaResult(study, serve === 'area' ? regionOf(study, region) : null)
    if (serve === 'sites' && planning.sites.length === 0) throw userError('placement.noSites')
    const sites = serve === 'sites' ? sitePlaces(study, planning.sites) : null
    sitePlaces(study, candidates)

    // A new station is like the one with most packets, but for its place, its antenna and its having none.
    const like = studyFor(study, busiestOf(study.stations))
    const unbuilt = {
      ...like,
      station: study.origin,
      packets: selectRows(like.packets, new Uint32Array()),
      losses: null,
    }
    return {
      ...(sites ? linkInputs(study, sites) : gridLinkInputs(study, area)),
      area,
      sites,
      shared: requestsOf(study).shared,
      source: trainingSourceOf(unbuilt),
      settings: autoSettings(model),
      radio: receiverRadioOf(like, like.level),
      gainDb: budgetFor(like, like).gainDb,
      wanted: { count, mastM, candidates, confidence: planning.options.confidence },
    }
  },
  task({ area, sites, shared, source, settings, radio, gainDb, wanted, ...links }, progress): StationPlan {
    const empty = makeTraining(source)
    const pixels = sites ? rowsWhere(sites.east.length, () => true) : pixelsInside(area)
    const request: PlacementRequest = {
      ...links,
      ...wanted,
      area: sites ? areaAround(sites) : area.polygons,
      targets: sites ?? selectPoints(gridPoints(area.grid), pixels),
      rows: pixels,
      paths: surroundingsOf(empty, settings),
      unbuilt(station, antenna) {
        const fit = fitModel(
          { ...empty, station, link: { ...empty.link!, antenna } },
          settings,
          noProgress,
          shared?.prior,
        )
        return { model: judgeModel(fit, shared, gainDb), receiver: { ...fit.reception, ...radio } }
      },
    }
    return { ...proposeStations(request, progress), serve: sites ? 'sites' : 'area' }
  },
})
