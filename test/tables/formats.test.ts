import { unzipSync } from 'fflate'
import readExcelFile from 'read-excel-file/node'
import { expect, test } from 'vitest'
import { notice } from '../../common/messages/Notice'
import { translator } from '../../common/messages/translate'
import { printTable } from '../../main/report/tableFiles'
import { AWKWARD_NAMES } from '../support/gridSurvey'

const tableOf = (rows) => ({
  name: 'errors',
  title: notice('report.experiment', { name: 'a/b: [c]*?' }),
  columns: [
    { id: 'region', title: notice('experiments.column.region') },
    { id: 'gamma_db2', title: notice('chart.axis.gamma'), decimals: 1 },
  ],
  rows,
})
const AWKWARD = tableOf(AWKWARD_NAMES.map((name) => [name, -1234.56789]))
const print = async (table, format, language = 'en') =>
  Buffer.from(await printTable(table, format, translator(language)))
const linesOf = async (table, format) => (await print(table, format)).toString().split(/\r?\n/)

test('a CSV starts with the mark that Japanese Excel needs, and has the same header in every language', async () => {
  expect((await print(AWKWARD, 'csv', 'ja')).toString()).toMatch(/^\uFEFFregion,gamma_db2\r\n/)
})

test('a CSV keeps names as text and negative numbers as numbers', async () => {
  expect((await linesOf(AWKWARD, 'csv')).slice(1, -1)).toEqual(
    ["'=1+1", '<b>&', 'a_b%', '../x', '図書館裏'].map((name) => `${name},-1234.568`),
  )
  const others = tableOf([
    ['-2+3', null],
    ['@x', NaN],
    ['say "a, b"', 0],
  ])
  expect((await linesOf(others, 'csv')).slice(1, -1)).toEqual(["'-2+3,", "'@x,", '"say ""a, b""",0'])
})

test('a workbook gives back names as text and numbers as numbers, and holds no formula', async () => {
  const bytes = await print(AWKWARD, 'xlsx', 'ja')
  const [{ sheet, data }] = await readExcelFile(bytes)
  expect(sheet).toBe('実験 a b c')
  expect(data).toEqual([
    ['エリア', 'セミバリアンス γ (dB²)'],
    ...AWKWARD_NAMES.map((name) => [name, -1234.56789]),
  ])
  expect(Buffer.from(unzipSync(bytes)['xl/worksheets/sheet1.xml']).toString()).not.toContain('<f>')
})

test('so does a workbook of a whole surface, with its gaps in place', async () => {
  const rows = Array.from({ length: 5100 }, (_, row) => [
    AWKWARD_NAMES[row % 5],
    row % 7 === 3 ? NaN : row / 8,
  ])
  const bytes = await print(tableOf(rows), 'xlsx')
  const [{ data }] = await readExcelFile(bytes)
  expect(data.slice(1)).toEqual(rows.map(([name, value]) => [name, Number.isNaN(value) ? null : value]))
  expect(Buffer.from(unzipSync(bytes)['xl/worksheets/sheet1.xml']).toString()).not.toContain('<f>')
})

test('LaTeX escapes its special characters, and sets Greek and minus signs as maths', async () => {
  const table = tableOf([...AWKWARD.rows, ['[1cm] \\input{x}\n$~^#', null]])
  const lines = (await linesOf(table, 'tex')).map((line) => line.trim())
  expect(lines.slice(lines.indexOf('\\toprule') + 1, lines.indexOf('\\bottomrule'))).toEqual([
    'Region & Semivariance $\\gamma$ \\\\',
    '& (dB$^2$) \\\\',
    '\\midrule',
    ...['=1+1', '\\textless{}b\\textgreater{}\\&', 'a\\_b\\%', '../x', '図書館裏'].map(
      (name) => `${name} & $-$1,234.6 \\\\`,
    ),
    '{[}1cm] \\textbackslash{}input\\{x\\} \\$\\textasciitilde{}\\textasciicircum{}\\# & -- \\\\',
  ])
})

test('LaTeX gets no emoji, invisible mark or accidental dash, and names the engine that Japanese needs', async () => {
  const latin = (await print(tableOf([['📡\uFE0F a--b\u200B !` Ω', 1]]), 'tex')).toString()
  expect(latin).toContain('{[}U+1F4E1] a-{}-b !\\textasciigrave{} $\\Omega$ &')
  expect(latin).toMatch(/^\p{ASCII}*$/u)
  expect(latin).not.toContain('upLaTeX')
  expect((await linesOf(AWKWARD, 'tex'))[0]).toContain('upLaTeX')
})

test('a LaTeX table too long or too wide for a page is split, and keeps every value once', async () => {
  const columns = [tableOf([]).columns[0], ...Array(9).fill(tableOf([]).columns[1])]
  const rows = Array.from({ length: 60 }, (_, row) => [
    `Site ${row}`,
    ...Array.from({ length: 9 }, (__, at) => 100 + 10 * row + at),
  ])
  const tex = (await print({ ...tableOf(rows), columns }, 'tex')).toString()
  expect(
    tex
      .match(/\d{3}(?=\.0)/g)
      .map(Number)
      .sort((a, b) => a - b),
  ).toEqual(rows.flatMap((row) => row.slice(1)))
  const floats = tex.split('\\begin{table*}').slice(1)
  expect(floats.map((each) => each.includes('(continued)'))).toEqual(floats.map((_, at) => at > 0))
  for (const float of floats) expect(float.match(/\\\\$/gm).length).toBeLessThanOrEqual(42)
  expect(new Set(tex.match(/(?<=begin\{tabular\}\{)\w+/g))).toEqual(new Set(['lrrrrr', 'lrrrr']))
})

test('in LaTeX a long name is wrapped, and a long reason goes beneath the table', async () => {
  const { columns } = tableOf([])
  const rows = [['word '.repeat(30), notice('printed.viewTiles')]]
  const lines = await linesOf({ ...tableOf(rows), columns: [columns[0], columns[0]] }, 'tex')
  expect(lines.filter((line) => line.includes('\\quad word')).length).toBeGreaterThan(1)
  expect(lines.join('\n')).toMatch(
    /word & \{\*\}1 \\\\.*\\end\{tabular\}.*\{\*\}1 Printing fetches no tiles/s,
  )
})

test('a workbook names its font, keeps text that looks like an escape, and has room for long text', async () => {
  const files = unzipSync(
    await print(
      tableOf([
        ['_x000D_', 1],
        ['word '.repeat(15), 2],
      ]),
      'xlsx',
    ),
  )
  const textOf = (name) => Buffer.from(files[`xl/${name}.xml`]).toString()
  expect(textOf('sharedStrings')).toContain('_x005F_x000D_')
  expect(textOf('worksheets/sheet1').match(/ ht="\d+"/g)).toEqual([' ht="36"'])
  for (const font of textOf('styles').match(/<font>.*?<\/font>/gs)) expect(font).toContain('Calibri')
})

test('Markdown keeps markup and line breaks from leaving their cell', async () => {
  const lines = await linesOf(
    tableOf([
      ['<b>&', 1],
      ['a_b|\n[c](d)', -2],
    ]),
    'md',
  )
  expect(lines.slice(3, -1)).toEqual([
    '| :-- | --: |',
    '| \\<b\\>\\& | 1.0 |',
    '| a\\_b\\| \\[c\\](d) | −2.0 |',
  ])
})
