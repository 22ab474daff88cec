import { readFileSync } from 'node:fs'
import { Resvg } from '@resvg/resvg-js'
import { unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { gridSurvey } from '../support/gridSurvey'
import { download, openWindow, seriousViolations, settle } from '../support/window'
import { addSurveys, startWorkbench } from '../support/workbench'

async function smallProject() {
  const { call, context, workbench } = startWorkbench()
  const { survey, station } = gridSurvey()
  await call('project.create', { name: 'Grid' })
  await call('project.setModel', { method: 'thesis' })
  await call('project.setStation', station)
  await addSurveys(call, [{ name: 'walk.csv', bytes: new Uint8Array(readFileSync(survey)) }])
  const { folder } = context.project.require()
  await workbench.close()
  return folder
}

/** The share in colour of a patch just right of a PNG's middle, which a map drawn too small leaves empty. */
function colouredShareOf(png) {
  const href = `data:image/png;base64,${png.toString('base64')}`
  const image = `<image x="-55" y="-40" width="130" height="130" preserveAspectRatio="none" href="${href}"/>`
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40">${image}</svg>`
  const { pixels } = new Resvg(svg, { font: { loadSystemFonts: false } }).render()
  return pixels.filter((red, at) => at % 4 === 0 && Math.abs(red - pixels[at + 2]) > 20).length / 40 ** 2
}

test('a student previews and saves a figure, a table, the map view and the report', async () => {
  const { page, button } = await openWindow({ project: await smallProject() })
  const save = (format) => download(page, () => button(`Save as ${format}`).click())
  const preview = page.getByRole('region', { name: 'Preview' })
  await button('Export').click()
  await preview.getByRole('img', { name: 'Kriged RSSI' }).waitFor()

  await page.getByText('Labels and limits').click()
  await page.getByRole('textbox', { name: 'Colour bar' }).fill('My level')
  await page.keyboard.press('Enter')
  const drawn = () => preview.getByRole('img').getAttribute('src').then(decodeURIComponent)
  await expect.poll(drawn, { timeout: 60_000 }).toContain('My level')
  await button('Reset').click()

  await page.getByRole('radio', { name: 'Two columns' }).check()
  await page.getByLabel('Language of figures and tables').selectOption({ label: '日本語' })
  await preview.getByRole('img', { name: /電波環境マップ/ }).waitFor()
  await expect.poll(() => preview.innerText()).toContain('175 ×')
  const figure = await save('SVG')
  expect(figure.name).toBe('map-rssi.svg')
  expect(figure.bytes.toString()).toMatch(/width="175mm".*の推定値/s)
  expect(await seriousViolations(page)).toEqual([])

  await button('Model').click()
  await button('Table Settings and fitted parameters').click()
  await preview.getByRole('cell', { name: '距離減衰係数 η' }).waitFor()
  expect((await save('LaTeX')).bytes.toString()).toContain('距離減衰係数 $\\eta$')

  await page.getByRole('textbox', { name: 'PNG' }).fill('200')
  await page.keyboard.press('Enter')
  await button('Current map view').click()
  await settle(page)
  const canvasWidth = () =>
    page.locator('.map canvas').evaluate((canvas) => canvas.width / canvas.clientWidth / devicePixelRatio)
  const view = await save('PNG')
  expect(view.bytes.readUInt32BE(16)).toBe(1378)
  expect(colouredShareOf(view.bytes)).toBeGreaterThan(0.4)
  expect(await canvasWidth()).toBeCloseTo(1)

  await page.getByRole('radio', { name: 'One column' }).check()
  await page.getByRole('textbox', { name: 'PNG' }).fill('50')
  await page.keyboard.press('Enter')
  page.setDefaultTimeout(180_000)
  const report = await download(page, () => button('Write the full report').click())
  expect(report.name).toBe('Grid report.zip')
  expect(Object.keys(unzipSync(report.bytes))).toEqual(
    expect.arrayContaining(['index.html', 'figures/map-rssi.pdf']),
  )
})
