import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { LocalFrame } from '../../common/geo/LocalFrame'
import { scratchFile } from '../support/scratch'
import { sharedFile, sharedTest } from '../support/shared'
import { chooseFiles, colouredShare, mapPoint, openWindow, settle } from '../support/window'

const NEEDS_STATION = 'The estimate needs the station'
const ESTIMATED = 'This position is estimated'

/** Gives a way to ask whether the page has shown `text` since, however briefly. */
async function watchFor(page, text) {
  const watch = await page.evaluateHandle((wanted) => {
    const state = { seen: false }
    const look = () => (state.seen ||= document.body.textContent.includes(wanted))
    new MutationObserver(look).observe(document.body, { childList: true, subtree: true })
    return state
  }, text)
  return () => watch.evaluate(({ seen }) => seen)
}

async function openSurvey(page, path) {
  await chooseFiles(page, () => page.getByRole('button', { name: 'Open survey files' }).click(), path)
  await page.getByRole('button', { name: 'Import', exact: true }).click()
}

async function typeInto(page, label, text) {
  await page.getByRole('textbox', { name: label }).fill(text)
  await page.keyboard.press('Enter')
}

/** A made-up survey: a lattice 200 to 400 m east of the station, at a level that ripples around a known trend. */
function latticeCsv(station) {
  const frame = new LocalFrame(station)
  const rows = Array.from({ length: 21 * 21 }, (_, index) => {
    const [east, north] = [205 + 10 * (index % 21), -95 + 10 * Math.floor(index / 21)]
    const { lat, lon } = frame.toLatLon(east, north)
    return `${lat},${lon},${-30 - 30 * Math.log10(Math.hypot(east, north)) + 4 * Math.sin((north - 5) / 25)}`
  })
  return `lat,lon,rssi\n${rows.join('\n')}\n`
}

async function estimateAtCentre(page) {
  await page.mouse.move(...(await mapPoint(page)))
  const text = await page.locator('.map-readout').innerText()
  return Number(/Estimate\s+(\S+) dBm/.exec(text)?.[1].replace('−', '-'))
}

test('a survey across longitude 180 becomes a kriged map whose values can be read, and outlives a reload', async () => {
  const station = { lat: -16.8, lon: 179.997 }
  const { page } = await openWindow()
  const wasAsked = await watchFor(page, NEEDS_STATION)
  await openSurvey(page, scratchFile('walk.csv', latticeCsv(station)))
  await page.getByText(ESTIMATED).waitFor()
  expect(await wasAsked()).toBe(false)

  await typeInto(page, 'Station latitude, longitude', `${station.lat}, ${station.lon}`)
  await page.getByText(ESTIMATED).waitFor({ state: 'detached' })
  await page.getByText('441 of 441 cells remain').waitFor()
  await settle(page)
  await expect.poll(() => colouredShare(page)).toBeGreaterThan(0.8)
  // The map is centred on the lattice, 305 m from the station, where the ripple is zero.
  await expect.poll(() => estimateAtCentre(page)).toBeCloseTo(-30 - 30 * Math.log10(305), 0)

  await page.reload()
  await page.getByText('441 of 441 cells remain').waitFor()
  await expect.poll(() => colouredShare(page)).toBeGreaterThan(0.8)
})

test('the station is asked for where too few places were measured to estimate it', async () => {
  const { page } = await openWindow()
  await openSurvey(page, scratchFile('walk.csv', 'lat,lon,rssi\n35.001,139,-80\n35.002,139,-90\n'))
  await expect.poll(() => page.getByText(NEEDS_STATION).count()).toBe(1)
  await typeInto(page, 'Station latitude, longitude', '35, 139')
  await page.getByText(NEEDS_STATION).waitFor({ state: 'detached' })
})

test('the station can be placed by click, and a mistyped one is explained', async () => {
  const { page } = await openWindow()
  await openSurvey(page, scratchFile('walk.csv', latticeCsv({ lat: 51.06, lon: 3.71 })))
  await page.getByText(ESTIMATED).waitFor()
  await typeInto(page, 'Station latitude, longitude', 'north of the library')
  await page.getByText('Enter latitude then longitude').waitFor()
  await typeInto(page, 'Station latitude, longitude', '3.71, 51.06')
  await page.getByText('or check the columns of the survey').waitFor()
  expect(await page.getByText(/swapped/).count()).toBe(1)

  await page.getByRole('button', { name: 'Pick on map' }).click()
  await page.getByText('Click where the station stood').waitFor()
  await page.mouse.click(...(await mapPoint(page)))
  await expect
    .poll(() => page.getByRole('textbox', { name: 'Station latitude' }).inputValue())
    .toMatch(/^51\.0(60\d*|6), 3\.714\d*$/)
  await page.getByText('Path-loss exponent').waitFor()
})

sharedTest('a real survey shows its cells and its fit as the settings change', async () => {
  const { fit } = JSON.parse(readFileSync(sharedFile('surveys', 'ghent-campus.expected.json'), 'utf8'))
  const { page } = await openWindow()
  await openSurvey(page, sharedFile('surveys', 'ghent-campus.csv'))
  await page.getByRole('button', { name: 'Thesis preset' }).click()
  await expect.poll(() => page.getByRole('textbox', { name: 'Minimum packets' }).inputValue()).toBe('10')
  await typeInto(page, 'Station latitude, longitude', '51.0595576, 3.7085241')
  await typeInto(page, 'Minimum packets', '3')
  await page.getByText(/^1,258 of [\d,]+ cells remain$/).waitFor()
  await expect.poll(() => page.locator('.side-panel .facts').innerText()).toContain(fit.trend.eta.toFixed(2))
  await expect.poll(() => colouredShare(page)).toBeGreaterThan(0.5)
})
