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
import { LIMITS } from '../../../main/survey/import/Question'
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

/** Either sound positions come out, or an error that has a message of its own. True if they came out. */
function expectSoundOrExplained(attempt) {
  let result
  try {
    result = attempt()
  } catch (error) {
    if (error instanceof UserError) return false
    throw error
  }
  expect(result.lat.length).toBeGreaterThan(0)
  expect(
    result.lat.every((lat) => Math.abs(lat) <= 90) && result.lon.every((lon) => Math.abs(lon) <= 180),
  ).toBe(true)
  expect(result.rssi?.every((rssi) => rssi < 0 && rssi >= -170) ?? true).toBe(true)
  return true
}

/** Refusing every file would be an explanation too, so at least a share of the inputs must be read. */
function expectShareRead(least, inputs, attempt, numRuns = RUNS.numRuns / 2) {
  let accepted = 0
  fc.assert(
    fc.property(inputs, (input) => void (accepted += Number(expectSoundOrExplained(() => attempt(input))))),
    { ...RUNS, numRuns },
  )
  expect(accepted / numRuns).toBeGreaterThan(least)
}

test('a damaged file gives sound packets and points, or an explanation', () => {
  expectShareRead(0.3, mutants, (bytes) => read(bytes, { timeZone: 'Asia/Tokyo' }).packets, RUNS.numRuns)
  // One row that cannot be read refuses a list of points whole.
  expectShareRead(0.05, mutants, (bytes) => importPoints(fileOf(bytes)).points, RUNS.numRuns)
})

test('a damaged track, or a damaged log beside a good track, does too', () => {
  expectShareRead(
    0.3,
    edits,
    (changes) => read(sample('rssi-only.csv'), {}, mutate(sample('walk.gpx'), changes)).packets,
  )
  expectShareRead(0.2, mutants, (bytes) => read(bytes, { timeZone: 'UTC' }, sample('walk.gpx')).packets)
})

test('a damaged sheet inside a sound archive does too', () => {
  expectShareRead(
    0.3,
    edits,
    (changes) => read(workbookOf({ A: mutate(Buffer.from(SHEET), changes).toString() })).packets,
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
  // Hardly any such value is a survey, so half of them ride along in the rows of a sound one.
  const beside = value.map((extra) => WALK.map(({ lat, lon, rssi }) => ({ lat, lon, rssi, extra })))
  expectShareRead(0.25, fc.oneof(value, beside), (json) => read(JSON.stringify(json)).packets, RUNS.numRuns)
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
