import { describe, expect, test } from 'vitest'
import { Random } from '../../../common/maths/random'
import { coveredShare } from '../../../common/results/Coverage'
import { editStation } from '../../../common/stored/manifest'
import { antennaSchema } from '../../../common/stored/stations'
import { Results } from '../../../main/workbench/core/Results'
import { networkPredictionResult } from '../../../main/workbench/results/links'
import { modelResult } from '../../../main/workbench/results/model'
import { coverageResult } from '../../../main/workbench/results/network'
import { networkSummaryResult } from '../../../main/workbench/results/stations'
import { loadStudy } from '../../../main/workbench/study/loadStudy'
import { scratchFile } from '../../support/scratch'
import { sharedFile, sharedTest } from '../../support/shared'
import { positionsIn, simulatedTown, stationsCsv, studyOf } from '../../support/simulatedNetwork'

const results = new Results()
const planning =
  (name, position, heightM = null) =>
  (draft) =>
    editStation(draft, name, { position, antenna: antennaSchema.parse({ heightM }) })
const coverageOf = (study) => results.get(coverageResult({ ...study, gridSide: 40 }))

/** One station's figures at some places. */
async function linksTo(study, name, positions) {
  const columns = await results.get(networkPredictionResult(study, positions))
  const index = study.stations.findIndex((station) => station.name === name)
  const of = (column) => Array.from(columns[column].filter((_, at) => at % study.stations.length === index))
  return { level: of('level'), sd: of('sd'), heard: of('heard'), arrived: of('arrived') }
}

describe.each([
  [1, 1],
  [2, 2],
  [3, 3],
])('%i stations, seed %i', (stations, seed) => {
  const town = simulatedTown({ stations, packets: 500, sideM: 2000, seed })
  const rows = town.walk(seed)
  const random = new Random(seed)
  const anywhere = () => [2000 * random.next() - 1000, 2000 * random.next() - 1000]
  const places = positionsIn(town, Array.from({ length: 40 }, anywhere))
  const study = studyOf(town, rows)
  const withPlanned = (place, heightM) =>
    studyOf(town, rows, undefined, planning('new', town.frame.toLatLon(...place), heightM))

  test('a distant station changes nothing', async () => {
    const far = withPlanned([0, 30_000], 30)
    expect(await linksTo(far, 'gw0', places)).toEqual(await linksTo(study, 'gw0', places))
    expect(Math.max(...(await linksTo(far, 'new', places)).heard)).toBeLessThan(0.02)
    expect(coveredShare(await coverageOf(far))).toBeCloseTo(coveredShare(await coverageOf(study)), 2)
  })

  test('no place loses coverage by another station, be it planned or known from one stray packet', async () => {
    const [eastM, northM] = anywhere()
    const stray = { name: 'stray', ...town.frame.toLatLon(eastM, northM) }
    const packet = {
      packet: 9000,
      station: 'stray',
      ...town.frame.toLatLon(eastM + 1500, northM),
      rssi: -119,
    }
    const before = await coverageOf(study)
    for (const more of [
      withPlanned(anywhere()),
      studyOf({ ...town, stations: [...town.stations, stray] }, [...rows, packet]),
    ]) {
      const { grid, percent } = await coverageOf(more)
      expect(grid).toEqual(before.grid)
      expect(percent.filter((each, pixel) => each < before.percent[pixel] - 1e-3)).toHaveLength(0)
    }
  })

  test('a planned mast hears its doorstep, and a higher one hears more', async () => {
    const [eastM, northM] = anywhere()
    const ray = positionsIn(
      town,
      [20, 1500, 3000].map((metres) => [eastM + metres, northM]),
    )
    const heard = []
    for (const heightM of [3, 20, 100])
      heard.push((await linksTo(withPlanned([eastM, northM], heightM), 'new', ray)).heard)
    for (const [doorstep] of heard) expect(doorstep).toBeGreaterThan(0.95)
    for (const at of [1, 2])
      expect([heard[0][at] < heard[1][at], heard[1][at] < heard[2][at]]).toEqual([true, true])
  })

  test('hearing falls with the level, to nothing far under the sensitivity', async () => {
    const heard = []
    for (const extraLossDb of [0, 5, 15, 90]) {
      const weaker = studyOf(town, rows, undefined, (draft) => (draft.link.extraLossDb = extraLossDb))
      heard.push((await linksTo(weaker, 'gw0', places)).heard)
    }
    for (const [step, chances] of heard.slice(1).entries())
      expect(chances.filter((chance, at) => chance > heard[step][at])).toEqual([])
    expect(Math.max(...heard.at(-1))).toBeLessThan(1e-3)
  })
})

