import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { extname, join } from 'node:path'
import { test } from 'node:test'
import { copyFolder, EXAMPLE, filesIn, kagemap, required, scratchFolder, surveyText } from './installed.js'

const { unzipSync } = required('fflate')
const matches = (pattern) => (bytes) => assert.match(bytes.toString('latin1'), pattern)
const holds = (entry) => (bytes) => assert(entry in unzipSync(bytes))

/** How each kind of file shows that it is whole. */
const FORMATS = {
  png: matches(/^\x89PNG[^]{2000,}IEND/),
  svg: matches(/<svg[^]+<\/svg>\s*$/),
  pdf: matches(/^%PDF[^]+%%EOF\s*$/),
  tif: matches(/^(II\*|MM.\*)[^]{2000}/),
  geojson: (bytes) => assert(JSON.parse(bytes).features.length > 0),
  kmz: holds('doc.kml'),
  xlsx: holds('xl/workbook.xml'),
  csv: matches(/^.+\r?\n.+/),
  tex: matches(/\\end\{/),
  md: matches(/\|/),
  gpx: matches(/<wpt[^]+<\/gpx>/),
  html: matches(/<\/html>|<\/body>|<\/main>/),
  kagepack: (bytes) => assert(Object.keys(unzipSync(bytes)).every((name) => !name.includes('\\'))),
}

function assertWhole(path) {
  const check = FORMATS[extname(path).slice(1)]
  assert(check, `nothing checks ${path}`)
  assert.doesNotThrow(() => check(readFileSync(path)), path)
}

const folder = scratchFolder()
const example = copyFolder(EXAMPLE, join(folder, '見本'))
const survey = join(folder, '歩行.csv')
writeFileSync(survey, surveyText())

test('a map is written in every format', async () => {
  for (const format of ['png', 'svg', 'pdf', 'tif', 'geojson', 'kmz', 'csv', 'xlsx']) {
    const out = join(folder, `地図.${format}`)
    await kagemap(['map', survey, '--grid', '48', '--language', 'ja', '--out', out])
    assertWhole(out)
  }
})

test('waypoints, a comparison and an archive are written', async () => {
  const after = join(folder, '交換後.csv')
  writeFileSync(after, surveyText(1))
  for (const [name, ...args] of [
    ['次.gpx', 'next', survey],
    ['差.pdf', 'compare', survey, after],
    ['見本.kagepack', 'pack', example],
  ]) {
    await kagemap([...args, '--out', join(folder, name)])
    assertWhole(join(folder, name))
  }
})

test('every file of a report is whole, and its index finds them', async () => {
  const out = join(folder, '報告書')
  await kagemap([
    'report',
    example,
    '--method',
    'thesis',
    '--grid',
    '48',
    '--dpi',
    '100',
    '--language',
    'ja',
    '--out',
    out,
  ])
  const files = filesIn(out)
  for (const file of files) assertWhole(join(out, file))
  const formats = new Set(files.map((file) => extname(file).slice(1)))
  for (const format of ['svg', 'pdf', 'png', 'csv', 'xlsx', 'tex', 'md', 'tif'])
    assert(formats.has(format), format)
  const links = [
    ...readFileSync(join(out, 'index.html'), 'utf8').matchAll(
      /(?:href|src)="((?:figures|tables|data)[^"]+)"/g,
    ),
  ]
  assert(links.length > 20)
  for (const [, link] of links)
    assert(!link.includes('\\') && files.includes(join(decodeURIComponent(link))), link)
})

test('threads krige the same surface as one does', async () => {
  const [one, three] = await Promise.all(
    ['1', '3'].map(async (threads) => {
      const out = join(folder, `${threads}.csv`)
      await kagemap(['map', example, '--method', 'thesis', '--grid', '300', '--out', out], {
        env: { KAGEMAP_THREADS: threads },
      })
      return readFileSync(out)
    }),
  )
  assert(one.length > 100_000 && one.equals(three))
})

const onLinux = process.env.KAGEMAP_LINUX_FIT
test(
  'the fit of the example is the one that Linux gives',
  { skip: !onLinux && 'there is no Linux here to compare with' },
  async () => {
    const rounded = (text) =>
      JSON.parse(text, (_, value) => (typeof value === 'number' ? Number(value.toPrecision(5)) : value))
    assert.deepEqual(rounded(await kagemap(['fit', example, '--json'])), rounded(onLinux))
  },
)
