import { expect, test } from 'vitest'
import { gridPoints } from '../../common/geo/Grid'
import { LocalFrame } from '../../common/geo/LocalFrame'
import { toLocal } from '../../common/geo/Points'
import { rootMeanSquare } from '../../common/maths/statistics'
import { modelSettingsSchema } from '../../common/stored/model'
import { makeSurface } from '../../main/analysis/coverage/makeSurface'
import { modelGrid, reachOver } from '../../main/analysis/coverage/MapArea'
import { createPredictor, fitModel } from '../../main/analysis/estimators/estimators'
import { makeTraining } from '../../main/analysis/estimators/Training'
import { packetsAt, placesAround, simulatedLevel, STATION } from './support/surveys'

const packets = packetsAt(placesAround(900))
const frame = new LocalFrame(STATION)

test.each(['thesis', 'auto'])('with %s, a frame apart from the station gives the same model', (method) => {
  // Whole cells away, so that both meshes hold the same squares, but for a centimetre of turn between the planes.
  const [own, apart] = [STATION, frame.toLatLon(-300, 180)].map((origin) => {
    const training = makeTraining({ packets, origin, station: STATION, cellM: 10 })
    const model = fitModel(training, modelSettingsSchema.parse({ method }))
    return { model, ...createPredictor(model).predict(toLocal(packets, origin), { sd: true }) }
  })
  expect(apart.model.summary.trend.eta).toBeCloseTo(own.model.summary.trend.eta, 1)
  const differences = apart.rssi.map((level, i) => level - own.rssi[i])
  expect(rootMeanSquare(differences)).toBeLessThan(0.15)
})

test('two stations in one frame have the same cells, and each peaks at its own place on one grid', () => {
  const stations = [
    [-120, 40],
    [90, -70],
  ]
  const places = placesAround(900)
  const models = stations.map(([east, north]) => {
    const level = (eastM, northM) => simulatedLevel(eastM - east, northM - north)
    const source = {
      packets: packetsAt(places, { level }),
      origin: STATION,
      station: frame.toLatLon(east, north),
      cellM: 10,
    }
    return fitModel(makeTraining(source), modelSettingsSchema.parse({ method: 'thesis' }))
  })
  expect(models[0].cells.east).toEqual(models[1].cells.east)
  const grid = modelGrid(models[0], 64)
  const { east, north } = gridPoints(grid)
  models.forEach((model, index) => {
    const { rssi } = makeSurface(createPredictor(model), reachOver(model, grid))
    const peak = rssi.indexOf(Math.max(...rssi))
    expect(Math.hypot(east[peak] - stations[index][0], north[peak] - stations[index][1])).toBeLessThan(
      grid.stepM,
    )
  })
})
