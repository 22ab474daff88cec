import { expect, test } from 'vitest'
import { colouredShare, openExample, openWindow } from '../support/window'

const legend = (page) => page.locator('.legend').innerText()

/** Grows the map for one frame and shrinks it again, and gives how far from its bottom edge it is then drawn. */
function offsetsAfterQuickResizes(page) {
  return page.evaluate(async () => {
    const frames = async (count) => {
      for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame)
    }
    const note = document.querySelector<HTMLElement>('.trust-note')
    const zoom = document.querySelector<HTMLElement>('[aria-label="Zoom to the survey"]')
    note.hidden = true
    zoom.click()
    await frames(1)
    note.hidden = false
    await frames(8)
    zoom.click()
    await frames(4)
    const gl = document.querySelector<HTMLCanvasElement>('.map canvas').getContext('webgl2')
    const [offsets, viewport] = [new Set(), gl.viewport.bind(gl)]
    gl.viewport = (x, y, width, height) => {
      offsets.add(y)
      viewport(x, y, width, height)
    }
    zoom.click()
    await frames(4)
    return [...offsets]
  })
}

/** Resolves once the page has asked for no frame for a second. A map that never rests times the test out. */
function rests(page) {
  return page.evaluate(
    () =>
      new Promise((done) => {
        const request = window.requestAnimationFrame.bind(window)
        let quiet = setTimeout(done, 1000)
        window.requestAnimationFrame = (callback) => {
          clearTimeout(quiet)
          quiet = setTimeout(done, 1000)
          return request(callback)
        }
      }),
  )
}

test('the map rests when idle, is read by keyboard, outlives its WebGL context, and draws each layer with its own legend', async () => {
  const { page } = await openWindow()
  await openExample(page)
  expect(await offsetsAfterQuickResizes(page)).toEqual([0])
  await rests(page)

  await page.keyboard.press('Tab')
  await page.locator('.map canvas').focus()
  await expect.poll(() => page.locator('.map-readout').innerText()).toMatch(/Estimate\s+−\d+\.\d dBm/)

  const lost = await page.locator('.map canvas').elementHandle()
  await lost.evaluate((canvas) =>
    canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext(),
  )
  await expect.poll(() => lost.evaluate((canvas) => canvas.isConnected)).toBe(false)
  await expect.poll(() => colouredShare(page)).toBeGreaterThan(0.6)

  await page.getByRole('radio', { name: 'Off' }).check()
  for (const [layer, title] of [
    ['Standard deviation', 'Standard deviation (dB)'],
    ['Shadowing', 'Shadowing (dB)'],
    ['Coverage', 'P(RSSI > −122 dBm)'],
    ['Delivery rate', 'Delivery rate (%)'],
    ['Heatmap of measured RSSI', 'RSSI (dBm)'],
  ]) {
    await page.getByRole('radio', { name: layer }).check()
    await expect.poll(() => legend(page)).toContain(title)
    await expect.poll(() => colouredShare(page)).toBeGreaterThan(0.1)
  }

  await page.getByRole('radio', { name: 'Measurements only' }).check()
  await expect.poll(() => colouredShare(page)).toBeLessThan(0.01)
  await page.getByRole('radio', { name: '3D columns' }).check()
  await expect.poll(() => colouredShare(page)).toBeGreaterThan(0.2)

  await page.getByRole('textbox', { name: 'Highest' }).fill('ー２０')
  await page.keyboard.press('Enter')
  await expect.poll(() => legend(page)).toContain('−20')
})

test('a dropped survey can be filtered by time and HDOP, without losing a packet', async () => {
  const { page } = await openWindow()
  const rows = Array.from(
    { length: 20 },
    (_, at) => `2026-05-14T12:00:${10 + at}Z,${35 + at / 5000},136,${-80 - at},${at < 15 ? 1 : 6}`,
  )
  await page.evaluate(
    (text) => {
      const dataTransfer = new DataTransfer()
      dataTransfer.items.add(new File([text], 'walk.csv'))
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }))
    },
    `time,lat,lon,rssi,hdop\n${rows.join('\n')}\n`,
  )
  await page.getByRole('button', { name: 'Import', exact: true }).click()
  await page.getByRole('button', { name: 'Filter and notes' }).click()
  const counts = () => page.locator('.survey-counts').innerText()
  async function enter(name, text) {
    await page.getByRole('textbox', { name }).fill(text)
    await page.keyboard.press('Enter')
  }

  await enter('Highest HDOP', '2')
  await expect.poll(counts).toBe('15 of 20 packets')
  // The placeholder is the first packet's time, in this machine's zone.
  const first = await page.getByRole('textbox', { name: 'Use packets from' }).getAttribute('placeholder')
  await enter('Use packets from', first.replace(/10$/, '15'))
  await expect.poll(counts).toBe('10 of 20 packets')
  await enter('Use packets from', '2026-02-30 12:00')
  await page.getByText('Enter a time such as').waitFor()
  await enter('Use packets from', '')
  await enter('Highest HDOP', '')
  await expect.poll(counts).toBe('20 packets')
})
