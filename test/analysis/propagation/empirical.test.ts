import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { Random } from '../../../common/maths/random'
import { ENVIRONMENTS } from '../../../common/stored/stations'
import { freeSpaceLossDb } from '../../../main/analysis/propagation/diffraction'
import {
  clutteredLossDb,
  foliageDb,
  hataDb,
  streetLevelDb,
  twoRayDb,
} from '../../../main/analysis/propagation/empirical'
import { sharedFile, sharedTest } from '../../support/shared'

test.each(ENVIRONMENTS)(
  'in %s, a loss grows with distance, falls with height and is never under free space’s',
  (environment) => {
    const random = new Random(1)
    for (let trial = 0; trial < 300; trial++) {
      const between = (low, high) => low * (high / low) ** random.next()
      const path = {
        frequencyMhz: between(400, 1000),
        distanceM: between(300, 30_000),
        stationHeightM: between(1.5, 150),
        deviceHeightM: 1.5,
      }
      const lossDb = clutteredLossDb(environment, path)
      expect(lossDb).toBeGreaterThanOrEqual(freeSpaceLossDb(path.distanceM, path.frequencyMhz))
      expect(clutteredLossDb(environment, { ...path, distanceM: 1.2 * path.distanceM })).toBeGreaterThan(
        lossDb,
      )
      expect(
        clutteredLossDb(environment, { ...path, stationHeightM: 1.2 * path.stationHeightM }),
      ).toBeLessThan(lossDb + 0.5)
      expect(
        clutteredLossDb(environment, { ...path, stationHeightM: 1.5, deviceHeightM: path.stationHeightM }),
      ).toBe(lossDb)
    }
  },
)

sharedTest('the published models give their worked values', () => {
  const { rows } = JSON.parse(readFileSync(sharedFile('reference', 'propagation.json'), 'utf8'))
  const checked = new Set()
  for (const { model, inputs, lossDb, toleranceDb } of rows) {
    const { environment, heightCorrection, percent, frequencyMhz, distanceM } = inputs
    const path = { ...inputs, stationHeightM: inputs.baseHeightM, deviceHeightM: inputs.mobileHeightM }
    const computed = {
      'two-ray': () => twoRayDb(path),
      'okumura-hata': () => heightCorrection === 'small-medium' && hataDb(path, environment),
      'p1411-street-level': () =>
        percent === 50 && distanceM > 65 && environment !== 'dense-urban' && streetLevelDb(path, environment),
      weissberger: () => foliageDb(frequencyMhz, inputs.depthM),
    }[model]?.()
    if (!computed) continue
    // ITU-R P.1812, which the paths follow, rounds the constant of free space by 0.05 dB.
    expect(Math.abs(computed - lossDb), JSON.stringify(inputs)).toBeLessThan(toleranceDb + 0.05)
    checked.add(model)
  }
  expect(checked.size).toBe(4)
})
