import { describe, expect, test } from 'vitest'
import { gridPoints } from '../../../common/geo/Grid'
import { Random } from '../../../common/maths/random'
import { clamp, exceedance, mean, sum, thinned } from '../../../common/maths/statistics'
import { userError, UserError } from '../../../common/messages/UserError'
import { NO_SERVER, NO_SF } from '../../../common/results/Network'
import { modelSettingsSchema } from '../../../common/stored/model'
import { distancesFrom } from '../../../main/analysis/cells/extent'
import { makeTraining } from '../../../main/analysis/estimators/Training'
import { createPredictor, fitModel } from '../../../main/analysis/estimators/estimators'
import { compareNetworks } from '../../../main/analysis/network/compareNetworks'
import { networkArea, stationArea } from '../../../main/analysis/network/coveredArea'
import { NearestSites } from '../../../main/analysis/network/field/NearestSites'
import type { Borrowing } from '../../../main/analysis/network/field/SharedField'
import { KrigingSystem, SimpleKriging } from '../../../main/analysis/network/field/SimpleKriging'
import { makeNetworkSurface } from '../../../main/analysis/network/makeNetworkSurface'
import { fitNetwork, type NetworkModel } from '../../../main/analysis/network/NetworkModel'
import { AnyStation, NetworkProbe, shareAbove } from '../../../main/analysis/network/NetworkProbe'
import { linksAt, whereNextInNetwork } from '../../../main/analysis/network/planNetwork'
import { validateNetwork } from '../../../main/analysis/network/validateNetwork'
import { layOutPlaces } from '../../../main/analysis/coverage/layOutPlaces'
import { fitted, simulatedTown, sourceOf, TOWN, trueShare, type Town } from './simulatedNetwork'

const BUDGET = {
  sf: 10,
  bandwidthKhz: 125,
  sensitivityDbm: -132,
  thresholdDbm: -115,
  gainDb: 0,
  gainsDb: [-9, -6, -3, 0, 1, 4],
}
const THRESHOLDS = [-120, -112, -120, -124]
const town = simulatedTown({
  stations: 4,
  packets: 2000,
  shared: 0.6,
  thresholds: (station) => THRESHOLDS[station],
})
const rows = town.walk()
const { tallied, model } = fitted(sourceOf(town, rows))

/** The mean of a figure over a sample of the surveyed places. */
function overPlaces(
  fit: NetworkModel,
  figure: (probe: NetworkProbe, eastM: number, northM: number) => number,
) {
  const probe = new NetworkProbe(fit, BUDGET)
  const { east, north } = fit.places
  return mean(
    thinned(Array.from(east.keys()), 300).map((place) => {
      probe.moveTo(east[place], north[place])
      return figure(probe, east[place], north[place])
    }),
  )
}

test('the nearest sites are those that a full search finds', () => {
  const random = new Random(3)
  const points = {
    east: new Float64Array(300).map(() => random.next()),
    north: new Float64Array(300).map(() => random.next()),
  }
  const nearest = new NearestSites(points, 7)
  for (let skipped = 0; skipped < 50; skipped++) {
    const [eastM, northM] = [2 * random.next() - 0.5, random.next()]
    const metres = distancesFrom(points, eastM, northM)
    const sorted = Array.from(metres.keys())
      .filter((i) => i !== skipped)
      .sort((a, b) => metres[a] - metres[b])
    nearest.find(eastM, northM, skipped)
    expect(Array.from(nearest.found)).toEqual(sorted.slice(0, 7))
  }
})

