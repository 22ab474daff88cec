import { expect, test } from 'vitest'
import { exceedance } from '../../../common/maths/statistics'
import { surveyOutline } from '../../../common/results/Coverage'
import { linkBudget } from '../../../common/results/LinkBudget'
import { newManifest } from '../../../common/stored/manifest'
import { coverageOf } from '../../../main/analysis/coverage/coverageOf'
import { pixelsInside } from '../../../main/analysis/coverage/MapArea'
import { Links } from '../../../main/analysis/reception/Links'
import { ORIGIN, points } from '../../support/buildings'

test('exceedance follows the normal distribution, and is certain with no spread', () => {
  expect(exceedance(-100, 5, -100)).toBeCloseTo(0.5, 6)
  expect(exceedance(-100, 5, -105)).toBeCloseTo(0.8413447, 6)
  expect(exceedance(-100, 5, -90)).toBeCloseTo(0.0227501, 6)
  expect([exceedance(-99, 0, -100), exceedance(-101, 0, -100)]).toEqual([1, 0])
})

test('a signal that falls evenly with distance covers a disc of the right size, inside the outline only', () => {
  const grid = { origin: ORIGIN, westM: -300, northM: 300, stepM: 2, columns: 300, rows: 300 }
  const rssi = Float32Array.from({ length: 300 * 300 }, (_, pixel) => {
    return -80 - 0.2 * Math.hypot(2 * (pixel % 300) - 299, 2 * Math.floor(pixel / 300) - 299)
  })
  const northernHalf = { ...points([-245, 5], [245, 5], [245, 245], [-245, 245]), sizeM: 10 }
  const budget = {
    ...linkBudget({ manifest: newManifest('walk'), radio: {} }),
    thresholdDbm: -120,
    fadeMarginDb: null,
  }
  const receiver = {
    level: 'rssi',
    nominalDbm: -132,
    thresholdDbm: null,
    fadingDb: 4,
    fadingShare: 0,
    strayLoss: 0,
  }
  const network = { level: 'rssi', correlation: 0.3, stations: [{ receiver, packets: 100 }] }
  const links = new Links(network, budget, [{ rssi, sd: rssi.map(() => 4) }])
  const polygons = [[surveyOutline(northernHalf)]]
  const coverage = coverageOf({ grid, polygons, inside: pixelsInside(grid, polygons) }, links, {}, 0.9)

  const radiusM = (40 - 1.28155 * 4) / 0.2
  expect(coverage.outlineM2).toBe(500 * 250)
  expect(coverage.coveredM2 / ((Math.PI * radiusM ** 2) / 2)).toBeCloseTo(1, 2)
  for (const [index, expectedM] of [radiusM, 200].entries()) {
    const vertices = coverage.contours[index].lines.flat()
    expect(vertices.length).toBeGreaterThan(100)
    expect(
      vertices.filter(([east, north]) => north < 0 || Math.abs(Math.hypot(east, north) - expectedM) > 0.1),
    ).toEqual([])
  }
})

test('the default threshold is the sensitivity plus a margin, for the radio that the survey states', () => {
  const manifest = newManifest('walk')
  expect(linkBudget({ manifest, radio: {} })).toMatchObject({ sensitivityDbm: -132, thresholdDbm: -122 })
  expect(linkBudget({ manifest, radio: { sf: 7, bandwidthKhz: 500 } }).sensitivityDbm).toBe(-117)
})

test('what a survey used is kept apart from what is judged, and whatever is assumed is said', () => {
  const budgetWith = (link, radio = {}, origin = { lat: 35, lon: 136 }) => {
    const manifest = newManifest('walk')
    Object.assign(manifest.link, link)
    const { remarks, ...budget } = linkBudget({ manifest, radio, origin })
    return { ...budget, remarks: remarks.map(({ key }) => key) }
  }
  expect(budgetWith({ sf: 7, powerDbm: 20, deviceGainDb: 2, extraLossDb: 5 })).toMatchObject({
    surveyed: { sf: 10, powerDbm: 13 },
    sensitivityDbm: -123,
    gainDb: 4,
    remarks: ['budget.surveySf', 'budget.surveyPower', 'budget.frequency'],
  })
  expect(budgetWith({ surveySf: 7, surveyPowerDbm: 20, frequencyMhz: 868 })).toMatchObject({
    sf: 7,
    gainDb: 0,
    remarks: [],
  })
  expect(budgetWith({ surveySf: 7 }, { sf: 12, frequencyMhz: 868 })).toMatchObject({
    sf: 12,
    remarks: ['budget.statedSf'],
  })
  expect(budgetWith({}, { sf: 7 }, { lat: 48.4, lon: 10 }).remarks).toEqual(['budget.japanFrequency'])
})
