import { toLocal } from '../../../common/geo/Points'
import type { NetworkSurface } from '../../../common/results/Network'
import { selectRows, thinnedRows } from '../../../common/survey/Packets'
import { defaultBlockM } from '../../analysis/cells/blockFolds'
import { spanM } from '../../analysis/cells/extent'
import { coverageOf } from '../../analysis/coverage/coverageOf'
import { coveredArea, latticeOf } from '../../analysis/coverage/coveredArea'
import { makeNetworkSurface } from '../../analysis/coverage/makeNetworkSurface'
import { autoSettings } from '../../analysis/estimators/estimators'
import { poolScores, scoreStation } from '../../analysis/validation/validateNetwork'
import { defineResult, ResultRequest } from '../core/defineResult'
import { planAreaOf } from '../study/planArea'
import { budgetFor, busiestOf, mappedStations, studyFor, type Study } from '../study/Study'
import { gridLinkInputs, linkInputs, linksOf } from './links'
import type { StationRequests } from './model'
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
  inputs(study: Study, quality: SurfaceQuality = 'exact', draft = false) {
    const [area, coverage] = [planAreaResult(study), coverageResult(study, quality)]
    return { ...gridLinkInputs(study, area, quality), area, coverage, draft: draft as boolean }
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
  return networkSurfaceResult(studyFor(coarse, busiestOf(stations)), 'exact', true)
}

/** The side of the blocks that are hidden. A null one is suited to the survey. */
export const networkBlockResult = defineResult('networkBlock', {
  inputs: (study: Study, blockM: number | null) => ({
    area: areaResult(study),
    cellM: busiestOf(mappedStations(study)).cellM,
    blockM,
  }),
  task: ({ area, cellM, blockM }) => blockM ?? defaultBlockM(area.cells, cellM),
})

export const stationScoreResult = defineResult('stationScore', {
  title: 'network.job.validate',
  inputs: (station: StationRequests, blockM: ResultRequest<number>) => ({
    listed: stationResult(station),
    model: station.fit!,
    training: trainingResult(station.study),
    budget: budgetFor(station.study, station.study),
    settings: station.study.manifest.model,
    blockM,
  }),
  task: ({ listed, settings, blockM, ...station }, progress) =>
    scoreStation({ ...station, receiver: listed.receiver! }, settings, blockM, progress),
})

/** Each station's error, and the reliability diagram. */
export const networkValidationResult = defineResult('networkValidation', {
  inputs(study: Study, asked: number | null = null) {
    const blockM = networkBlockResult(study, asked)
    const scores = mappedRequests(study).map((each) =>
      each.refusal || each.study.planned ? null : stationScoreResult(each, blockM),
    )
    return { blockM, scores }
  },
  task: ({ scores, blockM }) => poolScores(scores, blockM),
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
