import type { Cells } from '../../../common/data/Cells'
import type { Scores } from '../../../common/data/ExperimentResult'
import { mean, rootMeanSquare } from '../../../common/data/statistics'
import { distancesToNearest } from '../kriging/distancesToNeighbour'
import type { Prediction } from '../model/Predictor'

/** Compares the prediction of the hidden cells, made from the observed ones, with what was measured there. */
export function score({ rssi, shadowing }: Prediction, hidden: Cells, observed: Cells): Scores {
  const errors = rssi.map((estimate, cell) => estimate - hidden.rssi[cell]!)
  return {
    rmse: rootMeanSquare(errors),
    rmspe: 100 * rootMeanSquare(errors.map((error, cell) => error / hidden.rssi[cell]!)),
    bias: mean(errors),
    mae: mean(errors.map(Math.abs)),
    trendRmse: rootMeanSquare(errors.map((error, cell) => error - shadowing[cell]!)),
    meanNearestM: mean(distancesToNearest(observed, hidden)),
  }
}
