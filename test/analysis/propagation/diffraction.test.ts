import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  diffraction as overScan,
  EFFECTIVE_EARTH_RADIUS_M,
  freeSpaceLossDb,
  fresnelRadiusM,
} from '../../../main/analysis/propagation/diffraction'
import { scanProfile } from '../support/reference'
import { sharedFile, sharedTest } from '../../support/shared'

const LORA = {
  frequencyMhz: 920,
  polarisation: 'vertical',
  earthRadiusM: EFFECTIVE_EARTH_RADIUS_M,
  seaShare: 0,
}

const diffraction = (path, radio) => overScan(scanProfile(path, radio.earthRadiusM), path.obstacles, radio)

function pathOf(distancesM, groundM, stationHeightM, receiverHeightM, clutterM = groundM.map(() => 0)) {
  return {
    distancesM,
    groundM,
    obstacles: {
      count: groundM.length - 2,
      distancesM: distancesM.slice(1, -1),
      topsM: groundM.map((each, at) => each + clutterM[at]).slice(1, -1),
    },
    stationM: groundM[0] + stationHeightM,
    receiverM: groundM.at(-1) + receiverHeightM,
  }
}

sharedTest("all 19 runs of the ITU's validation set agree within 0.01 dB", () => {
  const profiles = JSON.parse(readFileSync(sharedFile('reference', 'diffraction.json'), 'utf8'))
  const errors = profiles.flatMap(({ runs, distanceKm, groundM, clutterM }) =>
    runs.map((run) => {
      const distancesM = distanceKm.map((km) => km * 1000)
      const path = pathOf(distancesM, groundM, run.txAboveGroundM, run.rxAboveGroundM, clutterM)
      const frequencyMhz = run.frequencyGhz * 1000
      const polarisation = run.polarisation === 1 ? 'horizontal' : 'vertical'
      const radio = {
        frequencyMhz,
        polarisation,
        earthRadiusM: run.earthRadiusKm * 1000,
        seaShare: run.seaShare,
      }
      expect(scanProfile(path, radio.earthRadiusM)).toMatchObject({
        smoothStationM: expect.closeTo(run.hstdM, 2),
        smoothReceiverM: expect.closeTo(run.hsrdM, 2),
      })
      expect(
        freeSpaceLossDb(Math.hypot(distancesM.at(-1), path.stationM - path.receiverM), frequencyMhz),
      ).toBeCloseTo(run.freeSpaceDb, 2)
      return Math.abs(diffraction(path, radio).lossDb - run.medianDiffractionDb)
    }),
  )
  expect(errors).toHaveLength(19)
  expect(Math.max(...errors)).toBeLessThan(0.0001)
})

test('an edge that grazes the ray costs 6 dB and the Bullington correction, and one clear of the zone nothing', () => {
  const lossDb = (edgeM) => diffraction(pathOf([0, 100, 200], [0, 0, 0], 50, 50, [0, edgeM, 0]), LORA).lossDb
  expect(lossDb(50)).toBeCloseTo(6.03 + (1 - Math.exp(-6.03 / 6)) * 10, 1)
  expect(lossDb(50 - 0.6 * fresnelRadiusM(100, 100, 920))).toBe(0)
})

const between = (min, max) => fc.integer({ min: min * 10, max: max * 10 }).map((tenths) => tenths / 10)
const links = fc.record({
  groundM: fc.array(between(0, 300), { minLength: 3, maxLength: 40 }),
  stepM: between(1, 2000),
  stationM: between(0.1, 80),
  receiverM: between(0.1, 80),
})
const lossOf = ({ groundM, stepM, stationM, receiverM }, clutterM?) =>
  diffraction(
    pathOf(
      groundM.map((_, at) => at * stepM),
      groundM,
      stationM,
      receiverM,
      clutterM,
    ),
    LORA,
  ).lossDb

test('the loss is the same both ways and at any altitude, and is never a gain', () => {
  fc.assert(
    fc.property(links, (link) => {
      const lossDb = lossOf(link)
      expect(lossDb).toBeGreaterThanOrEqual(0)
      expect(
        lossOf({
          ...link,
          groundM: link.groundM.toReversed(),
          stationM: link.receiverM,
          receiverM: link.stationM,
        }),
      ).toBeCloseTo(lossDb, 4)
      expect(lossOf({ ...link, groundM: link.groundM.map((each) => each + 1000) })).toBeCloseTo(lossDb, 4)
    }),
    { seed: 1812, numRuns: 300 },
  )
})

test('a roof never lessens the loss', () => {
  fc.assert(
    fc.property(links, fc.nat(), between(0, 100), (link, where, roofM) => {
      const clutterM = link.groundM.map((_, at) => (at === where % link.groundM.length ? roofM : 0))
      expect(lossOf(link, clutterM)).toBeGreaterThanOrEqual(lossOf(link) - 0.01)
    }),
    { seed: 1812, numRuns: 300 },
  )
})
