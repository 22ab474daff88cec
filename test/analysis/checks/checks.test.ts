import fc from 'fast-check'
import { expect, test } from 'vitest'
import { distanceM, LocalFrame, longitudeNear } from '../../../common/geo/LocalFrame'
import { toLocal } from '../../../common/geo/Points'
import { Random } from '../../../common/maths/random'
import { fitLine, rootMeanSquare } from '../../../common/maths/statistics'
import { rowsWhere } from '../../../common/survey/Packets'
import { findBadFixes } from '../../../main/analysis/checks/badFixes'
import { contradiction, estimateStation } from '../../../main/analysis/checks/locateStation'
import { floorOf, liftCeiling, rssiKindOf, signalOf } from '../../../main/analysis/checks/noiseFloor'
import { findOffsets } from '../../../main/analysis/checks/offsets'
import { logDistances } from '../../../main/analysis/propagation/trend'
import { columnsOfRows, troubledWalk, WALK_STATION } from '../../support/troubledWalk'

const SEEDS = Array.from({ length: 12 }, (_, seed) => seed)
const frame = new LocalFrame(WALK_STATION)
const badFixesOf = (rows) => findBadFixes(columnsOfRows(rows))
const moved = (row, eastM) => {
  const [east, north] = frame.toLocal(row.lat, row.lon)
  return { ...row, ...frame.toLatLon(east + eastM, north) }
}
const stuck = (rows, from, count) =>
  rows.map((row, at) =>
    at > from && at <= from + count ? { ...row, lat: rows[from].lat, lon: rows[from].lon } : row,
  )

test('a sound walk has no bad fix, no floor and no contradiction, and its station is found', () => {
  for (const seed of SEEDS) {
    const packets = columnsOfRows(troubledWalk(seed))
    expect([findBadFixes(packets), floorOf(packets.rssi), contradiction(packets, WALK_STATION)]).toEqual([
      { jump: [], frozen: [] },
      null,
      null,
    ])
    expect(distanceM(estimateStation(packets), WALK_STATION)).toBeLessThan(80)
  }
})

test('exactly the fixes that jump are found, alone or in runs, at either end too, and in any order of rows', () => {
  const walk = troubledWalk(1)
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.nat(39), { minLength: 1, maxLength: 5 }),
      fc.integer({ min: 1, max: 3 }),
      fc.integer({ min: 900, max: 9000 }),
      (tens, run, metres) => {
        const wild = tens.flatMap((ten) =>
          Array.from({ length: run }, (_, at) => (ten === 39 ? 399 - at : 10 * ten + at)),
        )
        const rows = walk.map((row, at) => (wild.includes(at) ? moved(row, metres) : row))
        expect(new Set(badFixesOf(rows).jump)).toEqual(new Set(wild))
        expect(new Set(badFixesOf(rows.toReversed()).jump)).toEqual(new Set(wild.map((at) => 399 - at)))
      },
    ),
    { seed: 1, numRuns: 40 },
  )
})

test('a train, and a survey that goes on elsewhere after a break, do not jump', () => {
  const train = troubledWalk(2).map((row, at) => ({ ...row, ...frame.toLatLon(850 * at, 0) }))
  const resumed = troubledWalk(2).map((row, at) =>
    at < 395 ? row : { ...moved(row, 5000), timeMs: row.timeMs + 3_600_000 },
  )
  expect([badFixesOf(train).jump, badFixesOf(resumed).jump]).toEqual([[], []])
})

test('a frozen fix is found without its first packet, and standing still is no such thing', () => {
  const walk = troubledWalk(3)
  expect(badFixesOf(stuck(walk, 100, 30))).toEqual({
    jump: [],
    frozen: Array.from({ length: 30 }, (_, at) => 101 + at),
  })
  const waiting = [...walk.slice(0, 100), ...Array(30).fill(walk[100]), ...walk.slice(100)]
  expect(badFixesOf(waiting.map((row, at) => ({ ...row, timeMs: walk[0].timeMs + 10_000 * at })))).toEqual({
    jump: [],
    frozen: [],
  })
})

test('a misplaced station is contradicted, and a sector antenna is not', () => {
  for (const seed of SEEDS) {
    const apparent = contradiction(columnsOfRows(troubledWalk(seed)), frame.toLatLon(365, 665))
    expect(distanceM(apparent, WALK_STATION)).toBeLessThan(80)
    const gainDb = (bearing) =>
      -Math.min(20, 12 * (longitudeNear((bearing * 180) / Math.PI - 30 * seed, 0) / 75) ** 2)
    expect(contradiction(columnsOfRows(troubledWalk(seed, { gainDb })), WALK_STATION)).toBeNull()
  }
})

test('an offset is measured where two walks overlap, and walks that agree have none', () => {
  for (const seed of SEEDS) {
    const offsetsWith = (db) => {
      const second = troubledWalk(seed + 50, { fieldSeed: seed, count: 350 }).map((row) => ({
        ...row,
        rssi: row.rssi + db,
      }))
      const packets = columnsOfRows([...troubledWalk(seed), ...second])
      const groups = [rowsWhere(750, (row) => row < 400), rowsWhere(750, (row) => row >= 400)]
      return findOffsets(toLocal(packets, WALK_STATION), packets.rssi, groups, 10)
    }
    expect(offsetsWith(0)).toEqual([])
    const [{ group, db }] = offsetsWith(-7)
    expect([group, Math.abs(db + 7) < 2]).toEqual([1, true])
  }
})

function receivedWith(seed, noiseDbm) {
  const random = new Random(seed)
  const signal = columnsOfRows(troubledWalk(seed)).rssi
  const snr = signal.map((level) => Math.min(9, Math.round(level - noiseDbm + random.normal())))
  const total = signal.map((level) => Math.round(10 * Math.log10(10 ** (level / 10) + 10 ** (noiseDbm / 10))))
  return { signal, snr, total }
}

test('RSSI that holds the noise is told from RSSI that is the signal, and gives that signal back', () => {
  for (const seed of SEEDS) {
    const { signal, snr, total } = receivedWith(seed, -92)
    expect([total, signal].map((rssi) => rssiKindOf({ rssi, snr }))).toEqual(['withNoise', 'signal'])
    expect(
      rootMeanSquare(signalOf({ rssi: total, snr }).map((level, row) => level - signal[row])),
    ).toBeLessThan(1.2)
    expect(floorOf(total)).toBeCloseTo(-88, 0)
  }
  const { snr, total } = receivedWith(1, -140)
  expect(rssiKindOf({ rssi: total, snr })).toBeNull()
})

test('allowing for the ceiling of SNR brings its slope back', () => {
  const logs = logDistances(toLocal(columnsOfRows(troubledWalk(4)), WALK_STATION))
  const { signal, snr } = receivedWith(4, -104)
  const miss = (levels) => Math.abs(fitLine(logs, levels).slope - fitLine(logs, signal).slope)
  expect(miss(snr)).toBeGreaterThan(1)
  expect(miss(liftCeiling(snr, logs))).toBeLessThan(0.5)
})
