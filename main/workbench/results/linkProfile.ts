import type { FigureFormat } from '../../../common/bridge/exporting'
import { formatLatLon, type LatLon } from '../../../common/geo/LatLon'
import { distanceM } from '../../../common/geo/LocalFrame'
import { fromStation, pointsOf, verticesOf } from '../../../common/geo/Points'
import { mean, thinned } from '../../../common/maths/statistics'
import { userError } from '../../../common/messages/UserError'
import type { Cells } from '../../../common/results/Cells'
import { describeEntry, noiseFloorDbm } from '../../../common/results/LinkBudget'
import type { LinkPath, LinkProfile } from '../../../common/results/LinkProfile'
import type { SiteEstimates } from '../../../common/results/planning'
import type { FigureSettings } from '../../../common/stored/exporting'
import type { SiteDevice } from '../../../common/stored/planning'
import { distancesFrom } from '../../analysis/cells/extent'
import { HORIZON_KM } from '../../analysis/cells/placePackets'
import { selectCells } from '../../analysis/cells/selectCells'
import { surroundingsOf } from '../../analysis/estimators/Training'
import { freeSpaceLossDb } from '../../analysis/propagation/diffraction'
import {
  beamLossDb,
  endsOf,
  PATH_PRIORS,
  sceneOf,
  type Surroundings,
} from '../../analysis/propagation/pathTerms'
import { traceLink } from '../../analysis/propagation/traceLink'
import { defineResult, type ResultRequest } from '../core/defineResult'
import { budgetFor, frameOf, mappedStations, stationOverviews, studyFor, type Study } from '../study/Study'
import { linkInputs, linksOf, siteLinkInputs } from './links'
import { chosenRequests } from './model'
import { sitesResult } from './sites'
import { trainingResult } from './training'

const SAMPLED_CELLS = 400

/** The far end of a path. A site has a name, and may have a device of its own. */
export type LinkEnd = LatLon & SiteDevice & { name?: string }

/** The study with the station chosen that is best for a site. */
export async function studyForSite(
  study: Study,
  site: LinkEnd,
  get: (request: ResultRequest<SiteEstimates>) => Promise<SiteEstimates>,
): Promise<Study> {
  if (mappedStations(study).length === 1) return study
  const { manifest } = study
  const sites = [{ id: 'site', name: formatLatLon(site), ...site }]
  const estimates = await get(
    sitesResult({ ...study, manifest: { ...manifest, planning: { ...manifest.planning, sites } } }),
  )
  return studyFor(
    study,
    study.stations.find(({ name }) => name === estimates.sites[0]!.best.name)!,
  )
}

/** The path from the chosen station to a place, and its budget down to the margin. */
export const linkProfileResult = defineResult('linkProfile', {
  inputs(whole: Study, to: LinkEnd) {
    const study = { ...whole, alone: true }
    const frame = frameOf(study)
    const lengthM = distanceM(frame.station, to)
    if (lengthM < 1) throw userError('path.tooNear')
    if (lengthM > HORIZON_KM * 1000) throw userError('path.tooFar', { km: HORIZON_KM })
    const { terrain, manifest, name } = study
    const place = pointsOf([to], frame.origin)
    const { label } = stationOverviews(study).find((each) => each.name === name)!
    return {
      ...siteLinkInputs(study, { places: place, sites: [to] }),
      usual: linkInputs(study, place).levels,
      fit: chosenRequests(study).fit,
      training: trainingResult(study),
      place,
      heightM: to.heightM ?? manifest.link.receiverHeightM,
      known: {
        station: { ...frame.station, name, label },
        to: to.name ?? formatLatLon(to),
        stationDb: budgetFor(study, study).stationDb,
        credits: [
          ...(terrain ? (manifest.terrain?.credits ?? []) : []),
          ...manifest.planning.buildingCredits,
        ],
      },
    }
  },
  task({ fit, training, place, heightM, usual, known, ...inputs }): LinkProfile {
    const links = linksOf(inputs)
    const { budget, network } = links
    const { calibrated, basis, stations } = inputs.network
    const surroundings = surroundingsOf(training, { useBuildings: true })
    const pathAt = (receiverHeightM: number) =>
      traceLink({ ...surroundings, link: { ...surroundings.link, receiverHeightM } }, verticesOf(place)[0]!)
    const [path, usualPath] = [pathAt(heightM), pathAt(surroundings.link.receiverHeightM)]
    const noiseDbm = network.level === 'snr' ? noiseFloorDbm(budget) : null
    const [device, level] = [links.device(0), links.level(0, 0)]
    const measured = stations[0]!.status === 'measured'
    const heightDb = inputs.levels[0]!.rssi[0]! - usual[0]!.rssi[0]! + (lossOf(path) - lossOf(usualPath))
    const beamDb = measured
      ? 0
      : PATH_PRIORS.beamDb.mean * beamLossDb(surroundings, fromStation(place, surroundings))[0]!
    const givenDb = device.powerDbm + device.gainDb - device.lossDb - device.entry.meanDb + known.stationDb
    const beyondPhysicsDb = level - (givenDb + beamDb + heightDb - (noiseDbm ?? 0) - lossOf(path))
    const correctionDb = measured ? meanExcessDb(fit.cells, surroundings) : beyondPhysicsDb
    return {
      ...path,
      ...known,
      doubts: [...(calibrated ? [] : [basis]), ...path.doubts, ...describeEntry(budget, [device.install])],
      device,
      beamDb,
      heightDb,
      noiseDbm,
      correctionDb,
      shadowingDb: measured ? beyondPhysicsDb - correctionDb : null,
      calibrated,
      level,
      sd: links.sd(0, 0),
      sensitivity: budget.sensitivityDbm,
      downlinkMarginDb: links.marginDb(0, 0) + links.downlinkGainDb(0, 0),
    }
  },
})

const lossOf = ({ freeSpaceDb, diffractionDb }: LinkPath) => freeSpaceDb + diffractionDb

/** By how much a station's cells exceed free space less diffraction, on average. */
function meanExcessDb(cells: Cells, surroundings: Surroundings): number {
  const ends = endsOf(surroundings)
  const sample = selectCells(cells, thinned([...cells.rssi.keys()], SAMPLED_CELLS))
  const { diffractionDb } = sceneOf(surroundings).features(ends, sample)
  const excessDb = distancesFrom(sample, ...ends.station).map(
    (metres, cell) => sample.rssi[cell]! + freeSpaceLossDb(metres, ends.frequencyMhz) + diffractionDb[cell]!,
  )
  return mean(excessDb) - surroundings.link.sourceDbm
}

/** The profile as a print figure. The libraries that print it are loaded only now. */
export const profileFigureResult = defineResult('profileFigure', {
  title: 'exporting.saving',
  inputs: (study: Study, to: LinkEnd, format: FigureFormat, settings: FigureSettings) => ({
    profile: linkProfileResult(study, to),
    simulated: study.simulated,
    format,
    settings,
  }),
  task: async ({ profile, simulated, format, settings }) =>
    (await import('../../report/printProfile')).printProfile(profile, simulated, format, settings),
})