test('simple kriging from two sites solves its two equations', () => {
  const covariance = { nugget: 1, near: 3, far: 2, rangeM: 100 }
  const of = (metres: number) => 3 * Math.exp(-metres / 100) + 2 * Math.exp(-metres / 600)
  const sites = {
    east: Float64Array.of(-40, 110),
    north: Float64Array.of(0, 0),
    noise: Float64Array.of(0, 2),
  }
  const kriging = new SimpleKriging(sites, new KrigingSystem(covariance, 4))
  kriging.moveTo(0, 0)
  const [a, b] = [kriging.estimate(Float64Array.of(1, 0)), kriging.estimate(Float64Array.of(0, 1))]
  expect(6 * a + of(150) * b).toBeCloseTo(of(40), 2)
  expect(of(150) * a + 8 * b).toBeCloseTo(of(110), 2)
  expect(kriging.variance).toBeCloseTo(5 - a * of(40) - b * of(110), 2)
})

test('the chance that any station hears lies between the best one’s and that of independent ones', () => {
  const random = new Random(4)
  for (let trial = 0; trial < 200; trial++) {
    const chances = Array.from({ length: 1 + random.below(5) }, () => clamp(1.2 * random.next() - 0.1, 0, 1))
    const any = new AnyStation(0.8 * random.next(), chances.length)
    const all = any.of(chances)
    expect(all).toBeGreaterThanOrEqual(Math.max(...chances) - 1e-6)
    expect(all).toBeLessThanOrEqual(1 - chances.reduce((silent, chance) => silent * (1 - chance), 1) + 1e-6)
    expect(any.without(0)).toBeCloseTo(any.of(chances.slice(1)), 5)
  }
})

test('each receiver gets its own threshold', () => {
  model.summary.stations.forEach(({ threshold }, station) =>
    expect(Math.abs(threshold - THRESHOLDS[station])).toBeLessThan(2.5),
  )
})

test('the chance of being heard is nearer the truth than the true path loss alone would give', () => {
  for (const station of model.placed) {
    const errorOf = (chance: (probe: NetworkProbe, eastM: number, northM: number) => number) =>
      overPlaces(
        model,
        (probe, ...place) => (chance(probe, ...place) - town.chanceAt(station, ...place)) ** 2,
      )
    const byPathLoss = errorOf((_, ...place) =>
      exceedance(town.trendAt(station, ...place), Math.hypot(6, 3), THRESHOLDS[station]),
    )
    expect(errorOf((probe) => probe.link(station).heard)).toBeLessThan(0.7 * byPathLoss)
  }
})

test('packets that nobody heard are allowed for, so chances are lower than the file alone suggests', () => {
  const sparse = simulatedTown({ stations: 2, packets: 2500, sideM: 2500, shared: 0, thresholds: () => -116 })
  const source = sourceOf(sparse, sparse.walk())
  const { tallied: counts, model: allowing } = fitted(source)
  const naive = fitNetwork({
    ...counts,
    tallies: counts.tallies.map((tally) => ({ ...tally, complete: true })),
  })
  const biasOf = (fit: NetworkModel) =>
    overPlaces(fit, (probe, ...place) =>
      mean([0, 1].map((station) => probe.link(station).heard - sparse.chanceAt(station, ...place))),
    )
  expect(Math.abs(biasOf(allowing))).toBeLessThan(0.7 * biasOf(naive))
})

test('a planned station gets the others’ shadowing, and a wider interval', () => {
  const keen = simulatedTown({ stations: 4, packets: 1000, shared: 0.6, thresholds: () => -150 })
  const all = keen.walk()
  const planned = fitted(
    sourceOf(
      keen,
      all.filter(({ station }) => station !== 'gw3'),
    ),
  ).model
  const typical = { ...planned.levels.typical, borrowing: [0, 0] as Borrowing }
  const unaided = { ...planned, levels: { ...planned.levels, typical } }
  const position = planned.levels.stations[3].position
  function errorOf(fit: NetworkModel): number {
    const probe = new NetworkProbe(fit, BUDGET)
    const errors = thinned(
      all.filter(({ station }) => station === 'gw3'),
      300,
    ).map(({ lat, lon, rssi }) => {
      probe.moveTo(...town.frame.toLocal(lat, lon))
      return probe.link(position).level - rssi
    })
    return mean(errors.map((error) => error ** 2)) - mean(errors) ** 2
  }
  expect(planned.summary.stations[3]).toMatchObject({ status: 'planned', packets: 0, missed: 0 })
  expect(errorOf(planned)).toBeLessThan(0.9 * errorOf(unaided))
  expect(
    overPlaces(planned, (probe) => Math.abs(probe.link(3).level - probe.link(position).level)),
  ).toBeLessThan(1e-9)
  expect(overPlaces(planned, (probe) => probe.link(3).sd)).toBeGreaterThan(
    1.3 * overPlaces(planned, (probe) => probe.link(0).sd),
  )
})

