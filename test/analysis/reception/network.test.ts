import { describe, expect, onTestFinished, test } from 'vitest'
import { gridPoints } from '../../../common/geo/Grid'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import { Random } from '../../../common/maths/random'
import { clamp, exceedance, mean, sum, thinned } from '../../../common/maths/statistics'
import { NO_SERVER, NO_SF } from '../../../common/results/Network'
import { AnyStation } from '../../../main/analysis/reception/AnyStation'
import { Results, runInline } from '../../../main/workbench/core/Results'
import { comparisonResult } from '../../../main/workbench/results/comparison'
import { networkPredictionResult, networkProbeResult } from '../../../main/workbench/results/links'
import { requestsOf } from '../../../main/workbench/results/model'
import {
  coveredAreaResult,
  networkSurfaceResult,
  networkValidationResult,
} from '../../../main/workbench/results/network'
import { nextPlacesResult } from '../../../main/workbench/results/nextPlaces'
import { ResultWorkers } from '../../../main/workbench/results/ResultWorkers'
import { areaResult, networkSummaryResult } from '../../../main/workbench/results/stations'
import { studyFor, type Study } from '../../../main/workbench/study/Study'
import { positionsOf } from '../../../common/geo/Points'
import { simulatedTown, studyOf, trueShare } from '../../support/simulatedNetwork'
import { terrainOf } from '../../support/terrain'

const THRESHOLDS = [-120, -112, -120, -124]
const town = simulatedTown({
  stations: 4,
  packets: 2000,
  shared: 0.6,
  thresholds: (station) => THRESHOLDS[station],
})
const rows = town.walk()
const study = studyOf(town, rows, undefined, (draft) => (draft.planning.options.thresholdDbm = -108))
const results = new Results()

/** Every station's links from some of the places that were walked. `column[at(place, name)]` is one of them. */
async function linksOf(given: Study, walked = rows, within = town) {
  const places = thinned(walked, 300)
  const columns = await results.get(networkPredictionResult(given, positionsOf(places)))
  const at = (place: number, name: string) =>
    place * given.stations.length + given.stations.findIndex((station) => station.name === name)
  const over = (name: string, figure: (link: number, place: [number, number]) => number) =>
    places.map(({ lat, lon }, place) => figure(at(place, name), within.frame.toLocal(lat, lon)))
  return { ...columns, over }
}

test('the chance that any station hears lies between the best one’s and that of independent ones', () => {
  const random = new Random(4)
  for (let trial = 0; trial < 200; trial++) {
    const chances = Array.from({ length: 1 + random.below(5) }, () => clamp(1.2 * random.next() - 0.1, 0, 1))
    const any = new AnyStation(0.8 * random.next())
    const all = any.of(chances)
    expect(all).toBeGreaterThanOrEqual(Math.max(...chances) - 1e-6)
    expect(all).toBeLessThanOrEqual(1 - chances.reduce((silent, chance) => silent * (1 - chance), 1) + 1e-6)
    expect(any.without(chances[0])).toBeCloseTo(any.of(chances.slice(1)), 5)
    expect(any.with(chances[0])).toBeCloseTo(all, 5)
  }
})

test('each receiver gets its own threshold', async () => {
  for (const { name, threshold } of (await results.get(networkSummaryResult(study))).stations)
    expect(Math.abs(threshold - THRESHOLDS[name.slice(2)])).toBeLessThan(2.5)
})

test('the chance of being heard is nearer the truth than the true path loss alone would give', async () => {
  const { heard, over } = await linksOf(study)
  town.stations.forEach(({ name }, station) => {
    const errorOf = (chance) =>
      mean(over(name, (link, place) => (chance(link, place) - town.chanceAt(station, ...place)) ** 2))
    const byPathLoss = errorOf((_, place) =>
      exceedance(town.trendAt(station, ...place), Math.hypot(6, 3), THRESHOLDS[station]),
    )
    expect(errorOf((link) => heard[link])).toBeLessThan(0.7 * byPathLoss)
  })
})

test('packets that nobody heard are not in the file, and that does not make a sparse network look good', async () => {
  const sparse = simulatedTown({ stations: 2, packets: 2500, sideM: 2500, shared: 0, thresholds: () => -116 })
  const walked = sparse.walk()
  const { heard, over } = await linksOf(studyOf(sparse, walked), walked, sparse)
  for (const [station, { name }] of sparse.stations.entries())
    expect(
      Math.abs(mean(over(name, (link, place) => heard[link] - sparse.chanceAt(station, ...place)))),
    ).toBeLessThan(0.06)
})

