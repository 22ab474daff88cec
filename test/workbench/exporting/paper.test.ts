import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseHTML } from 'linkedom'
import { expect, test } from 'vitest'
import { translator } from '../../../common/messages/translate'
import { describeMethod } from '../../../main/report/document/describeMethod'
import { paginate, tableBlocks } from '../../../main/report/document/flow'

import { reportParts } from '../../../main/report/parts/reportParts'
import { Results } from '../../../main/workbench/core/Results'
import { describeRemedies } from '../../../main/workbench/exporting/describeRemedies'
import { planRepeat } from '../../../main/workbench/exporting/reportCommand'
import { reportSource } from '../../../main/workbench/exporting/reportSource'
import { loadStudy } from '../../../main/workbench/study/loadStudy'
import { CLI, kagemap } from '../../support/cli'
import { gridSurvey } from '../../support/gridSurvey'
import { scratchFolder } from '../../support/scratch'

const textOfPdf = (path) => execFileSync('pdftotext', [path, '-'], { encoding: 'utf8' }).replace(/\s+/g, ' ')

test('a paper is short, says what was done, and repeats from its own folder with the inputs gone', async () => {
  const { args, folder } = gridSurvey()
  const out = join(folder, 'paper')
  const options = ['--grid', '16', '--kind', 'paper', '--block', '40', '--with-inputs', '--out', out]
  expect(await kagemap('report', ...args, ...options)).toMatchObject({ code: 0, stdout: '' })

  const index = parseHTML(readFileSync(join(out, 'index.html'), 'utf8')).document
  const headings = [...index.querySelectorAll('figcaption strong')].map(({ textContent }) => textContent)
  expect(headings.length).toBeGreaterThan(7)
  expect(headings.length).toBeLessThan(17)
  const pdf = textOfPdf(join(out, 'report.pdf'))
  for (const heading of headings) expect(pdf).toContain(heading.split(' ').slice(0, 3).join(' '))
  expect(pdf).toMatch(/Square blocks of 40 m.*References \[1\] R\. Miyamoto/)
  expect(pdf).toMatch(/states no transmit power.*assume 13 dBm.*Standard error of η/)
  expect(pdf).not.toMatch(/has not been measured|Coverage|\{\w+\}/)
  const latex = readFileSync(join(out, 'main.tex'), 'utf8')
  const included = Array.from(latex.matchAll(/\\(?:input|includegraphics)\{(.*?)\}/g), ([, file]) => file)
  expect(included.filter((file) => existsSync(join(out, file)))).toHaveLength(headings.length)
  expect(latex).toMatch(/Miyamoto's \\cite\{ref1\}.*\\bibitem\{ref1\}/s)

  const moved = scratchFolder()
  cpSync(out, moved, { recursive: true })
  rmSync(folder, { recursive: true })
  const command = index.querySelector('#command').textContent
  execFileSync(command.replace('kagemap', `"${process.execPath}" "${CLI}"`), {
    shell: true,
    cwd: moved,
    stdio: 'ignore',
  })
  for (const file of ['report.pdf', 'index.html'])
    expect(readFileSync(join(moved, 'repeated-report', file)).equals(readFileSync(join(moved, file)))).toBe(
      true,
    )
})

test('a paper does not write over a document that is not its own', async () => {
  const { args, folder } = gridSurvey()
  writeFileSync(join(folder, 'main.tex'), 'my thesis')
  expect((await kagemap('report', ...args, '--kind', 'paper', '--out', folder)).stderr).toContain(
    'not a Kagemap report',
  )
  expect(readFileSync(join(folder, 'main.tex'), 'utf8')).toBe('my thesis')
})

test('carried inputs of one name stay apart, and a project brings its surveys', async () => {
  const paths = ['a', 'b'].map((name) => join(scratchFolder(), name))
  for (const path of paths) {
    mkdirSync(path)
    writeFileSync(join(path, 'walk.csv'), '')
  }
  const words = [...paths.map((path) => ({ path: join(path, 'walk.csv') })), { path: 'resources/example' }]
  const { command, copies } = await planRepeat(words, true)
  expect(command).toContain('report inputs/walk.csv inputs/2/walk.csv inputs/example --with-inputs')
  expect(copies.map(({ to }) => to).slice(2)).toEqual([
    'inputs/example/project.kagemap',
    expect.stringMatching(/^inputs\/example\/surveys\//),
  ])
})

test('the method is that of the fitted model, and names what was done to the data', async () => {
  const { survey, station } = gridSurvey()
  const loaded = await loadStudy([survey], { station, model: { cellM: 20, cellChoice: 'fixed' } })
  const results = new Results()
  async function methodOf(model, entry = {}) {
    const { manifest } = loaded
    const surveys = [{ ...manifest.surveys[0], ...entry }]
    const study = { ...loaded, manifest: { ...manifest, surveys, model: { ...manifest.model, ...model } } }
    const source = reportSource(study, results)
    const get = (name) => (name === 'validation' ? Promise.reject(new Error('not asked')) : source.get(name))
    const { paragraphs, references } = await describeMethod(
      { ...source, get },
      describeRemedies(study, []),
      'en',
    )
    return [paragraphs.map(translator('en').of).join(' '), ...references].join('\n')
  }
  const auto = await methodOf({ minPackets: 2 }, { offsets: [{ sender: '', db: -6.5 }] })
  expect(auto).toMatch(/used too, with less weight.*moved by −6\.5 dB.*harmonics.*equal weights.*Vecchia, /s)
  expect(auto).not.toMatch(/were dropped|Miyamoto|roofs|Minka/)
  // A variogram set by hand makes auto the thesis method.
  const fixed = await methodOf({ minPackets: 2, fixedVariogram: { nugget: 1, sill: 20, range: 40 } })
  expect(fixed).toMatch(/were dropped.*set by hand, not fitted.*Miyamoto, /s)
  expect(fixed).not.toMatch(/Vecchia|moved by/)
})

test('a phone’s survey, or one outside LoRa’s bands, has no coverage, unless the user says what is covered', async () => {
  const { survey, station } = gridSurvey()
  let study = await loadStudy([survey], { station })
  function hasCoverage(frequencyMhz, thresholdDbm = null) {
    const manifest = structuredClone(study.manifest)
    manifest.link.frequencyMhz = frequencyMhz
    manifest.planning.options.thresholdDbm = thresholdDbm
    return reportParts(reportSource({ ...study, manifest }, new Results())).some(
      ({ id }) => id === 'coverage',
    )
  }
  expect([hasCoverage(null), hasCoverage(2450), hasCoverage(3600), hasCoverage(3600, -110)]).toEqual([
    true,
    true,
    false,
    true,
  ])
  writeFileSync(survey, readFileSync(survey, 'utf8').replace(/rssi/i, 'rsrp'))
  study = await loadStudy([survey], { station })
  expect(hasCoverage(800)).toBe(false)
})

test('a table too long and too wide for a page stays within the margins of several', () => {
  const columns = Array.from({ length: 14 }, (_, at) => ({
    id: `c${at}`,
    title: { key: 'report.parameters' },
  }))
  const rows = Array.from({ length: 120 }, () => columns.map(() => 'W'.repeat(12)))
  const sheets = paginate(
    tableBlocks({ name: 'wide', title: { key: 'report.parameters' }, columns, rows }, translator('en')),
  )
  const pieces = sheets.flatMap((sheet) => sheet.pieces)
  expect(sheets.length).toBeGreaterThan(1)
  expect(pieces.length).toBeGreaterThan(14 * 120)
  expect(Math.max(...pieces.map(({ xMm }) => xMm))).toBeLessThan(190)
  expect(Math.max(...pieces.map(({ yMm }) => yMm))).toBeLessThan(290)
})

test('figure writes one figure with the labels and limits asked for, or one table', async () => {
  const { args, folder } = gridSurvey()
  const out = join(folder, 'one.svg')
  const edits = ['--label', 'x=Lag <h>', '--label', 'Bin means=Observed', '--x-limits', '0,1000']
  expect(await kagemap('figure', 'variogram-fit', ...args, ...edits, '--out', out)).toMatchObject({ code: 0 })
  const texts = Array.from(readFileSync(out, 'utf8').matchAll(/>([^<]+)<\/text>/g), ([, text]) => text)
  expect(texts).toEqual(expect.arrayContaining(['Lag &lt;h&gt;', 'Observed', '1000']))
  expect(texts).not.toContain('Bin means')

  await kagemap('figure', 'variogram-bins', ...args, '--out', join(folder, 'one.csv'))
  expect(readFileSync(join(folder, 'one.csv'), 'utf8')).toContain('lag_m,gamma_db2,pairs')
  expect(await kagemap('figure', 'shadowing', ...args, '--ticks', '--out', out)).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('--ticks has no effect on "shadowing"'),
  })
  expect(readFileSync(out, 'utf8')).toContain('Probability density')
  expect((await kagemap('figure', '--list')).stdout.split('\n')).toContain('variogram-fit')
})

test.each([
  [['nonsense', '--out', 'a.svg'], /no figure or table named "nonsense"/],
  [['variogram-fit', '--out', 'a.csv'], /cannot be written as csv.*svg, pdf, png/],
  [['variogram-fit', '--label', 'z=1', '--out', 'a.svg'], /no label "z".*"x", "y"/],
  [['variogram-fit', '--crop', '0,0,5,5', '--out', 'a.svg'], /--crop does not apply/],
  [['map-rssi', '--crop', '5,0,1,5', '--out', 'a.svg'], /--crop.*WEST,SOUTH,EAST,NORTH/],
])('figure refuses %j', async ([name, ...options], reason) => {
  expect(await kagemap('figure', name, ...gridSurvey().args, ...options)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(reason),
  })
})
