import { selectPoints } from '../../../common/geo/Points'
import type { ShadowedCells } from '../../../common/results/Cells'
import { rowsWhere } from '../../../common/survey/Packets'
import { crossedOnPaths } from '../../analysis/propagation/buildings/metresCrossed'
import { buildingExperiment } from '../../analysis/validation/experiments/buildingExperiment'
import { defineResult } from '../core/defineResult'
import type { Study } from '../study/Study'
import { cellsResult } from './cells'
import { trainingResult } from './training'

/** The experiment behind every building. */
export const buildingsResult = defineResult('buildings', {
  title: 'buildings.job',
  inputs: (study: Study) => ({ training: trainingResult(study), settings: study.manifest.model }),
  task: ({ training, settings }, progress) => buildingExperiment(training, settings, progress),
})

export const shadowedCellsResult = defineResult('shadowedCells', {
  inputs: (study: Study) => ({ training: trainingResult(study), cells: cellsResult(study) }),
  task({ training, cells }): ShadowedCells {
    const crossedM = crossedOnPaths(training.footprints ?? [], cells, training)
    const shadowed = rowsWhere(crossedM.length, (cell) => crossedM[cell]! > 0)
    return { ...selectPoints(cells, shadowed), origin: cells.origin, of: crossedM.length }
  },
})