test('a planned station gets the others’ shadowing, and a wider interval', async () => {
  const keen = simulatedTown({ stations: 4, packets: 1000, shared: 0.6, thresholds: () => -150 })
  const all = keen.walk()
  const planned = studyOf(
    keen,
    all.filter(({ station }) => station !== 'gw3'),
  )
  const { level, sd, over } = await linksOf(planned, all, keen)
  const variance = (errors) => mean(errors.map((error) => error ** 2)) - mean(errors) ** 2
  const errors = over('gw3', (link, place) => level[link] - keen.levelAt(3, ...place))
  const ofTrueTrend = over('gw3', (_, place) => keen.trendAt(3, ...place) - keen.levelAt(3, ...place))
  expect(variance(errors)).toBeLessThan(0.9 * variance(ofTrueTrend))
  expect(mean(over('gw3', (link) => sd[link]))).toBeGreaterThan(1.3 * mean(over('gw0', (link) => sd[link])))
  const { stations } = await results.get(networkSummaryResult(planned))
  expect(stations[3]).toMatchObject({ status: 'planned', packets: 0, missed: 0 })
})

test('stations whose shadowing has nothing in common borrow next to nothing', async () => {
  const apart = simulatedTown({ stations: 4, packets: 1500, shared: 0, thresholds: () => -150 })
  const borrowed = async (given) => sum((await results.get(requestsOf(given).shared)).lending?.shares ?? [])
  expect(await borrowed(studyOf(apart, apart.walk()))).toBeLessThan(0.3)
  expect(await borrowed(study)).toBeGreaterThan(0.5)
})

test('a station with few packets, no position or an impossible one stops nothing', async () => {
  const thin = studyOf(
    town,
    rows.slice(0, 1500).filter(({ station }, row) => station !== 'gw1' || row % 200 === 0),
  )
  thin.stations[2].station = null
  thin.stations[3].station = { lat: 0, lon: 0 }
  const { stations } = await results.get(networkSummaryResult(studyFor(thin, thin.stations[0])))
  expect(stations.map(({ status }) => status)).toEqual(['measured', 'few', 'unplaced', 'unplaced'])
})

test('the surface names the true best server, and its layers agree with each other', async () => {
  const surface = await results.get(networkSurfaceResult({ ...study, gridSide: 40 }))
  const { east, north } = gridPoints(surface.grid)
  const frame = new LocalFrame(surface.grid.origin)
  const near = Array.from(east.keys()).filter(
    (pixel) => surface.nearestM[pixel] < 60 && surface.best[pixel] !== NO_SERVER,
  )
  const shortfalls = near.map((pixel) => {
    const { lat, lon } = frame.toLatLon(east[pixel], north[pixel])
    const margins = THRESHOLDS.map(
      (threshold, station) => town.levelAt(station, ...town.frame.toLocal(lat, lon)) - threshold,
    )
    return Math.max(...margins) - margins[surface.best[pixel]]
  })
  expect(mean(shortfalls)).toBeLessThan(1)
  for (const pixel of near) {
    const heard = surface.shares.map(({ heardPercent }) => heardPercent[pixel])
    expect(heard[surface.best[pixel]]).toBeGreaterThanOrEqual(0.95 * Math.max(...heard) - 1)
    expect(surface.anyPercent[pixel]).toBeGreaterThan(Math.max(...heard) - 1)
    expect(Math.abs(100 * surface.hearing[pixel] - sum(heard))).toBeLessThanOrEqual(2)
    expect(surface.shares.every(({ lostPercent }, station) => lostPercent[pixel] <= heard[station] + 1)).toBe(
      true,
    )
    expect(surface.lowestSf[pixel] !== NO_SF && surface.lowestSf[pixel] <= 10).toBe(
      surface.anyPercent[pixel] >= 90,
    )
  }
  expect(sum(surface.shares.map(({ onlyM2 }) => onlyM2))).toBeGreaterThan(0)
  expect(Math.max(...surface.shares.map(({ onlyM2 }) => onlyM2))).toBeLessThan(surface.coverage.coveredM2)
  expect(() => networkSurfaceResult({ ...study, gridSide: 4000 })).toThrow(/too fine/)
})

