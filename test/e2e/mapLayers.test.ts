import { expect, test } from 'vitest'
import { colouredShare, openExample, openWindow } from '../support/window'

const legend = (page) => page.locator('.legend').innerText()

test('each layer draws, with a legend in its own units', async () => {
  const { page } = await openWindow()
  await openExample(page)
  await page.getByRole('radio', { name: 'Off' }).check()
  for (const [layer, title] of [
    ['Standard deviation', 'Standard deviation (dB)'],
    ['Shadowing', 'Shadowing (dB)'],
    ['Heatmap of measured RSSI', 'RSSI (dBm)'],
  ]) {
    await page.getByRole('radio', { name: layer }).check()
    await expect.poll(() => legend(page)).toContain(title)
    await expect.poll(() => colouredShare(page)).toBeGreaterThan(0.15)
  }

  await page.getByRole('radio', { name: 'None' }).check()
  await expect.poll(() => colouredShare(page)).toBeLessThan(0.01)
  await page.getByRole('radio', { name: '3D columns' }).check()
  await expect.poll(() => colouredShare(page)).toBeGreaterThan(0.2)

  await page.getByRole('textbox', { name: 'Highest' }).fill('ー２０')
  await page.keyboard.press('Enter')
  await expect.poll(() => legend(page)).toContain('−20')
})

test('the map can be read by keyboard, and comes back after its WebGL context is lost', async () => {
  const { page } = await openWindow()
  await openExample(page)
  await page.keyboard.press('Tab')
  await page.locator('.map canvas').focus()
  await expect.poll(() => page.locator('.map-readout').innerText()).toMatch(/Estimate\s+−\d+\.\d dBm/)

  const lost = await page.locator('.map canvas').elementHandle()
  await lost.evaluate((canvas) =>
    canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext(),
  )
  await expect.poll(() => lost.evaluate((canvas) => canvas.isConnected)).toBe(false)
  await expect.poll(() => colouredShare(page)).toBeGreaterThan(0.6)
})
