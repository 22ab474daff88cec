import { readFileSync } from 'node:fs'
import { unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { LocalFrame } from '../../common/geo/LocalFrame'
import { kagemap } from '../support/cli'
import { sharedFile, sharedTest } from '../support/shared'
import { STATION } from '../support/smallSurvey'
import { hgtTile, hills } from '../support/terrain'
import { download, dropFiles, mapPoint, openWindow, seriousViolations, settle } from '../support/window'

/** Made-up meters on a spiral, every fourth of them indoors. */
function metersCsv(middle, count, radiusM) {
  const frame = new LocalFrame(middle)
  const rows = Array.from({ length: count }, (_, at) => {
    const metres = radiusM * Math.sqrt((at + 1) / count)
    const { lat, lon } = frame.toLatLon(metres * Math.sin(2.4 * at), metres * Math.cos(2.4 * at))
    return `M${at + 1},${lat},${lon},${at % 4 ? 'outdoor' : 'indoor'}`
  })
  return ['name,lat,lon,install', ...rows].join('\n')
}

async function type(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text)
  await page.keyboard.press('Enter')
}

/** Proposes two stations and adopts them. Gives the sites that were promised, which the plan must then serve. */
async function adoptTwo({ page, button }, count) {
  await button('Propose').click()
  await type(page, 'Stations', '2')
  await button('Propose positions').click()
  const second = page.locator('.proposal').nth(1)
  expect(await second.innerText()).toMatch(/\d\.\d{4,}, \d+\.\d{4,}, \d+ m up/)
  const [, promised] = /(\d+) of \d+ served/.exec(await second.innerText())
  const verdict = page.locator('.plan-verdict strong')
  expect(await verdict.innerText()).toContain(`; ${promised} with 2 more stations.`)
  await button('Adopt 1–2').click()
  await expect.poll(() => button('Adopted').count()).toBe(2)
  await expect
    .poll(() => verdict.allInnerTexts())
    .toEqual([expect.stringMatching(`^${promised} of ${count} served at`)])
  return Number(promised)
}

async function savedPlan({ page, button }) {
  const files = Object.entries(unzipSync((await download(page, () => button('Save the plan').click())).bytes))
  const textOf = (ending) => Buffer.from(files.find(([name]) => name.endsWith(ending))[1]).toString()
  expect(textOf('report.pdf')).toMatch(/^%PDF/)
  return textOf('index.html')
}

test('with no survey, a dropped list of sensors becomes a plan that is handed over', async () => {
  const opened = await openWindow()
  const { page, button } = opened
  await page.getByRole('button', { name: 'Plan without a survey' }).click()
  await page.getByText('There is no station yet').waitFor()
  await dropFiles(page, ['list.csv', metersCsv(STATION, 16, 1200)], hgtTile(hills))
  await page.getByText('N34E136.hgt').waitFor()
  await button('M16').click()

  // Each step opens at its top, wherever the last one was scrolled to.
  const panel = page.locator('.side-panel')
  await expect.poll(() => panel.evaluate((own) => ((own.scrollTop = 1e4), own.scrollTop))).toBeGreaterThan(0)
  await button('Link').click()
  await page.getByLabel('Spreading factor', { exact: true }).waitFor()
  expect(await panel.evaluate((own) => own.scrollTop)).toBe(0)
  await type(page, 'Spreading factor', '12')
  const served = await adoptTwo(opened, 16)
  expect(served).toBeGreaterThan(2)
  await page.locator('.plan-verdict').getByText('Uncalibrated: no packet').waitFor()
  expect(await savedPlan(opened)).toMatch(new RegExp(`${served} of 16 served at SF12[^]*Uncalibrated`))

  // The panel follows a click on a station.
  await page.locator('.station-handle').nth(1).click()
  await page.getByRole('heading', { name: 'New 2 (planned)' }).waitFor()
  const { features } = JSON.parse((await download(page, () => button('GeoJSON').click())).bytes.toString())
  expect(features.map(({ properties }) => properties.station)).toEqual(['New 1', 'New 2'])

  await button('Area').click()
  const coverage = page.locator('.side-panel .card').first()
  const aroundSites = await coverage.innerText()
  await button('Draw').click()
  await page.locator('.map-hint.tool').waitFor()
  for (const corner of [
    [0.3, 0.25],
    [0.75, 0.25],
    [0.75, 0.7],
    [0.3, 0.25],
  ])
    await page.mouse.click(...(await mapPoint(page, ...corner)))
  await page.getByText('It stays as it is when stations move').waitFor()
  await expect.poll(() => coverage.innerText()).not.toBe(aroundSites)

  await button('Path').click()
  await page.mouse.click(...(await mapPoint(page, 0.6, 0.04)))
  await page.getByRole('table', { name: 'Link budget, uncalibrated' }).waitFor()
  expect((await download(page, () => button('SVG').click())).bytes.toString()).toContain('Line of sight')
  await settle(page)
  expect(await seriousViolations(page)).toEqual([])

  // A shader that fails to compile logs an error, which fails the test.
  await button('Area').click()
  await page.locator('.map-buttons [aria-pressed]').click()
  await settle(page)
  await page.mouse.move(...(await mapPoint(page, 0.5, 0.55)))
  await page.locator('.map-readout').getByText('Ground').waitFor()

  const beforeDrag = await coverage.innerText()
  await page.locator('.station-handle').nth(1).hover()
  await page.mouse.down()
  await page.mouse.move(...(await mapPoint(page, 0.62, 0.4)), { steps: 2 })
  await expect.poll(() => coverage.innerText()).not.toBe(beforeDrag)
  await page.mouse.up()
  await page.locator('.map-buttons [aria-pressed]').click()

  await button('Export').click()
  await button('Write the plan for a customer').waitFor()
}, 400_000)

sharedTest(
  'in Ulm, the survey, its gateways and 60 meters are dropped together, and the window agrees with the command',
  async () => {
    const opened = await openWindow()
    const { page, button } = opened
    await page.getByRole('button', { name: 'Open survey files' }).waitFor()
    const files = ['ulm-network.csv', 'ulm-network.stations.csv'].map((name) => [
      name,
      readFileSync(sharedFile('surveys', name)),
    ])
    await dropFiles(page, ...files, ['list.csv', metersCsv({ lat: 48.4, lon: 9.985 }, 60, 2500)])
    await button('Import').click()
    await button('Plan').click()
    await page
      .locator('.plan-verdict')
      .getByText(/ of 60 served at/)
      .waitFor({ timeout: 180_000 })
    const before = parseInt(await page.locator('.plan-verdict strong').innerText())

    const served = await adoptTwo(opened, 60)
    expect(served).toBeGreaterThan(before)
    expect(await savedPlan(opened)).toContain(`${served} of 60 served`)
    const folder = (await page.locator('.status-bar').innerText()).match(/automatically in (.*)/)[1]
    const { stdout, stderr } = await kagemap('sites', folder)
    expect(stdout + stderr).toContain(`${served} of 60 served`)
  },
  600_000,
)