test('the counted pixels alone give the same areas', async () => {
  const coarse = { ...study, gridSide: 40 }
  const areasOf = async (quality) => {
    const { coverage, shares } = await results.get(networkSurfaceResult(coarse, quality))
    return [
      coverage.coveredM2,
      coverage.outlineM2,
      ...shares.flatMap(({ bestM2, onlyM2 }) => [bestM2, onlyM2]),
    ]
  }
  expect(await areasOf('counted')).toEqual(await areasOf('exact'))
})

test('stations computed side by side give the same results, and share one terrain', async () => {
  const few = {
    ...studyOf(town, rows.slice(0, 400)),
    terrain: terrainOf(() => 5, { sideM: 200 }),
    gridSide: 20,
  }
  const workers = new ResultWorkers({ most: 2, alone: true })
  onTestFinished(() => workers.close())
  const sent = new Set()
  const run = (request, ...rest) =>
    request.title ? sent.add(request.name) && workers.run(request, ...rest) : undefined
  const spread = new Results(runInline, undefined, { lanes: 2, leastItems: 3, run })
  for (const request of [networkSurfaceResult(few), networkValidationResult(few)])
    expect(await spread.get(request)).toEqual(await results.get(request))
  expect([...sent]).toEqual(expect.arrayContaining(['fit', 'stationSurface', 'stationScore']))
  expect((await spread.get(requestsOf(few).stations[1].fit)).surroundings.terrain).toBe(few.terrain)
})

test('of the hidden packets called so likely, about so many were heard', async () => {
  const { reliability, stations } = await results.get(networkValidationResult(study, 300))
  const gaps = reliability.map(({ called, heard, packets }) => packets * Math.abs(called - heard))
  expect(sum(gaps) / sum(reliability.map(({ packets }) => packets))).toBeLessThan(0.04)
  expect(mean(stations.map(({ coverage95 }) => coverage95))).toBeGreaterThan(0.9)
})

test.each([
  ['a network', town, study],
  ['a lone station', ...loneTown()],
])('the interval of the area that %s covers holds the true area', async (_, within, given) => {
  const { lowM2, highM2, outlineM2 } = await results.get(coveredAreaResult(given))
  const trueM2 = outlineM2 * trueShare(within, await results.get(areaResult(given)), -108)
  expect([lowM2, trueM2, highM2]).toEqual([lowM2, trueM2, highM2].toSorted((a, b) => a - b))
  expect(highM2 - lowM2).toBeLessThan(0.2 * outlineM2)
})

function loneTown() {
  const lone = simulatedTown({ stations: 1, packets: 800, sideM: 1500, thresholds: () => -150 })
  const edit = (draft) => {
    draft.planning.options.thresholdDbm = -108
    draft.model.method = 'thesis'
  }
  return [lone, studyOf(lone, lone.walk(), undefined, edit)]
}

test('where next lowers the standard deviation with every place, in more than one station’s area', async () => {
  const { sdBefore, places } = await results.get(nextPlacesResult(study))
  const sds = [sdBefore, ...places.map(({ sdAfter }) => sdAfter)]
  expect(places).toHaveLength(5)
  expect(sds.slice(1).every((sd, i) => sd < sds[i])).toBe(true)
  const servers = new Set()
  for (const place of places) servers.add((await results.get(networkProbeResult(study, place)))[0].name)
  expect(servers.size).toBeGreaterThan(1)
})

describe('before and after', () => {
  const lone = simulatedTown({ stations: 1, packets: 1500, sideM: 1000, thresholds: () => -150 })
  const before = studyOf(lone, lone.walk())
  const against = (...walk) => results.get(comparisonResult(before, studyOf(lone, lone.walk(...walk))))

  test('another walk with nothing changed marks next to nothing', async () => {
    const { meanChangeDb, betterShare, worseShare } = await against(2)
    expect(Math.abs(meanChangeDb)).toBeLessThan(0.7)
    expect(betterShare + worseShare).toBeLessThan(0.08)
  })

  test('an antenna that gains 4 dB to the east and loses 4 dB to the west is seen to', async () => {
    const { grid, verdict, betterShare, worseShare } = await against(1, 2, (_, eastM) => 4 * Math.sign(eastM))
    const east = gridPoints(grid).east.map((eastM) => eastM + lone.stations[0].eastM)
    expect(Math.min(betterShare, worseShare)).toBeGreaterThan(0.2)
    expect(verdict.some((sign, pixel) => sign * east[pixel] < -60)).toBe(false)
  })
})
