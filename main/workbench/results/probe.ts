import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM, LocalFrame } from '../../../common/geo/LocalFrame'
import { userError } from '../../../common/messages/UserError'
import type { Probe } from '../../../common/results/Probe'
import { HORIZON_KM } from '../../analysis/cells/placePackets'
import type { ModelBase, Predictor } from '../../analysis/estimators/StationModel'
import { sharedPredictor } from '../../analysis/estimators/estimators'
import { defineResult } from '../core/defineResult'
import type { Study } from '../study/Study'
import { modelResult } from './model'

const HEAVIEST = 6

/** The estimate at one place, and the cells that weigh most in it. */
export const probeResult = defineResult('probe', {
  inputs: (study: Study, place: LatLon) => ({ model: modelResult(study), place }),
  task: ({ model, place }, progress) => probeModel(model, sharedPredictor(model, progress), place),
})

function probeModel({ cells, origin, station }: ModelBase, predictor: Predictor, place: LatLon): Probe {
  if (distanceM(station, place) > HORIZON_KM * 1000)
    throw userError('inspection.beyondHorizon', { km: HORIZON_KM })
  const frame = new LocalFrame(origin)
  const [eastM, northM] = frame.toLocal(place.lat, place.lon)
  const target = { east: Float64Array.of(eastM), north: Float64Array.of(northM) }
  const { rssi, shadowing, sd } = predictor.predict(target, { sd: true })
  const { indices, weights } = predictor.weightsAt(eastM, northM)
  const heaviest = Array.from(indices, (cell, i) => ({ cell, weight: weights[i]! }))
    .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight))
    .slice(0, HEAVIEST)
  return {
    rssi: rssi[0]!,
    shadowing: shadowing[0]!,
    sd: sd![0]!,
    cells: heaviest.map(({ cell, weight }) => ({
      position: frame.toLonLat(cells.east[cell]!, cells.north[cell]!),
      distanceM: Math.hypot(cells.east[cell]! - eastM, cells.north[cell]! - northM),
      rssi: cells.rssi[cell]!,
      weight,
    })),
  }
}
