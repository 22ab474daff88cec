import { readdirSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { constants, deflateRawSync, gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { UserError, userError } from '../../../common/messages/UserError'
import { recipeSchema } from '../../../common/stored/importing'
import { importPoints } from '../../../main/survey/import/importPoints'
import { importSurvey } from '../../../main/survey/import/importSurvey'
import { LIMITS } from '../../../main/survey/import/limits'
import { fileOf, lines, PLAIN, read, sheetOf, WALK, workbookOf } from './helpers'

const folder = resolve(import.meta.dirname, '../../samples/inputs')
const sample = (name) => readFileSync(resolve(folder, name))
const SHEET = sheetOf([
  ['time', 'lat', 'lon', 'rssi'],
  ...WALK.map(({ time, lat, lon, rssi }) => [time, lat, lon, rssi]),
])
const SEEDS = [
  ...readdirSync(folder).map(sample),
  Buffer.from(workbookOf({ A: SHEET })),
  Buffer.from(
    lines('', ({ time }) => [
      '$GPRMC,032000.00,A,3444.7006,N,13631.4406,E,1.0,90.0,140524,,,A*6C',
      `[${time}] FF9E00010002hi`,
    ]),
  ),
  Buffer.from(lines('', ({ time, lat, lon, rssi }) => `${time} Lat: ${lat} Lon: ${lon} RSSI: ${rssi}`)),
]
const TOKENS = [
  '"',
  ',',
  ';',
  '\t',
  '\n',
  '\r',
  '{',
  '}',
  '[',
  ']',
  ':',
  '<',
  '>',
  '\0',
  '-',
  '.',
  '1e308',
  '99999999999999999999',
  'null',
  '__proto__',
  'lat',
  'rssi',
  'time',
  '°',
  '\\',
  '[]',
  '{}',
]

const edits = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(12),
    fc.oneof(
      fc.constantFrom(...TOKENS).map((token) => Buffer.from(token)),
      fc.uint8Array({ maxLength: 3 }),
    ),
  ),
  { minLength: 1, maxLength: 8 },
)
const mutate = (seed, changes) =>
  changes.reduce((bytes, [place, cut, added]) => {
    const at = place % (bytes.length + 1)
    return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)])
  }, seed)
const mutants = fc.tuple(fc.constantFrom(...SEEDS), edits).map(([seed, changes]) => mutate(seed, changes))
const RUNS = { seed: 20_240_514, numRuns: Number(process.env.FUZZ_RUNS ?? 300) }

/** Either sound positions come out, or an error that has a message of its own. */
function expectSoundOrExplained(attempt) {
  let result
  try {
    result = attempt()
  } catch (error) {
    if (error instanceof UserError) return
    throw error
  }
  expect(result.lat.length).toBeGreaterThan(0)
  expect(
    result.lat.every((lat) => Math.abs(lat) <= 90) && result.lon.every((lon) => Math.abs(lon) <= 180),
  ).toBe(true)
  expect(result.rssi?.every((rssi) => rssi < 0 && rssi >= -170) ?? true).toBe(true)
}

test('a damaged file gives sound packets and points, or an explanation', () => {
  fc.assert(
    fc.property(mutants, (bytes) => {
      expectSoundOrExplained(() => read(bytes, { timeZone: 'Asia/Tokyo' }).packets)
      expectSoundOrExplained(() => importPoints(fileOf(bytes)).points)
    }),
    RUNS,
  )
})

test('a damaged track, or a damaged log beside a good track, does too', () => {
  fc.assert(
    fc.property(mutants, edits, (bytes, changes) => {
      expectSoundOrExplained(
        () => read(sample('rssi-only.csv'), {}, mutate(sample('walk.gpx'), changes)).packets,
      )
      expectSoundOrExplained(() => read(bytes, { timeZone: 'UTC' }, sample('walk.gpx')).packets)
    }),
    { ...RUNS, numRuns: RUNS.numRuns / 2 },
  )
})

