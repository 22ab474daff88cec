import { expect, test } from 'vitest'
import { recordsOf, surveysOf } from '../cli/startLog'
import { openPty, ptyTest } from '../support/pty'
import { scratchFolder } from '../support/scratch'
import { colouredShare, mapPoint, openWindow, seriousViolations } from '../support/window'
import { Project } from '../../main/survey/project/Project'

const received = async (page) => Number(await page.locator('.side-panel .facts dd').first().textContent())

test('one click starts a simulated walk that maps itself and outlives a reload', async () => {
  const { page, button } = await openWindow()
  await button('Capture').click()
  await button('Try with simulated devices').click()
  await page.locator('.dashboard').getByText('Simulated').waitFor()
  await expect.poll(() => page.locator('.rssi-now b').textContent()).toMatch(/^−\d+$/)

  const before = await received(page)
  await page.reload()
  await expect.poll(() => received(page)).toBeGreaterThan(before)
  await button('Note').click()
  await page.getByRole('dialog').getByRole('textbox').fill('<b>library</b>')
  await button('Add note').click()
  await page.getByRole('listitem').getByText('<b>library</b>').waitFor()
  await expect.poll(() => colouredShare(page), { interval: 3000, timeout: 150_000 }).toBeGreaterThan(0.02)

  await button('Pause').click()
  await page.locator('.capture-alarm').waitFor()
  expect(await seriousViolations(page)).toEqual([])
  await button('Stop').click()
  await page.getByText('Delivery overall').waitFor()
  await page.getByRole('listitem').getByText('<b>library</b>').waitFor()
})

ptyTest('a click on the map places packets, and a pulled cable is shown in every workspace', async () => {
  const radio = await openPty()
  const project = await Project.create(scratchFolder())
  await project.update((draft) => {
    draft.station = { lat: 35, lon: 136 }
    draft.transmit.profile = { driver: 'pattern', intervalS: 60 }
  })
  const { page, button } = await openWindow({ project: project.folder })
  await button('Capture').click()
  await page
    .getByLabel('Radio port')
    .selectOption({ index: (await page.getByLabel('Radio port').locator('option').count()) - 1 })
  await page.getByRole('dialog').getByRole('textbox').fill(radio.path)
  await page.keyboard.press('Enter')
  await page.getByLabel('GNSS receiver').selectOption({ label: 'None: mark spots on the map' })
  await button('Start recording').click()

  await page.getByText('Click the map where you stand.').waitFor()
  await page.locator('.map-corner.right button').first().waitFor()
  await page.mouse.click(...(await mapPoint(page, 0.6, 0.4)))
  await page.getByText('Stay here').waitFor()
  await expect.poll(radio.inUse).toBe(true)
  radio.send('RSSI=-87\n'.repeat(10))
  await page.getByText('Spot done').waitFor()
  const places = recordsOf(project.folder, 'packet').map(({ position }) => position)
  expect(places).toHaveLength(10)
  expect(places[9]).toEqual({ lat: expect.closeTo(35, 2), lon: expect.closeTo(136, 2) })

  await button('Transmit').click()
  radio.pty.unplug()
  await page.getByText('The radio is not receiving').waitFor()
  expect(await seriousViolations(page)).toEqual([])
  await radio.pty.plug()
  await page.getByText('The radio is not receiving').waitFor({ state: 'detached' })

  await button('Capture').click()
  await button('Stop').click()
  await button('Stop recording').click()
  await button('Add to this survey').waitFor()
  expect(surveysOf(project.folder)).toMatchObject([{ simulated: false }])
})
