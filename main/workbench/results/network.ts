import { toLocal } from '../../../common/geo/Points'
import type { NetworkSurface } from '../../../common/results/Network'
import { selectRows, thinnedRows } from '../../../common/survey/Packets'
import { defaultBlockM } from '../../analysis/cells/blockFolds'
import { spanM } from '../../analysis/cells/extent'
import { coverageOf } from '../../analysis/coverage/coverageOf'
import { coveredArea, latticeOf } from '../../analysis/coverage/coveredArea'
import { makeNetworkSurface } from '../../analysis/coverage/makeNetworkSurface'
import { autoSettings } from '../../analysis/estimators/estimators'
import { validateNetwork } from '../../analysis/validation/validateNetwork'
import { defineResult, ResultRequest } from '../core/defineResult'
import { planAreaOf } from '../study/planArea'
import { budgetFor, busiestOf, mappedStations, studyFor, type Study } from '../study/Study'
import { gridLinkInputs, linkInputs, linksOf } from './links'
import { areaResult, mappedRequests, stationResult } from './stations'
import type { SurfaceQuality } from './surface'
import { trainingResult } from './training'

/** Where coverage is counted, and a network is mapped. */
export const planAreaResult = (study: Study) => areaResult(study, planAreaOf(study))

/** Where the stations' level has the fade margin. */
export const coverageResult = defineResult('coverage', {
  inputs(study: Study, quality: SurfaceQuality = 'exact') {
    const area = planAreaResult(study)
    return {
      ...gridLinkInputs(study, area, quality),
      area,
      confidence: study.manifest.planning.options.confidence,
    }
  },
  task: ({ area, confidence, ...inputs }) => coverageOf(area, linksOf(inputs), inputs.network, confidence),
})

/** Every layer of a network on one grid. */
export const networkSurfaceResult = defineResult('networkSurface', {
  title: 'network.job.surface',
  inputs(study: Study, draft = false) {
    const area = planAreaResult(study)
    return { ...gridLinkInputs(study, area), area, coverage: coverageResult(study), draft: draft as boolean }
  },
  task: ({ area, coverage, draft, ...inputs }, progress): NetworkSurface => ({
    ...inputs.network,
    ...makeNetworkSurface(area, linksOf(inputs), coverage, progress),
    draft,
  }),
})

const DRAFT = { side: 48, cellsAcross: 7 }

/** The same from cells so large that there is next to nothing to fit. */
export function draftNetworkResult(study: Study): ResultRequest<NetworkSurface> {
  const { manifest, origin } = study
  const stations = study.stations.map((station) => {
    const { lat, lon } = station.packets
    const sample = toLocal(selectRows({ lat, lon }, thinnedRows(lat.length, 200)), origin!)
    return { ...station, cellM: Math.max(station.cellM, spanM(sample) / DRAFT.cellsAcross) }
  })
  const model = { ...autoSettings(manifest.model), minPackets: 1 }
  const coarse = { ...study, stations, gridSide: DRAFT.side, manifest: { ...manifest, model } }
  return networkSurfaceResult(studyFor(coarse, busiestOf(stations)), true)
}

/** Each station's error, and the reliability diagram. A null `blockM` suits the blocks to the survey. */
export const networkValidationResult = defineResult('networkValidation', {
  title: 'network.job.validate',
  inputs(study: Study, blockM: number | null = null) {
    const measured = mappedRequests(study).map((each) => (each.refusal || each.study.planned ? null : each))
    return {
      stations: measured.map((each) => each && stationResult(each)),
      models: measured.map((each) => each && each.fit),
      trainings: measured.map((each) => each && trainingResult(each.study)),
      budgets: measured.map((each) => each && budgetFor(each.study, each.study)),
      area: areaResult(study),
      settings: study.manifest.model,
      cellM: busiestOf(mappedStations(study)).cellM,
      blockM,
    }
  },
  task({ stations, models, trainings, budgets, area, settings, cellM, blockM }, progress) {
    const validated = models.map(
      (model, i) =>
        model && { model, training: trainings[i]!, receiver: stations[i]!.receiver!, budget: budgets[i]! },
    )
    return validateNetwork(validated, settings, blockM ?? defaultBlockM(area.cells, cellM), progress)
  },
})

export const areaLatticeResult = defineResult('areaLattice', {
  inputs: (study: Study) => ({ area: planAreaResult(study) }),
  task: ({ area }) => latticeOf(area),
})

export const coveredAreaResult = defineResult('coveredArea', {
  title: 'network.job.area',
  inputs: (study: Study) => ({ ...linkInputs(study, areaLatticeResult(study)), area: planAreaResult(study) }),
  task: ({ area, ...inputs }, progress) => coveredArea(area, linksOf(inputs), progress),
})