test('stations whose shadowing has nothing in common borrow next to nothing', () => {
  const apart = simulatedTown({ stations: 4, packets: 1500, shared: 0, thresholds: () => -150 })
  expect(sum(fitted(sourceOf(apart, apart.walk())).model.levels.typical.borrowing)).toBeLessThan(0.2)
  expect(sum(model.levels.typical.borrowing)).toBeGreaterThan(0.5)
})

test('a station with few packets, none, no position or an impossible one stops nothing', () => {
  const source = sourceOf(
    town,
    rows.filter(({ station }, row) => station !== 'gw1' || row % 200 === 0),
  )
  source.stations[2].position = null
  source.stations[3].position = { lat: 0, lon: 0 }
  const { summary } = fitted(source, 'draft').model
  expect(summary.stations.map(({ status }) => status)).toEqual(['measured', 'few', 'unplaced', 'unplaced'])
  expect(() => fitted(sourceOf(town, rows.slice(0, 20)))).toThrow(/enough packets/)
})

test('the surface names the true best server, and its layers agree with each other', () => {
  const surface = makeNetworkSurface(model, { budget: BUDGET, confidence: 0.9, draft: false, side: 40 })
  const { east, north } = gridPoints(surface.grid)
  const near = Array.from(east.keys()).filter(
    (pixel) => surface.nearestM[pixel] < 60 && surface.best[pixel] !== NO_SERVER,
  )
  const shortfalls = near.map((pixel) => {
    const levels = model.placed.map((station) => town.levelAt(station, east[pixel], north[pixel]))
    return Math.max(...levels) - levels[surface.best[pixel]]
  })
  expect(mean(shortfalls)).toBeLessThan(1)
  for (const pixel of near) {
    const heard = surface.shares.map(({ heardPercent }) => heardPercent[pixel])
    expect(surface.anyPercent[pixel]).toBeGreaterThan(Math.max(...heard) - 1)
    expect(Math.abs(100 * surface.hearing[pixel] - sum(heard))).toBeLessThanOrEqual(2)
    expect(surface.shares.every(({ lostPercent }, station) => lostPercent[pixel] <= heard[station] + 1)).toBe(
      true,
    )
    expect(surface.lowestSf[pixel] !== NO_SF && surface.lowestSf[pixel] <= 10).toBe(
      surface.anyPercent[pixel] >= 90,
    )
  }
  const only = sum(surface.shares.map(({ onlyM2 }) => onlyM2))
  expect(only).toBeGreaterThan(0)
  expect(Math.max(...surface.shares.map(({ onlyM2 }) => onlyM2))).toBeLessThan(surface.coverage.coveredM2)
  expect(() =>
    makeNetworkSurface(model, { budget: BUDGET, confidence: 0.9, draft: false, side: 4000 }),
  ).toThrow(/too fine/)
})

test('a fit stops when it is cancelled', () => {
  const cancel = (fraction: number) => {
    if (fraction > 0.2) throw userError('error.cancelled')
  }
  expect(() => fitNetwork(tallied, 'draft', cancel)).toThrow(UserError)
})

test('of the hidden packets called so likely, about so many were heard', () => {
  const { reliability, stations } = validateNetwork(tallied, model, 300)
  const gaps = reliability.map(({ called, heard, packets }) => packets * Math.abs(called - heard))
  expect(sum(gaps) / sum(reliability.map(({ packets }) => packets))).toBeLessThan(0.04)
  expect(mean(stations.map(({ coverage95 }) => coverage95))).toBeGreaterThan(0.9)
})

