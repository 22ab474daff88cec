import { mean, meanSquare } from '../../../common/maths/statistics'
import { errorsOf } from '../../../main/analysis/validation/accuracyOf'
import {
  differenceInterval,
  rmseInterval,
  spatialBlocks,
} from '../../../main/analysis/validation/blockBootstrap'
import { cutIntoFolds } from '../../../main/analysis/validation/Folds'
import { crossValidate } from '../../../main/analysis/validation/validate'
import { settingsOf, simulatedWalk } from '../estimators/auto/simulatedWalk'

/**
 * The share of simulated walks whose interval holds the RMSE of all the walks together: for each method, and for
 * each method's difference from the last.
 */
export function intervalCoverage(methods, walks, options = {}) {
  const trials = Array.from({ length: walks }, (_, seed) => {
    const cut = cutIntoFolds(simulatedWalk({ ...options, seed: seed + 1 }).training, 1, null)
    const errors = methods.map((method) =>
      errorsOf(crossValidate(method, settingsOf(), cut).rssi, cut.scored.rssi),
    )
    return { errors, blocks: spatialBlocks(cut.scored) }
  })
  const truth = methods.map((_, k) => Math.sqrt(mean(trials.map(({ errors }) => meanSquare(errors[k])))))
  const held = (value, intervalOf) =>
    mean(trials.map(intervalOf).map((each) => Number(each.low <= value && value <= each.high)))
  return {
    rmse: truth.map((value, k) => held(value, ({ errors, blocks }) => rmseInterval(errors[k], blocks))),
    difference: truth
      .slice(0, -1)
      .map((value, k) =>
        held(value - truth.at(-1), ({ errors, blocks }) =>
          differenceInterval(errors[k], errors.at(-1), blocks),
        ),
      ),
  }
}
