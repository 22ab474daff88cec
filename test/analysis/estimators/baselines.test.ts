import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { selectPoints } from '../../../common/geo/Points'
import { mean } from '../../../common/maths/statistics'
import { BASELINES } from '../../../common/stored/model'
import { createPredictor, fitModel } from '../../../main/analysis/estimators/estimators'
import { limitsExceeded, standardLossDb } from '../../../main/analysis/propagation/standardModels'
import { sharedFile, sharedTest } from '../../support/shared'
import { settingsOf, simulatedWalk } from './auto/simulatedWalk'

const { training } = simulatedWalk({ beacons: 300 })
const { cells } = training
const fit = (method) => fitModel(training, settingsOf({ method }))
const predict = (method, places) => createPredictor(fit(method)).predict(places, { sd: true })
const eastward = (...metres) => ({ east: Float64Array.from(metres), north: new Float64Array(metres.length) })

test('every baseline gives a level and an sd anywhere, and warns that it is a baseline', () => {
  for (const method of BASELINES) {
    const { rssi, sd } = predict(method, eastward(0, 50, 30_000))
    expect([...rssi].every(Number.isFinite) && sd.every((each) => each > 0), method).toBe(true)
    expect(fit(method).summary.warnings.map(({ key }) => key)).toContain('validation.baseline')
  }
})

test.each(['nearest', 'idw', 'idw-residual'])('%s passes through its cells', (method) => {
  expect(predict(method, selectPoints(cells, [7])).rssi[0]).toBeCloseTo(cells.rssi[7], 5)
})

test('far from the survey, IDW of the residuals falls with the trend, and plain IDW does not', () => {
  const fall = (method) => predict(method, eastward(10_000, 100_000)).rssi.reduce((near, far) => near - far)
  expect(fall('idw-residual')).toBeCloseTo(10 * fit('trend').summary.trend.eta, 1)
  expect(fall('idw')).toBeCloseTo(0, 1)
})

test('a standard model is the source less its loss, and an offset moves it to no bias', () => {
  // 13 dBm less 32.448 + 20 log 920.
  expect(predict('free-space', eastward(1000)).rssi[0]).toBeCloseTo(-78.72, 1)
  const [published, moved] = ['hata-urban', 'hata-urban-offset'].map((method) => predict(method, cells).rssi)
  expect(mean(moved)).toBeCloseTo(mean(cells.rssi), 6)
  expect(moved[0] - published[0]).toBeCloseTo(moved[50] - published[50], 6)
})

test('a model is marked for just those quantities that lie outside its range', () => {
  const link = { frequencyMhz: 920, stationHeightM: 30, deviceHeightM: 1.5, sourceDbm: 13 }
  expect(limitsExceeded('hata-urban', link, Float64Array.of(1500, 3000))).toEqual([])
  expect(limitsExceeded('hata-urban', link, Float64Array.of(500, 3000))).toEqual(['distanceM'])
  expect(limitsExceeded('cost231-hata', link, Float64Array.of(1500))).toEqual(['frequencyMhz'])
  expect(fit('hata-urban').summary.warnings.map(({ key }) => key)).toContain('validation.outsideRange')
})

const NAMES = {
  'free-space': () => 'free-space',
  'two-ray': () => 'two-ray',
  'log-distance': ({ exponent }) =>
    ({ 2.32: 'lora-oulu', 2.65: 'lora-dortmund', 1.6: 'lora-bonn', 2.75: 'lora-ghent' })[exponent],
  'okumura-hata': ({ environment, heightCorrection }) =>
    environment === 'urban' && (heightCorrection === 'large' ? 'hata-large-city' : 'hata-urban'),
  egli: () => 'egli',
  'cost231-hata': ({ cityDb }) => cityDb === 0 && 'cost231-hata',
  // At 10 m the loss is that in sight, for which free space stands in.
  'tr38901-nlos': ({ scenario, distanceM }) => distanceM > 10 && `3gpp-${scenario.toLowerCase()}`,
  'p1411-site-general': ({ environment, percent = 50 }) =>
    percent === 50 &&
    {
      'below-los': 'p1411-los',
      'below-nlos-high-rise': 'p1411-high-rise',
      'below-nlos-residential': 'p1411-residential',
    }[environment],
  'p1411-street-level': ({ environment, percent }) => percent === 50 && `p1411-street-${environment}`,
}

sharedTest('the standard models give the worked values', () => {
  const { rows } = JSON.parse(readFileSync(sharedFile('reference', 'propagation.json'), 'utf8'))
  const checked = new Set()
  for (const { model, inputs, lossDb, toleranceDb } of rows) {
    const name = NAMES[model]?.(inputs)
    if (!name) continue
    const { frequencyMhz, distanceM, baseHeightM = 1.5, mobileHeightM = 1.5 } = inputs
    const link = { frequencyMhz, stationHeightM: baseHeightM, deviceHeightM: mobileHeightM, sourceDbm: 0 }
    expect(Math.abs(standardLossDb(name, link, distanceM) - lossDb), JSON.stringify(inputs)).toBeLessThan(
      toleranceDb,
    )
    checked.add(name)
  }
  expect(checked.size).toBe(19)
})