test('a damaged sheet inside a sound archive does too', () => {
  fc.assert(
    fc.property(edits, (changes) =>
      expectSoundOrExplained(
        () => read(workbookOf({ A: mutate(Buffer.from(SHEET), changes).toString() })).packets,
      ),
    ),
    { ...RUNS, numRuns: RUNS.numRuns / 2 },
  )
})

test('any JSON under the names that a survey uses does too', () => {
  const key = fc.constantFrom(
    'lat',
    'lon',
    'rssi',
    'time',
    'type',
    'geometry',
    'coordinates',
    'properties',
    'columns',
    'data',
    'value',
    'crs',
    'gateways',
    '0',
    '__proto__',
  )
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(34.7, 136.5, -98, 0, null, true, 'lat', '{"a":'),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(key, tie('value'), { maxKeys: 6 }),
    ),
  }))
  fc.assert(
    fc.property(value, (json) => expectSoundOrExplained(() => read(JSON.stringify(json)).packets)),
    RUNS,
  )
})

test.for([
  '"',
  '",',
  ',',
  ' ',
  '{',
  '{"a":',
  '{"a"\n',
  "{'",
  '<a ',
  '1',
  '1 ',
  '-',
  '(',
  'RSSI: ',
  'RSSI: -9\n',
  '$GPGGA,',
  'FF9E\n',
  '[',
  '[[1,',
  '\\',
])('a long run of %j ends with an explanation', (piece) => {
  for (const start of ['', 'lat,lon,rssi\n', '{"a":'])
    expect(() => read(start + piece.repeat(60_000))).toThrow(UserError)
})

test.for([
  ['size', () => new Uint8Array(LIMITS.fileBytes + 1), '256 MB a file'],
  ['line length', () => `${PLAIN}${'x'.repeat(LIMITS.lineCharacters + 1)}`, 'characters a line'],
  ['columns', () => `${PLAIN}${','.repeat(LIMITS.columns)}`, '2,000 columns'],
  ['nesting of JSON', () => '{"a":'.repeat(100) + '1' + '}'.repeat(100), '64 levels'],
  ['nesting of XML', () => `<gpx>${'<a>'.repeat(100)}`, '64 levels'],
  [
    'unpacked gzip size',
    () => Buffer.concat(Array(257).fill(gzipSync(Buffer.alloc(2 ** 20)))),
    'once unpacked',
  ],
] as const)('a file over the limit on %s is refused by that limit', ([, make, limit]) => {
  expect(() => read(make())).toThrow(limit)
})

/** A workbook whose sheet is 257 MB of zeros, and whose directory states the given size for it. */
function inflatingWorkbook(statedBytes) {
  const megabyte = deflateRawSync(Buffer.alloc(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH })
  const deflated = Buffer.concat([...Array(257).fill(megabyte), deflateRawSync('')])
  const zip = Buffer.from(zipSync({ 'xl/worksheets/a.xml': [deflated, { level: 0 }] }))
  for (const methodAt of [8, zip.lastIndexOf('PK\x01\x02') + 10]) {
    zip.writeUInt16LE(8, methodAt)
    zip.writeUInt32LE(statedBytes, methodAt + 14)
  }
  return zip
}

test('a workbook that unpacks to more than the limit is refused, even if it understates its size', () => {
  expect(() => read(inflatingWorkbook(257 * 2 ** 20))).toThrow('once unpacked')
  expect(() => read(inflatingWorkbook(1000))).toThrow('damaged')
})

test('progress only rises, and cancelling through it stops the import', () => {
  const request = {
    file: fileOf(PLAIN + PLAIN.replace(/.*\n/, '').repeat(4000)),
    recipe: recipeSchema.parse({}),
  }
  const fractions = []
  importSurvey(request, (fraction) => fractions.push(fraction))
  expect(fractions.length).toBeGreaterThan(20)
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b))
  const cancelHalfway = (fraction) => {
    if (fraction > 0.5) throw userError('error.cancelled')
  }
  expect(() => importSurvey(request, cancelHalfway)).toThrow(/^Cancelled/)
})
