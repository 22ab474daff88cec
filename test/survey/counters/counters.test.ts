import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Random } from '../../../common/maths/random'
import { sum } from '../../../common/maths/statistics'
import { recipeSchema } from '../../../common/stored/importing'
import { surveyFilterSchema } from '../../../common/stored/surveys'
import { importSurvey } from '../../../main/survey/import/importSurvey'
import { Results } from '../../../main/workbench/core/Results'
import { deliveryResult } from '../../../main/workbench/results/delivery'
import { trainingResult } from '../../../main/workbench/results/training'
import { filterSurvey } from '../../../main/workbench/study/filterSurvey'
import { loadStudy } from '../../../main/workbench/study/loadStudy'
import { splitByStation } from '../../../main/workbench/study/splitStations'
import { kagemap, numberRows } from '../../support/cli'
import { scratchFile } from '../../support/scratch'
import { sharedFile, sharedTest } from '../../support/shared'
import { chirpStackUplink, FIRST_UPLINK_MS, thingsStackUplink } from '../../support/uplinks'

const range = (from, to) => Array.from({ length: to - from }, (_, at) => from + at)
const without = (all, ...gone) => all.filter((each) => !gone.includes(each))
const timeOf = (tick) => new Date(FIRST_UPLINK_MS + 10_000 * tick).toISOString()
const latOf = (tick) => (35 + tick * 1e-4).toFixed(5)
const fileOf = (text, name = 'walk') => ({ name, bytes: Buffer.from(text) })
const read = (text, recipe = {}, track?) =>
  importSurvey({ file: fileOf(text), recipe: recipeSchema.parse(recipe), track: track && fileOf(track) })
    .survey
/** When each loss was due, as its place on a walk due north shows. */
const ticksOf = ({ losses }) =>
  losses && Array.from(losses.lat, (lat: number) => Math.round((lat - 35) * 1e4))
const jsonLines = (events) => events.map((each) => JSON.stringify(each)).join('\n')

/** Simulated: a row for each tick of ten seconds. */
function csv(ticks, { name = 'seq', seqOf = (tick, _row): unknown => tick, timed = true, more = {} } = {}) {
  const columns = {
    ...(timed && { time: timeOf }),
    [name]: seqOf,
    lat: latOf,
    lon: () => 136,
    rssi: (tick) => -80 - (tick % 7),
    ...more,
  }
  const rows = ticks.map((tick, row) =>
    Object.values(columns).map((of: (tick, row) => unknown) => of(tick, row)),
  )
  return [Object.keys(columns), ...rows].join('\n')
}
const GAPPY = without(range(0, 40), 10, 11, 25)

test('whatever is lost of a steady counter is found at its place, with or without times, in either order', () => {
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.integer({ min: 1, max: 58 }), { minLength: 1, maxLength: 20 }),
      fc.boolean(),
      fc.boolean(),
      (lost, timed, newestFirst) => {
        const ticks = without(range(0, 60), ...lost)
        const survey = read(csv(newestFirst ? ticks.toReversed() : ticks, { timed }))
        expect(ticksOf(survey)).toEqual(lost.toSorted((a, b) => a - b))
        expect(survey.derivedLosses).toBe(lost.length)
      },
    ),
    { seed: 21, numRuns: 40 },
  )
})

test.each([
  ['a restart', GAPPY, (tick) => (tick < 20 ? 500 + tick : tick - 20)],
  ['a restart just under 256', GAPPY, (tick) => (tick < 20 ? 231 + tick : tick - 20)],
  ['a wrap of 8 bits', GAPPY, (tick) => (246 + tick) % 256],
  ['a wrap of 16 bits', GAPPY, (tick) => (65_526 + tick) % 65_536],
  ['a leap', GAPPY, (tick) => (tick < 20 ? tick : tick + 5000)],
  ['one garbled number', GAPPY, (tick) => (tick === 17 ? 817 : tick)],
  ['repeats', GAPPY.flatMap((tick) => (tick % 4 ? [tick] : [tick, tick])), (tick) => tick],
  ['an overtaken packet', GAPPY, (tick) => ({ 17: 18, 18: 17 })[tick] ?? tick],
  ['an old packet heard again', GAPPY.toSpliced(18, 0, 3), (tick) => tick],
  ['a number that is missing from its row', GAPPY, (tick) => (tick === 17 ? '' : tick)],
])('%s neither adds a loss nor hides one', (_, ticks, seqOf) => {
  for (const timed of [true, false]) expect(ticksOf(read(csv(ticks, { seqOf, timed })))).toEqual([10, 11, 25])
})

