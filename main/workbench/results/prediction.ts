import type { Positions } from '../../../common/geo/LatLon'
import { stationVertex } from '../../../common/geo/Points'
import { rangeOf } from '../../../common/maths/statistics'
import { notice } from '../../../common/messages/Notice'
import { deviceOf } from '../../../common/results/LinkBudget'
import { distancesFrom } from '../../analysis/cells/extent'
import { defineResult } from '../core/defineResult'
import { budgetOf, type Study } from '../study/Study'
import { levelsResult, placesIn, rowBeyondHorizon } from './links'
import { modelResult } from './model'

/** A place this many times farther from the station than any cell owes nothing to the survey. */
const FAR_FACTOR = 3

/** The chosen station's level in dBm and its standard deviation in dB at each of some places. */
export const predictionResult = defineResult('prediction', {
  title: 'model.kriging',
  inputs: (study: Study, positions: Positions) => ({
    model: modelResult(study),
    places: placesIn(study, positions, rowBeyondHorizon),
    entry: deviceOf(budgetOf(study)).entry,
  }),
  task({ model, places, entry }, progress) {
    const farM = FAR_FACTOR * rangeOf(distancesFrom(model.cells, ...stationVertex(model)))[1]
    const count =
      farM > 0 ? distancesFrom(places, ...stationVertex(model)).filter((metres) => metres > farM).length : 0
    const warnings = count > 0 ? [notice('model.pointsFar', { count })] : []
    const levels = levelsResult.task({ model, places }, progress)
    return { ...levels, sd: levels.sd.map((sd) => Math.hypot(sd, entry.sdDb)), warnings }
  },
})
