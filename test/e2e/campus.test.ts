import { expect, test } from 'vitest'
import { download, mapPoint, openWindow, settle } from '../support/window'

test('buildings are drawn and tested, sites are clicked, and the next places are saved', async () => {
  const { page, button } = await openWindow()
  await page.getByRole('button', { name: 'Open the example' }).click()
  await button('Thesis preset').click()

  await button('Buildings').click()
  await button('Run for all buildings').click()
  const library = page.getByRole('row', { name: /^Library/ }).getByRole('cell')
  await library.first().waitFor()
  const [, , shadowed, clear] = (await library.allInnerTexts()).map(Number)
  expect(shadowed).toBeLessThan(clear)

  await settle(page)
  await button('Draw').click()
  await page.locator('.map-hint.tool').waitFor()
  for (const corner of [
    [0.55, 0.6],
    [0.7, 0.6],
    [0.7, 0.68],
    [0.55, 0.6],
  ])
    await page.mouse.click(...(await mapPoint(page, ...corner)))
  await page.getByText('11 buildings.').waitFor()
  await page.getByText('have changed since this run').waitFor()

  await button('Plan').click()
  await button('Area').click()
  await page.getByText(/exceeds −122 dBm with a probability of 90%/).waitFor()
  await button('Sites').click()
  await button('Add on map').click()
  await page.mouse.click(...(await mapPoint(page)))
  await expect.poll(() => page.locator('.sites tbody tr').nth(3).innerText()).toMatch(/^S4\s+(yes|no)/)
  expect((await download(page, () => button('CSV').click())).bytes.toString()).toMatch(
    /^\uFEFFname,lat,lon,[^]*\nS4,39\.97/,
  )

  await button('S4').click()
  await page.locator('.site-options').getByLabel('Installation').selectOption({ label: 'basement' })
  await page.getByText('What the verdicts rest on').click()
  await page.getByText('A basement is assumed to lose 25 ± 8 dB.').waitFor()
  await button('Show the path and budget').click()
  await page.getByRole('row', { name: /Entry loss.*−25\.0/ }).waitFor()

  await button('Analyse').click()
  await button('Validate').click()

  await page.getByRole('checkbox', { name: 'Suggest places' }).check()
  const gpx = await download(page, () => button('Save GPX').click())
  expect(gpx.bytes.toString().match(/<wpt /g)).toHaveLength(5)
})
