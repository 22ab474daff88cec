import { expect, test } from 'vitest'
import { stationVertex } from '../../../../common/geo/Points'
import { translate } from '../../../../common/messages/translate'
import { metresCrossed } from '../../../../main/analysis/propagation/buildings/metresCrossed'
import { makeTraining, restrictTraining } from '../../../../main/analysis/estimators/Training'
import { createPredictor, fitModel } from '../../../../main/analysis/estimators/estimators'
import { box, footprintsOf, points } from '../../../support/buildings'
import { simulatedHills } from './simulatedHills'
import { errorsAgainst, placesWithin, rmsOf, settingsOf, simulatedWalk, STATION } from './simulatedWalk'

const PLACES = placesWithin(240, 20)
const footprints = footprintsOf(
  [box(40, 20, 80, 50)],
  [box(-90, -30, -50, 10)],
  [box(-20, 90, 20, 130)],
  [box(30, -110, 60, -70)],
)
const shadowed = simulatedWalk({
  extraLoss: (east, north) => 0.4 * metresCrossed(footprints, points([east, north]))[0],
})

function fit({ training, truthAt }, given, fields = {}, places = PLACES) {
  const model = fitModel({ ...training, ...given }, settingsOf(fields))
  const { rssi, sd } = createPredictor(model).predict(places, { sd: true })
  const rmse = rmsOf(errorsAgainst(truthAt, places, rssi))
  return { rssi, sd, rmse, words: translate(model.summary.explanation, 'en') }
}
const clear = simulatedWalk({ beacons: 800 })

test('buildings that cast shadows bring the map nearer the truth, unless they are switched off', () => {
  const [built, open] = [fit(shadowed, { footprints }), fit(shadowed, {})]
  expect(built.words).toMatch(/allows for the buildings/)
  expect(built.rmse).toBeLessThan(0.9 * open.rmse)
  expect(fit(shadowed, { footprints }, { useBuildings: false })).toEqual(open)
})

test('buildings that cast none do little harm, once the walk has been behind them', () => {
  const thorough = simulatedWalk({ beacons: 1500, stepM: 5 })
  expect(fit(thorough, { footprints }).rmse).toBeLessThan(1.05 * fit(thorough, {}).rmse)
})

test('behind a building whose like no cell has seen, physics lowers the estimate and widens the interval', () => {
  const places = points([0, 330], [0, -150])
  const [built, open] = [footprintsOf([box(-30, 280, 30, 310)]), []].map((given) =>
    fit(clear, { footprints: given }, {}, places),
  )
  expect(built.words).toMatch(/comes from physics/)
  expect(built.rssi[0]).toBeLessThan(open.rssi[0] - 8)
  expect(built.sd[0]).toBeGreaterThan(open.sd[0] + 2)
  expect(built.rssi[1]).toBeCloseTo(open.rssi[1], 3)
})

test('a stated beam lowers the estimate behind the antenna, where nobody walked', () => {
  const training = restrictTraining(clear.training, (eastM, northM) => eastM > 3 * Math.abs(northM))
  const link = {
    antenna: { heightM: null, bearingDeg: 90, beamWidthDeg: 90 },
    receiverHeightM: 1.5,
    frequencyMhz: 920,
  }
  const [beamed, round] = [{ link }, {}].map((given) =>
    fit({ ...clear, training }, given, {}, points([150, 0], [-150, 0])),
  )
  expect(beamed.rssi[0]).toBeCloseTo(round.rssi[0], 0)
  expect(beamed.rssi[1]).toBeLessThan(round.rssi[1] - 10)
})

test('on simulated hills, the terrain brings the map nearer the truth, wherever the origin lies', () => {
  const { source, truthAt } = simulatedHills(1, 600)
  const places = placesWithin(2000, 200)
  const [hilly, flat] = [{}, { terrain: null }].map((given) =>
    fit({ training: makeTraining(source), truthAt }, given, {}, places),
  )
  expect(hilly.rmse).toBeLessThan(0.75 * flat.rmse)

  const origin = { lat: STATION.lat + 0.01, lon: STATION.lon }
  const [eastM, northM] = stationVertex({ origin, station: STATION })
  const moved = {
    east: places.east.map((each) => each + eastM),
    north: places.north.map((each) => each + northM),
  }
  const { rssi } = fit({ training: makeTraining({ ...source, origin }), truthAt }, {}, {}, moved)
  expect(rmsOf(rssi.map((each, i) => each - hilly.rssi[i]))).toBeLessThan(2)
})
