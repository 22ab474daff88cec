import { gridPoints } from '../../../common/geo/Grid'
import { cornersOf } from '../../../common/geo/outlineAround'
import { positionsOf, selectPoints } from '../../../common/geo/Points'
import { quantile } from '../../../common/maths/statistics'
import { userError } from '../../../common/messages/UserError'
import { noProgress } from '../../../common/Progress'
import { freeName } from '../../../common/regions/editRegions'
import { chosenAreaOf } from '../../../common/regions/regions'
import { stationGainDb, stationPowerDbm } from '../../../common/results/LinkBudget'
import type { StationPlan } from '../../../common/results/StationPlan'
import { antennaSchema } from '../../../common/stored/stations'
import { rowsWhere, selectRows } from '../../../common/survey/Packets'
import { proposeStations, type PlacementRequest } from '../../analysis/coverage/proposeStations'
import { autoSettings, fitModel, judgeModel } from '../../analysis/estimators/estimators'
import { makeTraining, surroundingsOf } from '../../analysis/estimators/Training'
import { defineResult } from '../core/defineResult'
import { aroundSites, planAreaOf } from '../study/planArea'
import {
  budgetFor,
  busiestOf,
  type StationSurvey,
  type Study,
  studyFor,
  usualAntennaOf,
} from '../study/Study'
import { gridLinkInputs, siteLinkInputs } from './links'
import { requestsOf } from './model'
import { sitePlaces } from './sites'
import { antennaWarnings, areaResult, receiverRadioOf } from './stations'
import { trainingSourceOf } from './training'

/** The next positions for stations. */
export const placementResult = defineResult('placement', {
  title: 'placement.job.propose',
  inputs(given: Study, evenIfServed: boolean = false) {
    const standIn = given.origin ? null : withStandIn(given)
    const study = standIn ?? given
    const { planning, placement, model } = study.manifest
    const { count, mastM, candidates, serve } = placement
    const area = areaResult(study, serve === 'area' ? planAreaOf(study) : null)
    if (serve === 'sites' && planning.sites.length === 0) throw userError('placement.noSites')
    const sites = serve === 'sites' ? sitePlaces(study, planning.sites) : null
    sitePlaces(study, candidates)

    // A new station is like the one with most packets, but for its place, its antenna and its having none.
    const like = studyFor(study, busiestOf(study.stations))
    const unbuilt = {
      ...like,
      station: study.origin,
      antenna: antennaSchema.parse({}),
      packets: selectRows(like.packets, new Uint32Array()),
      losses: null,
    }
    return {
      ...(sites
        ? siteLinkInputs(study, { places: sites, sites: planning.sites })
        : gridLinkInputs(study, area)),
      ...(standIn && { levels: null }),
      area,
      places: sites,
      sites: sites ? planning.sites : undefined,
      shared: requestsOf(study).shared,
      source: trainingSourceOf(unbuilt),
      settings: autoSettings(model),
      radio: receiverRadioOf(like, like.level),
      gainDb: budgetFor(unbuilt, unbuilt).gainDb,
      usual: usualAntennaOf(study.stations),
      warnings: antennaWarnings(
        study,
        candidates.flatMap(({ antenna }) => antenna ?? []),
      ).filter(({ key }) => antennaWarnings(study).every((said) => said.key !== key)),
      wanted: { count, mastM, candidates, evenIfServed, confidence: planning.options.confidence },
    }
  },
  task(
    { area, places: sites, shared, source, settings, radio, gainDb, usual, warnings, wanted, ...links },
    progress,
  ): StationPlan {
    const empty = makeTraining(source)
    const pixels = sites ? rowsWhere(sites.east.length, () => true) : area.inside
    const request: PlacementRequest = {
      ...links,
      ...wanted,
      area: sites ? aroundSites(sites) : area.polygons,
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
        return {
          model: judgeModel(fit, shared, gainDb + stationGainDb(antenna, usual)),
          receiver: { ...fit.reception, ...radio, powerDbm: stationPowerDbm(antenna, usual, links.budget) },
        }
      },
    }
    const plan = proposeStations(request, progress)
    return { ...plan, serve: sites ? 'sites' : 'area', warnings: [...warnings, ...plan.warnings] }
  },
})

/** A study with no station, given the ones that are proposed for it. */
export function withFirstStations(study: Study, { places }: StationPlan, firstName: string): Study {
  const stations: StationSurvey[] = []
  for (const { name, label, lat, lon, antenna } of places)
    stations.push({
      ...study.stations[0]!,
      name: freeName(name || firstName, stations),
      label,
      station: { lat, lon },
      planned: true,
      antenna,
    })
  return { ...withStandIn(study)!, ...stations[0]!, stations }
}

/** With no first station, one in the middle of what is to be covered gives the frame and the prior. It covers nothing. */
function withStandIn(study: Study): Study | null {
  const { planning, placement } = study.manifest
  const corners = cornersOf(chosenAreaOf(study.manifest) ?? [])
  const places = [placement.serve === 'sites' ? [] : corners, planning.sites, placement.candidates].find(
    ({ length }) => length > 0,
  )
  if (!places || study.stations.some(({ packets }) => packets.lat.length > 0)) return null
  const { lat, lon } = positionsOf(places)
  const origin = { lat: quantile(lat, 0.5), lon: quantile(lon, 0.5) }
  const station = { ...study.stations[0]!, station: origin, planned: true }
  return { ...study, ...station, origin, stations: [station] }
}
