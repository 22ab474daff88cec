import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { parseHTML } from 'linkedom'
import { expect, test } from 'vitest'
import { FileNames } from '../../../main/report/Exportable'
import { ITEM_NAMES, matchesName } from '../../../main/report/parts/itemNames'
import { reportCommand } from '../../../main/workbench/exporting/reportCommand'
import { CLI, kagemap } from '../../support/cli'
import { AWKWARD_NAMES, gridSurvey } from '../../support/gridSurvey'
import { scratchFolder } from '../../support/scratch'

const QUICK = ['--grid', '16', '--dpi', '50']

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'))
    .sort()
const indexOf = (folder) => parseHTML(readFileSync(join(folder, 'index.html'), 'utf8')).document

test('map draws the layer asked for, at the width and in the language asked for', async () => {
  const { args, folder } = gridSurvey()
  const out = join(folder, 'new folder', '地図.SVG')
  const options = ['--layer', 'sd', '--preset', 'slide', '--width', '200', '--language', 'ja']
  expect(await kagemap('map', ...args, ...QUICK, ...options, '--out', out)).toMatchObject({
    code: 0,
    stdout: '',
  })
  expect(readFileSync(out, 'utf8')).toMatch(/width="200mm".*標準偏差/s)
})

test.each([
  [['--out', 'map.jpg'], /map\.jpg.*svg, pdf, png, tif/],
  [['--out', 'map.png', '--width', '5'], /--width.*40/],
  [['--out', 'map.tif', '--layer', 'sd'], /Leave out --layer/],
])('map refuses %j before it reads anything', async (options, reason) => {
  expect(await kagemap('map', 'absent.csv', ...options)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(reason),
  })
})

test('map does not write over its own input', async () => {
  const { args, survey } = gridSurvey()
  const before = readFileSync(survey, 'utf8')
  expect(await kagemap('map', ...args, '--out', survey)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('is an input'),
  })
  expect(readFileSync(survey, 'utf8')).toBe(before)
})

test('report does not write over an index that is not its own', async () => {
  const { args, folder } = gridSurvey()
  writeFileSync(join(folder, 'index.html'), 'my page')
  expect(await kagemap('report', ...args, '--out', folder)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('not a Kagemap report'),
  })
  expect(readFileSync(join(folder, 'index.html'), 'utf8')).toBe('my page')
})

test('a report holds every figure and table, keeps names as text, and is repeated by its own command', async () => {
  const { args, folder, survey, regions } = gridSurvey({ lat: -31.9, lon: -70.6 })
  const out = join(folder, 'report')
  const given = ['--regions', relative(process.cwd(), regions), '--greyscale', '--out', out]
  expect(await kagemap('report', ...args, ...QUICK, ...given)).toMatchObject({ code: 0, stdout: '' })

  const files = filesIn(out)
  const stems = ['=1+1', '_b__', 'a_b_', '___x', '図書館裏']
  const figures = [
    ...['measured', 'heatmap', 'rssi', 'sd', 'shadowing'].map((name) => `map-${name}`),
    ...['cloud', 'bins', 'fit', 'models', 'shapes'].map((name) => `variogram-${name}`),
    ...['estimates', 'error', 'error-shared'].flatMap((kind) => stems.map((stem) => `${kind}-${stem}`)),
    'path-loss',
    'path-loss-db',
    'shadowing',
    'shadowing-qq',
    'error-cdf',
    'learning-curve',
    'regions',
    'evaluation-area',
    'errors-by-region',
    'learning-count',
    'learning-distance',
  ]
  expect(files).toEqual(
    expect.arrayContaining([
      ...figures.flatMap((name) => ['svg', 'pdf', 'png'].map((format) => `figures/${name}.${format}`)),
      ...['csv', 'xlsx', 'tex', 'md'].map((format) => `tables/experiment.${format}`),
      ...['tif', 'geojson', 'kmz'].map((format) => `data/surface.${format}`),
    ]),
  )
  expect(readdirSync(folder).sort()).toEqual(["Ken's walk.csv", 'report', 'strips.geojson'])

  const patterns = Object.values(ITEM_NAMES).flat()
  const stemsWritten = files.flatMap((file) => /^(?:figures|tables)\/(.*)\./.exec(file)?.[1] ?? [])
  expect(
    [...new Set(stemsWritten)].filter((name) => !patterns.some((each) => matchesName(each, name))),
  ).toEqual([])

  const index = indexOf(out)
  const linked = [...index.querySelectorAll('.files a')].map((link) =>
    decodeURIComponent(link.getAttribute('href')),
  )
  expect([...linked, 'index.html'].sort()).toEqual(files)
  const cells = [...index.querySelectorAll('td')].map((cell) => cell.textContent)
  const checksums = [survey, regions].map((path) =>
    createHash('sha256').update(readFileSync(path)).digest('hex'),
  )
  expect(cells).toEqual(expect.arrayContaining([...AWKWARD_NAMES, ...checksums, 'Path-loss exponent, η']))
  expect(index.querySelector('b, script')).toBeNull()
  expect(readFileSync(join(out, 'figures/error-_b__.svg'), 'utf8')).toContain('Region &lt;b&gt;&amp;: RMSE')

  const elsewhere = scratchFolder()
  const pasted = index
    .querySelector('#command')
    .textContent.replace('kagemap', `"${process.execPath}" "${CLI}"`)
  execFileSync(pasted, { shell: true, cwd: elsewhere, stdio: 'ignore' })
  const again = join(elsewhere, 'repeated-report')
  // A workbook is a zip that records when it was made.
  const differs = (file) =>
    !file.endsWith('.xlsx') && !readFileSync(join(out, file)).equals(readFileSync(join(again, file)))
  expect(files.filter(differs)).toEqual([])
})

test('a part that cannot be computed gives its reason, and the rest is written over an earlier report', async () => {
  const { args, folder, regions } = gridSurvey()
  const { features } = JSON.parse(readFileSync(regions, 'utf8'))
  writeFileSync(regions, JSON.stringify({ type: 'FeatureCollection', features: features.slice(0, 2) }))
  const out = join(folder, 'report')
  mkdirSync(out)
  writeFileSync(join(out, 'index.html'), '<meta name="generator" content="Kagemap">')

  const { code, stderr } = await kagemap(
    'report',
    ...args,
    ...QUICK,
    '--regions',
    regions,
    '--language',
    'ja',
    '--out',
    out,
  )
  expect(code).toBe(0)
  expect(stderr).toMatch(/warning: "Experiment: strips" is left out\..*evaluation/)
  expect(indexOf(out).body.textContent).toMatch(/「実験: strips」は作成できなかった。.*評価エリア/)
  expect(existsSync(join(out, 'figures/map-rssi.pdf'))).toBe(true)
})

test('the repeating command quotes paths for cmd and PowerShell on Windows', () => {
  const args = ['C:\\My Documents\\測定', 'C:\\a.csv', '--station', '-31.9,115.8', "C:\\$x's.csv"]
  expect(reportCommand(args, 'win32')).toBe(
    `kagemap report "C:\\My Documents\\測定" C:\\a.csv --station "-31.9,115.8" 'C:\\$x''s.csv' --out repeated-report`,
  )
})

test('names that a file system would confuse get files of their own', () => {
  const names = new FileNames()
  expect(['a', 'A', 'a?', 'a*', 'con', '..'].map((name) => names.claim('figure', name))).toEqual([
    'a',
    'A-2',
    'a_',
    'a_-2',
    '_con',
    '__',
  ])
})
