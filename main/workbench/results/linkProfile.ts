import type { FigureFormat } from '../../../common/bridge/exporting'
import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM } from '../../../common/geo/LocalFrame'
import { pointsOf, verticesOf } from '../../../common/geo/Points'
import { mean, thinned } from '../../../common/maths/statistics'
import { userError } from '../../../common/messages/UserError'
import type { Cells } from '../../../common/results/Cells'
import { noiseFloorDbm } from '../../../common/results/LinkBudget'
import type { LinkProfile } from '../../../common/results/LinkProfile'
import type { FigureSettings } from '../../../common/stored/exporting'
import { distancesFrom } from '../../analysis/cells/extent'
import { HORIZON_KM } from '../../analysis/cells/placePackets'
import { selectCells } from '../../analysis/cells/selectCells'
import { surroundingsOf } from '../../analysis/estimators/Training'
import { freeSpaceLossDb } from '../../analysis/propagation/diffraction'
import { endsOf, sceneOf, type Surroundings } from '../../analysis/propagation/pathTerms'
import { traceLink } from '../../analysis/propagation/traceLink'
import { defineResult } from '../core/defineResult'
import { frameOf, type Study } from '../study/Study'
import { linkInputs, linksOf } from './links'
import { chosenRequests } from './model'
import { trainingResult } from './training'

const SAMPLED_CELLS = 400

/** The path from the chosen station to a place, and its budget down to the margin. */
export const linkProfileResult = defineResult('linkProfile', {
  inputs(whole: Study, to: LatLon) {
    const study = { ...whole, alone: true }
    const frame = frameOf(study)
    const lengthM = distanceM(frame.station, to)
    if (lengthM < 1) throw userError('path.tooNear')
    if (lengthM > HORIZON_KM * 1000) throw userError('path.tooFar', { km: HORIZON_KM })
    const { terrain, manifest } = study
    const place = pointsOf([to], frame.origin)
    return {
      ...linkInputs(study, place),
      fit: chosenRequests(study).fit,
      training: trainingResult(study),
      place,
      credits: [...(terrain ? (manifest.terrain?.credits ?? []) : []), ...manifest.planning.buildingCredits],
    }
  },
  task({ fit, training, place, credits, ...inputs }): LinkProfile {
    const links = linksOf(inputs)
    const { budget, network } = links
    const { calibrated, basis, stations } = inputs.network
    const surroundings = surroundingsOf(training, { useBuildings: true })
    const path = traceLink(surroundings, verticesOf(place)[0]!)
    const noiseDbm = network.level === 'snr' ? noiseFloorDbm(budget) : null
    const { deviceDb } = budget
    const level = links.level(0, 0)
    const beyondPhysicsDb =
      level - (budget.powerDbm + deviceDb - (noiseDbm ?? 0) - path.freeSpaceDb - path.diffractionDb)
    const measured = stations[0]!.status === 'measured'
    const correctionDb = measured ? meanExcessDb(fit.cells, surroundings) : beyondPhysicsDb
    return {
      ...path,
      doubts: calibrated ? path.doubts : [basis, ...path.doubts],
      powerDbm: budget.powerDbm,
      deviceDb,
      noiseDbm,
      correctionDb,
      shadowingDb: measured ? beyondPhysicsDb - correctionDb : null,
      calibrated,
      level,
      sd: links.sd(0, 0),
      sensitivity: budget.sensitivityDbm,
      credits,
    }
  },
})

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
  inputs: (study: Study, to: LatLon, format: FigureFormat, settings: FigureSettings) => ({
    profile: linkProfileResult(study, to),
    simulated: study.simulated,
    format,
    settings,
  }),
  task: async ({ profile, simulated, format, settings }) =>
    (await import('../../report/printProfile')).printProfile(profile, simulated, format, settings),
})
