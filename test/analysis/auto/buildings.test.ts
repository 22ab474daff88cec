import { expect, test } from 'vitest'
import { translate } from '../../../common/messages/translate'
import { metresCrossed } from '../../../main/analysis/buildings/metresCrossed'
import { createPredictor, fitModel } from '../../../main/analysis/model/Model'
import { box, footprintsOf, points } from '../../support/buildings'
import { errorsAgainst, placesWithin, rmsOf, settingsOf, simulatedWalk } from './simulatedWalk'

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

function fit({ training, truthAt }, given, fields = {}) {
  const model = fitModel({ ...training, footprints: given }, settingsOf(fields))
  const { rssi } = createPredictor(model).predict(PLACES)
  return {
    rssi,
    rmse: rmsOf(errorsAgainst(truthAt, PLACES, rssi)),
    words: translate(model.summary.explanation, 'en'),
  }
}

test('buildings that cast shadows join the trend, and bring the map nearer the truth', () => {
  const [built, open] = [fit(shadowed, footprints), fit(shadowed, [])]
  expect(built.words).toMatch(/are in the trend/)
  expect(built.rmse).toBeLessThan(0.9 * open.rmse)
  expect(fit(shadowed, footprints, { useBuildings: false })).toEqual(open)
})

test('buildings that cast none are left out, and the map is as without them', () => {
  const clear = simulatedWalk()
  const built = fit(clear, footprints)
  expect(built.words).toMatch(/left out/)
  expect(built.rssi).toEqual(fit(clear, []).rssi)
})

test('buildings that no path crosses are said to be beside the point', () => {
  expect(fit(shadowed, footprintsOf([box(900, 900, 950, 950)])).words).toMatch(/hardly any cell lies behind/)
})
