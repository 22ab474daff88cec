import { existsSync, mkdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { expect, test } from 'vitest'
import { loadStudy } from '../../../main/workbench/study/loadStudy'
import { gridSurvey } from '../../support/gridSurvey'
import { scratchFolder } from '../../support/scratch'
import { addSurveys, startWorkbench } from '../../support/workbench'

async function openSurvey(host = {}) {
  const bench = startWorkbench(host)
  const { survey, station } = gridSurvey()
  await bench.call('project.create', { name: '測定/1' })
  await bench.call('project.setModel', { method: 'thesis' })
  await bench.call('project.setStation', station)
  await bench.call('exporting.set', { dpi: 50 })
  await addSurveys(bench.call, [{ name: 'walk.csv', bytes: new Uint8Array(readFileSync(survey)) }])
  return bench
}

test('figures follow the window’s language until the project chooses one, and follow the model', async () => {
  const { call, topic } = await openSurvey()
  const request = { part: 'model', kind: 'figure', name: 'variogram-fit', format: 'svg', language: 'ja' }
  const svg = async () => Buffer.from((await call('exporting.file', request)).bytes).toString()
  expect(await svg()).toContain('指数モデル')

  const revision = topic('exportRevision')
  await call('exporting.set', { language: 'en' })
  expect(await svg()).toContain('Exponential')
  expect(topic('exportRevision')).toBe(revision)

  await call('project.setModel', { variogramModel: 'spherical' })
  expect(await svg()).toContain('Spherical')
  expect(topic('exportRevision')).not.toBe(revision)
  await expect(call('exporting.file', { ...request, format: '../x' })).rejects.toThrow(/no longer/)
})

test('a figure’s edits and the maps’ crop are kept in the project, and limits that cannot be drawn are reported', async () => {
  const { call } = await openSurvey()
  const preview = (part, name) => call('exporting.preview', { part, kind: 'figure', name, language: 'en' })
  const whole = await preview('maps', 'map-rssi')
  const [west, east] = whole.controls.axes.x
  const figures = { 'map-rssi': { labels: { bar: 'Level' } }, 'path-loss': { x: { low: 0 } } }
  await call('exporting.set', { figures, crop: { x: { high: west + 0.75 * (east - west) } } })

  const cropped = await preview('maps', 'map-rssi')
  expect(cropped.svg).toContain('aria-label="Level"')
  expect(cropped.heightMm).toBeGreaterThan(1.15 * whole.heightMm)
  expect((await preview('maps', 'map-sd')).svg).not.toContain('aria-label="Level"')
  expect((await preview('model', 'path-loss')).warnings).toMatchObject([{ key: 'exporting.badLimits' }])
})

test('on the desktop a report goes into a new folder within the chosen one, and nowhere if none is', async () => {
  const chosen = scratchFolder()
  mkdirSync(join(chosen, '測定_1 report'))
  const [answers, revealed] = [[null, chosen], []]
  const desktop = { chooseFolder: async () => answers.shift(), reveal: (path) => revealed.push(path) }
  const { call, context } = await openSurvey({ kind: 'desktop', desktop })

  expect(await call('exporting.report', { language: 'ja' })).toBeNull()
  expect(revealed).toEqual([])
  await call('exporting.report', { language: 'ja', kind: 'paper', withInputs: true })
  const folder = join(chosen, '測定_1 report 2')
  expect(revealed).toEqual([join(folder, 'index.html')])
  expect(existsSync(join(folder, 'figures', 'map-rssi.svg'))).toBe(true)
  const index = readFileSync(revealed[0], 'utf8')
  const copy = `inputs/${basename(context.project.require().folder)}`
  expect(index).toMatch(new RegExp(`report (&quot;|')?${copy}\\S* --kind paper --language ja --with-inputs`))
  expect((await loadStudy([join(folder, copy)])).packets.rssi).toHaveLength(240)
  expect(existsSync(join(folder, 'report.pdf'))).toBe(true)
})
