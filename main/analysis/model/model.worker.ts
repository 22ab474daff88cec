import type { Surface } from '../../../common/data/Surface'
import { stepOf } from '../../../common/Progress'
import type { ModelSettings } from '../../../common/stored/model'
import { serveTasks, type TaskContext } from '../../runtime/tasks'
import { defaultGrid } from '../surface/grid'
import { makeSurface } from '../surface/makeSurface'
import { createPredictor, fitModel, type Model } from './Model'
import { makeTraining, type Training } from './Training'

const COARSE_SIDE = 96

export interface MapRequest {
  training: Training
  settings: ModelSettings
  /** Hand over a coarse estimate and a fine one before the surface that has the standard deviation. */
  drafts: boolean
}

export type MapUpdate = { model: Model } | { draft: Surface }

function map(
  { training, settings, drafts }: MapRequest,
  { progress, update }: TaskContext<MapUpdate>,
): Surface {
  const fitShare = settings.method === 'auto' ? 0.6 : 0.1
  const model = fitModel(training, settings, stepOf(progress, 0, fitShare))
  update({ model })

  const kriging = stepOf(progress, fitShare, 1)
  const predictor = createPredictor(model, stepOf(kriging, 0, 0.1))
  const grid = defaultGrid(model.cells, model.station)
  if (drafts) {
    const coarse = defaultGrid(model.cells, model.station, COARSE_SIDE)
    update({ draft: makeSurface(model, predictor, coarse, { progress: stepOf(kriging, 0.1, 0.15) }) })
    update({ draft: makeSurface(model, predictor, grid, { progress: stepOf(kriging, 0.15, 0.3) }) })
  }
  return makeSurface(model, predictor, grid, { sd: true, progress: stepOf(kriging, drafts ? 0.3 : 0.1, 1) })
}

const tasks = { training: makeTraining, map }
export type ModelTasks = typeof tasks
serveTasks(tasks)