test('a number that only looks like a counter gives no losses', () => {
  const random = new Random(3)
  let id = 361_361
  const lookalikes = [
    { seqOf: (_, row) => row },
    { name: 'number' },
    { name: '連番' },
    { name: 'packet_id', timed: false },
    { name: 'packet_id', seqOf: () => Math.round(1e9 * Math.abs(random.normal())) },
    { timed: false, seqOf: () => (id += 2 + Math.round(9 * Math.abs(random.normal()))) },
    // A server that numbers other devices' packets too skips without any time passing.
    { seqOf: () => (id += random.normal() > 0 ? 1 : 3) },
    { seqOf: (tick) => 1000 * tick },
  ]
  for (const options of lookalikes) expect(read(csv(without(range(0, 40), 10), options)).losses).toBeNull()
  const sorted = GAPPY.toSorted((a, b) => ((a * 17) % 41) - ((b * 17) % 41))
  expect(read(csv(sorted, { timed: false })).losses).toBeNull()
  expect(ticksOf(read(csv(GAPPY, { name: 'packet_id' })))).toEqual([10, 11, 25])
})

test('a row that is set aside or filtered out did arrive', () => {
  const noFix = { lat: (tick) => (tick === 12 || tick === 30 ? '' : latOf(tick)) }
  expect(read(csv(GAPPY, { more: noFix })).derivedLosses).toBe(3)
  const more = { sf: (tick) => (tick > 20 && tick < 30 ? 12 : 7) }
  expect(ticksOf(read(csv(GAPPY, { more }), { where: [{ column: 'sf', value: '7' }] }))).toEqual([10, 11])

  const lines = jsonLines(GAPPY.map((tick) => thingsStackUplink(tick))).split('\n')
  expect(ticksOf(read(lines.with(5, lines[5].slice(0, 90)).join('\n')))).toEqual([10, 11, 25])

  const filter = surveyFilterSchema.parse({ excludedPackets: [3, GAPPY.indexOf(24)] })
  const entry = { stationName: null, offsets: [] } as never
  expect(ticksOf(splitByStation(filterSurvey('walk', read(csv(GAPPY)), filter), entry)[0])).toEqual([10, 11])
})

test('each device has its own counter, and one that they share is the logger’s', () => {
  const ticks = range(0, 40).flatMap((tick) => [tick, tick])
  const more = { device: (_, row) => 'ab'[row % 2] }
  const where = (...values) => ({ where: values.map((value) => ({ column: 'device', value })) })
  const lines = csv(ticks, { more, seqOf: (tick, row) => tick + 100 * (row % 2) }).split('\n')
  const text = lines.filter((_, line) => line !== 21 && line !== 52).join('\n')
  expect(ticksOf(read(text, where('a')))).toEqual([10])
  expect(ticksOf(read(text, where('a', 'b')))).toEqual([10, 25])

  const inTurn = { device: (tick) => (tick % 5 === 4 ? 'b' : 'a') }
  expect(read(csv(range(0, 100), { more: inTurn }), where('a')).losses).toBeNull()
})

test('both network servers’ frames count, from an omitted zero and through a rejoin', () => {
  for (const uplinkOf of [thingsStackUplink, chirpStackUplink]) {
    const events = [0, 2, 4, 6, 8, 9, 11].map((tick) =>
      uplinkOf(tick % 8, {
        timeMs: Date.parse(timeOf(tick)),
        decoded: { latitude: Number(latOf(tick)), longitude: 136 },
      }),
    )
    expect(ticksOf(read(jsonLines(events)))).toEqual([1, 3, 5, 10])
  }
})

test('numbers that went by in a pause or an outage are told of and left out, but a fade is not', () => {
  const overnight = { time: (tick) => timeOf(tick < 25 ? tick : tick + 5000) }
  expect(read(csv(GAPPY, { more: overnight }))).toMatchObject({ derivedLosses: 2, unplacedLosses: 1 })

  const ticks = without(range(0, 300), 10, ...range(100, 160))
  const laps = { lat: (tick) => latOf(Math.abs((tick % 40) - 20)) }
  expect(read(csv(ticks, { more: laps }))).toMatchObject({ derivedLosses: 1, unplacedLosses: 60 })
  const fading = { ...laps, rssi: (tick) => Math.min(-80, Math.abs(tick - 130) - 155) }
  const { losses } = read(csv(ticks, { more: fading }))
  expect([0, 1, 11, 30, 60].map((row) => losses.weight[row])).toEqual([1, 1, 0.5, expect.closeTo(0.256), 1])
})

