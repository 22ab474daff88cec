import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFile, scratchFolder } from '../support/scratch'

// What a script could read from commit e06d4a7, on the simulated campus. To record a release, name its built folder
// in KAGEMAP_RELEASE.
const SAMPLES = 'test/samples/released'
const ROOT = process.env.KAGEMAP_RELEASE ?? '.'
const EXAMPLE = join(ROOT, 'resources/example')
const QUICK = ['--method', 'thesis', '--cell', '25']

/** The thesis method's results. Of the other outputs, whose models may be corrected, only the form is held. */
const FIXED =
  /^(fit|predict|experiment|buildings|import|delivery|data\/cells|tables\/(param|experiment|validation|variogram))/

const run = (command, ...options) =>
  execFileSync(process.execPath, [join(ROOT, 'out/main/cli.js'), command, EXAMPLE, ...options], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'ignore'],
  })

const csvRows = (text) =>
  text
    .replace('\uFEFF', '')
    .trim()
    .split(/\r?\n/)
    .map((line) =>
      line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/).map((cell) => (cell && !isNaN(cell) ? Number(cell) : cell)),
    )

const json = (command, ...options) => JSON.parse(run(command, ...options, ...QUICK, '--json'))
const csv = (command, ...options) => csvRows(run(command, ...options, ...QUICK))
const at = () => ['--at', scratchFile('at.csv', 'lat,lon\n39.9731,140.0089\n')]
const byName = (names, read) => Object.fromEntries(names.map((name) => [name, read(name)]))

const GROUPS = {
  analysis: () => ({
    ...byName(['fit', 'check', 'experiment', 'validate', 'buildings'], json),
    compare: json('compare', EXAMPLE),
    predict: csv('predict', ...at()),
    import: csvRows(run('import')),
  }),
  planning: () => ({
    ...byName(['network', 'coverage'], json),
    ...byName(['sites', 'next', 'delivery'], csv),
    place: json('place', '--count', '1'),
    profile: json('profile', '--to', '39.9731,140.0089'),
    'network --at': csv('network', ...at()),
  }),
  report: reportFiles,
}

/** A figure may be reworded, but its axes and colour bar keep their quantities. */
const unitsIn = (svg) =>
  ['(%)', '(dB)', '(dBm)', '(dB²)'].filter((unit) => svg.includes(`${unit}</text>`)).join('')

function reportFiles() {
  const [folder, found] = [scratchFolder(), {}]
  run('report', ...QUICK, '--grid', '16', '--dpi', '50', '--out', folder)
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue
    const path = join(entry.parentPath, entry.name)
    const text = readFileSync(path, 'utf8')
    const read = { csv: csvRows, geojson: JSON.parse, svg: unitsIn }[path.split('.').at(-1)]
    found[relative(folder, path).replaceAll('\\', '/')] = read?.(text) ?? true
  }
  return found
}

/** The start of every list. A CSV keeps its header, and where its values are fixed, its first rows whole. */
function sampleOf(value, name) {
  if (Array.isArray(value) && Array.isArray(value[0]) && typeof value[0][0] === 'string')
    return value.slice(0, FIXED.test(name) ? 5 : 1).map((row) => (row[0] === 'Auto' ? ['Auto'] : row))
  if (Array.isArray(value))
    return value.slice(0, name === 'validate' ? 4 : 1).map((each) => sampleOf(each, name))
  if (value === null || typeof value !== 'object') return value
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, sampleOf(each, name)]))
}

/** Where `now` would break a program that was written against `released`. It may hold more keys, columns and rows. */
function breaks(released, now, path: string): string[] {
  if (released === null && now !== undefined) return []
  if (typeof now !== typeof released || now === null) return [`${path} is ${JSON.stringify(now)}`]
  if (typeof released === 'object')
    return Object.keys(released).flatMap((key) => breaks(released[key], now[key], `${path}.${key}`))
  const isSentence = /\w \w.*\.$/.test(released)
  const isFixed = typeof released === 'string' ? !isSentence : FIXED.test(path)
  const isSame = !isFixed || now === released || Math.abs(now - released) < 1e-3
  return isSame ? [] : [`${path} is ${now}, and was ${released}`]
}

test.for(Object.keys(GROUPS))('every file, column and field of the release is still written: %s', (group) => {
  const [now, sample] = [GROUPS[group](), `${SAMPLES}/${group}.json`]
  if (process.env.KAGEMAP_RELEASE) {
    const lines = Object.entries(now).map(
      ([name, value]) => `"${name}":${JSON.stringify(sampleOf(value, name))}`,
    )
    writeFileSync(sample, `{\n${lines.join(',\n')}\n}\n`)
  }
  const released = JSON.parse(readFileSync(sample, 'utf8'))
  expect(Object.keys(released).flatMap((name) => breaks(released[name], now[name], name))).toEqual([])
})
