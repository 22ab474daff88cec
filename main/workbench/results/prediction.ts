import type { Positions } from '../../../common/geo/LatLon'
import { distanceM } from '../../../common/geo/LocalFrame'
import { stationVertex, toLocal } from '../../../common/geo/Points'
import { rangeOf } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { stepOf } from '../../../common/Progress'
import { distancesFrom } from '../../analysis/cells/extent'
import { HORIZON_KM } from '../../analysis/cells/placePackets'
import type { ModelBase } from '../../analysis/estimators/StationModel'
import { createPredictor } from '../../analysis/estimators/estimators'
import { defineResult } from '../core/defineResult'
import type { Study } from '../study/Study'
import { modelResult } from './model'

/** A place this many times farther from the station than any cell owes nothing to the survey. */
const FAR_FACTOR = 3

/** The estimate in dBm and its standard deviation in dB at each of some places. */
export const predictionResult = defineResult('prediction', {
  title: 'model.kriging',
  inputs: (study: Study, places: Positions) => ({ model: modelResult(study), places }),
  task({ model, places }, progress) {
    const warnings = checkPlaces(model, places)
    const predictor = createPredictor(model, stepOf(progress, 0, 0.1))
    const { rssi, sd } = predictor.predict(toLocal(places, model.origin), {
      sd: true,
      progress: stepOf(progress, 0.1, 1),
    })
    return { rssi, sd: sd!, warnings }
  },
})

function checkPlaces(model: ModelBase, { lat, lon }: Positions): Notice[] {
  const { station, cells } = model
  const distances = lat.map((each, i) => distanceM(station, { lat: each, lon: lon[i]! }))
  const beyond = distances.findIndex((metres) => metres > HORIZON_KM * 1000)
  if (beyond >= 0) throw userError('model.pointBeyondHorizon', { row: beyond + 1, km: HORIZON_KM })
  const farM = FAR_FACTOR * rangeOf(distancesFrom(cells, ...stationVertex(model)))[1]
  const count = distances.filter((metres) => metres > farM).length
  return count > 0 ? [notice('model.pointsFar', { count })] : []
}
