import { expect, test } from 'vitest'
import { KEY, startMosquitto, USER } from '../support/mosquitto'
import { thingsStackUplink } from '../support/uplinks'
import { openWindow, seriousViolations } from '../support/window'

test('a LoRaWAN survey is set up, tested and recorded from the window', async () => {
  const broker = await startMosquitto()
  const { page, button, server } = await openWindow()
  await button('Capture').click()
  await page.getByLabel('Receive with').selectOption({ label: 'LoRaWAN server (MQTT)' })
  const address = page.getByLabel('Address')
  await address.fill('https://au1.example')
  await page.getByLabel('User').fill(USER)
  await page.locator('.field-error', { hasText: 'not an MQTT server’s address' }).waitFor()
  expect(await address.inputValue()).toBe('https://au1.example')
  await address.fill('au1.example:8883')
  await page.keyboard.press('Enter')
  await expect.poll(() => address.inputValue()).toBe('mqtts://au1.example:8883')
  await address.fill(broker.url)
  await button('Test connection').click()
  await page.getByText('wants a login').waitFor()
  expect(await seriousViolations(page)).toEqual([])

  // The press commits the key, which takes the test's result away and moves the button.
  await page.getByLabel('API key').fill(KEY)
  await button('Start recording').hover()
  await page.mouse.down()
  await page.getByPlaceholder('Kept until Kagemap quits').waitFor()
  await page.getByText('wants a login').waitFor({ state: 'detached' })
  await page.mouse.up()
  await page.getByText('No packet yet').waitFor()
  await broker.publish([
    '{',
    thingsStackUplink(0, { device: 'other' }),
    ...[1, 2, 4].map((counter) => thingsStackUplink(counter, { heard: { roof: -70, '<b>hill</b>': -95 } })),
  ])
  await page.getByRole('option', { name: 'tracker (3 uplinks)' }).waitFor({ state: 'attached' })
  await button('Map this device').click()
  await broker.publish(
    [5, 6, 7].map((counter) => thingsStackUplink(counter, { heard: { '<b>hill</b>': -95 } })),
  )
  await page.getByText('"other" is silent').waitFor()
  await page.getByLabel('Mapped device').selectOption({ label: 'tracker (6 uplinks)' })
  await page.getByRole('row', { name: /<b>hill<.b> −95/ }).waitFor()
  await page.getByText('Unreadable').waitFor()
  expect(await seriousViolations(page)).toEqual([])
  expect(await page.content()).not.toContain('Q7ZK4W')

  // A hung server keeps its socket open, and so does one that is out of Wi-Fi range.
  if (process.platform === 'win32') return
  server.child.kill('SIGSTOP')
  try {
    await page.getByText('Kagemap is not answering').waitFor()
    await page.getByRole('heading', { name: 'Not connected' }).waitFor()
  } finally {
    server.child.kill('SIGCONT')
  }
  await page.getByRole('heading', { name: 'Recording' }).waitFor()
})