test('shuffling or splitting a file with packet numbers changes nothing', async () => {
  const town = simulatedTown({ stations: 4, packets: 1500 })
  // An outage shows only in the order of the packets.
  const rows = town
    .walk()
    .filter(({ station, packet }) => station !== 'gw1' || packet < 500 || packet >= 1100)
  const stationsFile = scratchFile('stations.csv', stationsCsv(town))
  async function answerFrom(...parts) {
    const lines = (part) =>
      part.map(({ packet, station, lat, lon, rssi }) =>
        [packet, station, lat.toFixed(6), lon.toFixed(6), rssi.toFixed(1)].join(),
      )
    const files = parts.map((part, at) =>
      scratchFile(`part${at}.csv`, ['packet,station,lat,lon,rssi', ...lines(part)].join('\n')),
    )
    const study = await loadStudy(files, { stationsFile })
    const { stations } = await results.get(networkSummaryResult(study))
    const misses = Object.fromEntries(
      stations.map(({ name, missed, outages }) => [name, [missed, outages.length]]),
    )
    return { misses, share: coveredShare(await coverageOf(study)) }
  }
  const whole = await answerFrom(rows)
  expect(whole.misses.gw1[1]).toBe(1)
  const shuffled = Array.from(new Random(1).sample(rows.length, rows.length), (row) => rows[row])
  for (const parts of [
    [rows.slice(501), rows.slice(0, 501)],
    [shuffled.slice(0, 300), shuffled.slice(300)],
  ])
    expect(await answerFrom(...parts)).toEqual({ ...whole, share: expect.closeTo(whole.share, 6) })
})

test('the step from no packets to a few to many is smooth, at one spot too', async () => {
  const town = simulatedTown({ stations: 1, packets: 1 })
  const { eastM, northM } = town.stations[0]
  const spot = town.frame.toLatLon(eastM + 300, northM)
  const places = positionsIn(town, [
    [eastM + 300, northM],
    [eastM, northM + 1000],
  ])
  const steps = []
  for (const count of [0, 1, 2, 29, 30, 31, 120]) {
    const rows = Array.from({ length: count }, (_, packet) => ({
      packet,
      station: 'gw0',
      ...spot,
      rssi: -90 + (packet % 2),
    }))
    steps.push(await linksTo(studyOf(town, rows), 'gw0', places))
  }
  const [none, one, , few, enough, more, many] = steps
  expect(Math.abs(one.level[0] + 90)).toBeLessThan(0.3 * Math.abs(none.level[0] + 90))
  expect(many.level[0]).toBeCloseTo(-89.5, -0.5)
  expect(many.sd[1]).toBeGreaterThan(2 * many.sd[0])
  for (const other of [enough, more, many]) expect(Math.abs(other.level[1] - few.level[1])).toBeLessThan(0.5)
})

sharedTest('a station’s cells suit its own packets, whatever the others heard', async () => {
  const study = await loadStudy([sharedFile('oddities', 'town-and-long-trip.csv')], { stationName: 'home' })
  expect(study.cellM).toBeLessThan(Math.max(...study.stations.map(({ cellM }) => cellM)))
  expect(Math.abs((await results.get(modelResult(study))).summary.trend.eta - 2.7)).toBeLessThan(0.3)
})
