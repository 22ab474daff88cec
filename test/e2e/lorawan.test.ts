import { expect, test } from 'vitest'
import { KEY, startMosquitto, USER } from '../support/mosquitto'
import { thingsStackUplink } from '../support/uplinks'
import { openWindow, seriousViolations } from '../support/window'

test('a LoRaWAN survey is set up, tested and recorded from the window', async () => {
  const broker = await startMosquitto()
  const { page, button } = await openWindow()
  await button('Capture').click()
  await page.getByLabel('Receive with').selectOption({ label: 'LoRaWAN server (MQTT)' })
  await page.getByLabel('Address').fill(broker.url)
  await page.getByLabel('User').fill(USER)
  await button('Test connection').click()
  await page.getByText('wants a login').waitFor()
  await page.getByLabel('API key').fill(KEY)
  await page.keyboard.press('Enter')
  await page.getByPlaceholder('Kept until Kagemap quits').waitFor()
  await page.getByText('wants a login').waitFor({ state: 'detached' })
  expect(await seriousViolations(page)).toEqual([])

  await button('Start recording').click()
  await page.getByText('No packet yet').waitFor()
  await broker.publish([
    '{',
    thingsStackUplink(0, { device: 'other' }),
    ...[1, 2, 4].map((counter) => thingsStackUplink(counter, { heard: { roof: -70, '<b>hill</b>': -95 } })),
  ])
  await page.getByLabel('Device', { exact: true }).selectOption({ label: 'tracker (3 uplinks)' })
  await button('Map this device').click()
  await page.getByRole('row', { name: /<b>hill<.b> −95/ }).waitFor()
  await page.getByText('Unreadable').waitFor()
  expect(await seriousViolations(page)).toEqual([])
  expect(await page.content()).not.toContain('Q7ZK4W')
})
