import { expect, test } from 'vitest'
import { LocalFrame } from '../../common/geo/LocalFrame'
import { GATEWAYS, thingsStackUplink } from '../support/uplinks'
import { dropFiles, mapPoint, openWindow, seriousViolations, settle } from '../support/window'

/** Made-up uplinks from a square 900 m wide, with the gateway "hill" in its north-west and "roof" in its south-east. */
function uplinksJson() {
  const frame = new LocalFrame({ lat: 35.0025, lon: 135.9995 })
  const uplinks = Array.from({ length: 16 * 16 }, (_, counter) => {
    const [east, north] = [60 * (counter % 16) - 450, 60 * Math.floor(counter / 16) - 450]
    const { lat, lon } = frame.toLatLon(east, north)
    const levels = ['roof', 'hill'].map((name) => {
      const [x, y] = frame.toLocal(GATEWAYS[name].latitude, GATEWAYS[name].longitude)
      return [
        name,
        Math.round(-10 - 35 * Math.log10(Math.hypot(east - x, north - y, 20)) + 2 * Math.sin(counter)),
      ]
    })
    const heard = Object.fromEntries(levels.filter(([, rssi]) => rssi > -110))
    return thingsStackUplink(counter + 1, { heard, decoded: { latitude: lat, longitude: lon } })
  })
  return uplinks
    .filter((_, at) => at !== 40 && at !== 41)
    .map((uplink) => JSON.stringify(uplink))
    .join('\n')
}

test('a dropped Things Stack file becomes a map on which the best server can be read', async () => {
  const { page, button } = await openWindow()
  await page.getByRole('button', { name: 'Open survey files' }).waitFor()
  await dropFiles(page, ['uplinks.json', uplinksJson()])
  await page.getByRole('button', { name: 'Import', exact: true }).click()
  await page.getByText('The station that receives each place best').waitFor()
  await settle(page)

  async function bestAt(across, down) {
    await page.mouse.move(...(await mapPoint(page, across, down)))
    return /Best server\s+(\w+)/.exec(await page.locator('.map-readout').innerText())?.[1]
  }
  await expect.poll(() => bestAt(0.35, 0.35)).toBe('hill')
  await expect.poll(() => bestAt(0.65, 0.65)).toBe('roof')

  expect(
    await page
      .getByLabel(/alone$/)
      .locator(':checked')
      .textContent(),
  ).toBe('Choose a layer…')
  expect(await page.getByRole('button', { name: 'Thesis preset' }).count()).toBe(0)
  expect(await page.getByRole('button', { name: 'Compare' }).count()).toBe(0)
  await button('Plan').click()
  await button('Stations').click()
  await page.getByRole('table', { name: 'Stations' }).getByRole('row', { name: /^hill/ }).waitFor()
  expect(await seriousViolations(page)).toEqual([])

  await button('Analyse').click()
  await page.getByRole('button', { name: 'Validate', exact: true }).click()
  const derived = page.getByText('2 lost packets were derived from gaps in the counter')
  await derived.waitFor()
  await page.getByLabel('Count gaps in the packet counter as lost').click()
  await derived.waitFor({ state: 'detached' })
})