test('the covered area’s interval holds the true area', () => {
  const { lowM2, highM2, outlineM2 } = networkArea(model, BUDGET)
  const trueM2 = outlineM2 * trueShare(town, model.places, BUDGET.thresholdDbm)
  expect(lowM2).toBeLessThan(trueM2)
  expect(highM2).toBeGreaterThan(trueM2)
  expect(highM2 - lowM2).toBeLessThan(0.15 * outlineM2)
})

test('a lone station’s area is the sum of its chances, and its interval holds the true area', () => {
  const lone = simulatedTown({ stations: 1, packets: 800, sideM: 1500, thresholds: () => -150 })
  const { packets, position } = sourceOf(lone, lone.walk()).stations[0]
  const fit = fitModel(
    makeTraining({ origin: TOWN, station: position, packets, cellM: 20 }),
    modelSettingsSchema.parse({ method: 'thesis' }),
  )
  const predictor = createPredictor(fit)
  const { lowM2, expectedM2, highM2, outlineM2 } = stationArea(fit, predictor, -105)
  const lattice = layOutPlaces(fit.cells, null, [])
  const { rssi, sd } = predictor.predict(lattice, { sd: true })
  expect(expectedM2 / outlineM2).toBeCloseTo(
    mean(rssi.map((level, place) => exceedance(level, sd[place], -105))),
    2,
  )
  const trueM2 = outlineM2 * trueShare(lone, fit.cells, -105)
  expect([lowM2, trueM2, highM2]).toEqual([lowM2, trueM2, highM2].toSorted((a, b) => a - b))
  expect(highM2 - lowM2).toBeLessThan(0.3 * outlineM2)
})

test('the levels that arrive keep their mean, however they crowd above the floor', () => {
  for (const excess of [1.5, 3, 6, 12, 30]) {
    const shares = Array.from({ length: 800 }, (_, step) =>
      shareAbove(excess - 120, 5, (step + 0.5) / 10 - 120, -120),
    )
    expect(sum(shares) / 10 / excess).toBeCloseTo(1, 1)
  }
})

test('where next lowers the doubt with every place, in more than one station’s area', () => {
  const { sdBefore, places } = whereNextInNetwork(model, tallied, layOutPlaces(model.places, null, []), 6)
  const sds = [sdBefore, ...places.map(({ sdAfter }) => sdAfter)]
  expect(places).toHaveLength(6)
  expect(sds.slice(1).every((sd, i) => sd < sds[i])).toBe(true)
  const probe = new NetworkProbe(model, BUDGET)
  expect(new Set(places.map((place) => linksAt(model, probe, place).links[0].name)).size).toBeGreaterThan(1)
})

describe('before and after', () => {
  const lone = simulatedTown({ stations: 1, packets: 1500, sideM: 1000, thresholds: () => -150 })
  const before = fitted(sourceOf(lone, lone.walk())).model
  const against = (...walk: Parameters<Town['walk']>) =>
    compareNetworks(before, fitted(sourceOf(lone, lone.walk(...walk))).model)

  test('another walk with nothing changed marks next to nothing', () => {
    const { meanChangeDb, betterShare, worseShare } = against(2)
    expect(Math.abs(meanChangeDb)).toBeLessThan(0.7)
    expect(betterShare + worseShare).toBeLessThan(0.08)
  })

  test('an antenna that gains 4 dB to the east and loses 4 dB to the west is seen to', () => {
    const { grid, verdict, betterShare, worseShare } = against(1, 2, (_, eastM) => 4 * Math.sign(eastM))
    const { east } = gridPoints(grid)
    expect(Math.min(betterShare, worseShare)).toBeGreaterThan(0.2)
    expect(verdict.some((sign, pixel) => sign * east[pixel] < -60)).toBe(false)
  })
})