test('a track places a loss where the walker really was', () => {
  const lonOf = (tick) => (tick === 10 || tick === 11 ? 136.0005 : 136)
  const fixes = range(0, 40).map((tick) => [timeOf(tick), latOf(tick), lonOf(tick)])
  const log = ['time,seq,rssi', ...GAPPY.map((tick) => [timeOf(tick), tick, -80 - (tick % 7)])].join('\n')
  const { losses } = read(log, { maxGapS: 20 }, ['time,lat,lon', ...fixes].join('\n'))
  expect([...losses.lon]).toEqual([136.0005, 136.0005, 136])
})

test('a gateway loses what nobody heard and what only others did, by whichever route it is read', async () => {
  const heardAt = (tick) => ({
    ...(tick !== 5 && { roof: -80 - (tick % 7) }),
    ...(tick % 9 && { hill: -99 }),
  })
  const fileWith = (heardOf) => {
    const heard = GAPPY.filter((tick) => Object.keys(heardOf(tick)).length > 0)
    return scratchFile(
      'up.jsonl',
      jsonLines(heard.map((tick) => thingsStackUplink(tick, { heard: heardOf(tick) }))),
    )
  }
  const only = (name) => (tick) => (heardAt(tick)[name] ? { [name]: heardAt(tick)[name] } : {})
  const [file, results] = [fileWith(heardAt), new Results()]
  const routes = [
    [[file], { stationName: 'roof' }, 3],
    [[file], { recipe: { where: [{ column: 'gateway_id', value: 'roof' }] } }, 4],
    [[fileWith(only('roof')), fileWith(only('hill'))], { stationName: 'roof' }, 3],
  ] as [string[], object, number][]
  for (const [paths, options, derived] of routes) {
    const study = await loadStudy(paths, options)
    const delivery = await results.get(deliveryResult(study))
    expect([sum(delivery.received), sum(delivery.lost), delivery.derived]).toEqual([36, 4, derived])
    expect(sum((await results.get(trainingResult(study))).losses.lost)).toBe(4)
  }
  const stated = await loadStudy([file], { stationName: 'roof', model: { lostPackets: 'stated' } })
  expect([stated.losses, stated.counterNotes]).toEqual([null, []])
  expect(sum((await results.get(trainingResult(stated))).losses.lost)).toBe(1)
})

test('the command line says how many were derived, and can be told not to derive any', async () => {
  const args = [scratchFile('walk.csv', csv(GAPPY)), '--station', '35,136.001']
  expect((await kagemap('delivery', ...args)).stderr).toMatch(
    /3 lost packets were derived[^]*37 of 40 .* 3 were/,
  )
  const stated = await kagemap('delivery', ...args, '--lost-packets', 'stated')
  expect(stated).toMatchObject({ code: 1, stderr: expect.stringContaining('records its lost packets') })
  const { stdout, stderr } = await kagemap('import', args[0])
  expect([numberRows(stdout).length, stderr]).toEqual([37, expect.not.stringContaining('counter')])
})

sharedTest('a range test’s "seq N" shows its losses, and the level beyond them', async () => {
  const args = [sharedFile('oddities', 'rangetest-gaps.csv'), '--station', '47.2,9.1']
  const cells = numberRows((await kagemap('delivery', ...args)).stdout)
  expect(sum(cells.map(({ lost }) => lost))).toBe(102)
  const twoKm = scratchFile('at.csv', 'lat,lon\n47.2,9.1265')
  const [{ rssi }] = numberRows((await kagemap('predict', ...args, '--at', twoKm)).stdout)
  expect(Math.abs(rssi + 127.1)).toBeLessThan(2)
})

sharedTest('a real walk’s counter gives back the losses that its sender logged', () => {
  const lines = readFileSync(sharedFile('surveys', 'perth-reid-with-losses.csv'), 'utf8')
    .trim()
    .split(/\r?\n/)
  const heard = lines.filter((line) => !line.endsWith(',1')).map((line) => line.replace(/,\w+$/, ''))
  // The last packet before the restart was lost too, which no counter can show.
  expect(read(heard.join('\n')).derivedLosses).toBe(lines.length - heard.length - 1)
})
