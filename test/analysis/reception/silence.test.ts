import { expect, test } from 'vitest'
import { rangeOf } from '../../../common/maths/statistics'
import { inferSilence, missedBy } from '../../../main/analysis/reception/inferSilence'
import { sourceOf } from '../../../main/survey/capture/captureFormat'
import { loadStudy } from '../../../main/workbench/study/loadStudy'
import { sharedFile, sharedTest } from '../../support/shared'
import { simulatedTown, studyOf } from '../../support/simulatedNetwork'

const town = simulatedTown({ stations: 4, packets: 1500 })
const rows = town.walk()
const sent = new Set(rows.map(({ packet }) => packet)).size
const heardBy = (name: string, among = rows) => among.filter(({ station }) => station === name).length
const listenersOf = ({ stations }) => ({
  stations: stations.map((each) => ({ ...each, position: each.station })),
})
const sourceOf = (...given: Parameters<typeof studyOf>) => listenersOf(studyOf(...given))
const missesOf = ({ stations }: ReturnType<typeof sourceOf>) => {
  const silence = inferSilence(stations)
  return stations.map((_, station) => missedBy(silence, station).length)
}
const keysOf = ({ stations }: ReturnType<typeof sourceOf>) =>
  inferSilence(stations).warnings.map(({ key }) => key)

test.each([[['packet']], [['seq', 'timeMs']], [['timeMs']], [[]]])(
  'a packet that another station heard is a miss, when tied by position and %j',
  (columns) => {
    expect(missesOf(sourceOf(town, rows, columns))).toEqual(
      town.stations.map(({ name }) => sent - heardBy(name)),
    )
  },
)

test('laptops with logs and clocks of their own are tied by counter, and miss only while they log', () => {
  const source = sourceOf(town, rows, ['packet', 'seq', 'timeMs'])
  source.stations.forEach(({ origins, packets, name }, station) => {
    origins[0] = { id: name, indices: Uint32Array.from(packets.lat.keys()), knowsLosses: false }
    packets.timeMs = packets.timeMs.map((time) => time + 15_000 * station)
  })
  const expected = town.stations.map(({ name }) => {
    const [first, last] = rangeOf(rows.flatMap(({ station, packet }) => (station === name ? packet : [])))
    return (
      new Set(rows.flatMap(({ packet }) => (packet >= first && packet <= last ? packet : []))).size -
      heardBy(name)
    )
  })
  expect(inferSilence(source.stations).sent.lat.length).toBe(sent)
  // Clocks that differ by more than the interval swap a few packets at the ends of a log.
  missesOf(source).forEach((missed, station) => expect(Math.abs(missed - expected[station])).toBeLessThan(10))
})

test.each([[['packet', 'timeMs']], [['packet']]])(
  'a station that was off is not taken for deaf, given %j',
  (columns) => {
    const kept = rows.filter(({ station, packet }) => station !== 'gw1' || packet < 500 || packet >= 1100)
    const { stations } = inferSilence(sourceOf(town, kept, columns).stations)
    expect(stations.map(({ outages }) => outages.length)).toEqual([0, 1, 0, 0])
    const meanwhile = new Set(kept.flatMap(({ packet }) => (packet >= 500 && packet < 1100 ? packet : [])))
    expect(stations[1].outages[0].packets).toBeGreaterThanOrEqual(meanwhile.size)
    expect(stations[1].outages[0].fromMs === null).toBe(!columns.includes('timeMs'))
  },
)

test('walking out of range is never taken for an outage', () => {
  for (let seed = 1; seed <= 5; seed++) {
    const wide = simulatedTown({ stations: 4, packets: 1200, sideM: 5000, seed })
    const { stations } = inferSilence(sourceOf(wide, wide.walk(seed)).stations)
    expect(
      stations.flatMap(({ outages }) => outages),
      `seed ${seed}`,
    ).toEqual([])
  }
})

test('an export of the best gateway alone gives no misses, and says so', () => {
  const best = [...new Map(rows.toSorted((a, b) => a.rssi - b.rssi).map((row) => [row.packet, row])).values()]
  const source = sourceOf(town, best)
  expect(missesOf(source)).toEqual([0, 0, 0, 0])
  expect(keysOf(source)).toEqual(['network.bestOnly'])
})

test('rows listed station by station with no times are not searched for outages', () => {
  const source = sourceOf(
    town,
    rows.toSorted((a, b) => a.station.localeCompare(b.station)),
    ['packet'],
  )
  expect(missesOf(source)).toEqual(town.stations.map(({ name }) => sent - heardBy(name)))
  expect(keysOf(source)).toEqual(['network.unordered'])
})

test('a station that logged its own losses gets none inferred on top', () => {
  const source = sourceOf(town, rows)
  source.stations[0].losses = { lat: Float64Array.of(35), lon: Float64Array.of(136) }
  source.stations[0].origins[0].knowsLosses = true
  expect(missesOf(source)[0]).toBe(0)
})

sharedTest('utah-network’s receivers are not taken for deaf in the months when they were off', async () => {
  const study = await loadStudy([sharedFile('surveys', 'utah-network.csv.gz')], {
    stationsFile: sharedFile('surveys', 'utah-network.stations.csv'),
  })
  expect(Math.max(...missesOf(listenersOf(study)))).toBeLessThan(10)
})
