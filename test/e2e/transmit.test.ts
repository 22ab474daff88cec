import { expect, test } from 'vitest'
import { parseSendLog } from '../../main/survey/sendLog/sendLog'
import { parseTranscript } from '../../main/workbench/field/doctor/transcriptFormat'
import { e220OnPty } from '../support/e220'
import { nodeOnLoopback } from '../support/meshtastic'
import { ptyTest } from '../support/pty'
import { download, openWindow, seriousViolations } from '../support/window'

test('beacons go out through a simulated radio, survive a reload, and leave a send log', async () => {
  const { page, button } = await openWindow()
  const tally = (label) => page.locator('.tallies > div', { hasText: label }).locator('dd').innerText()
  await button('Transmit').click()
  await expect.poll(() => tally('Air time')).toBe('411.6 ms')

  await page.getByLabel('Spreading factor').selectOption({ label: 'SF12' })
  await page.getByText('Set the interval to 1.55 s or more').waitFor()
  await expect.poll(() => button('Try with simulated devices').isDisabled()).toBe(true)
  await page.getByLabel('Spreading factor').selectOption({ label: 'SF9' })

  await page.getByLabel('Serial port').selectOption({ label: 'Other…' })
  await page.getByRole('dialog').getByRole('textbox').fill('NOPORT')
  await button('Use this port').click()
  await button('Start transmitting').click()
  await page.getByText('There is no port NOPORT').waitFor()

  await button('Try with simulated devices').click()
  await page
    .getByRole('log')
    .getByText(/K[A-Z]{4}000001/)
    .waitFor()
  await page.reload()
  await page.getByRole('heading', { name: 'Transmitting', exact: true }).waitFor()
  expect(await seriousViolations(page)).toEqual([])
  await button('Stop').click()
  await page.getByRole('heading', { name: 'Not transmitting' }).waitFor()

  const { name, bytes } = await download(page, () => button('Save the send log…').click())
  const { header, sends } = parseSendLog(bytes, name)
  expect(header).toMatchObject({ simulated: true, profile: { sf: 9 } })
  expect(await tally('Sent')).toBe(String(sends.filter(({ outcome }) => outcome === 'sent').length))
})

test('a Meshtastic node is checked, asked about and shown, with only the controls that apply', async () => {
  const { address, sent } = await nodeOnLoopback()
  const { page, button } = await openWindow()
  await button('Transmit').click()
  await page.getByLabel('Module').selectOption({ label: 'Meshtastic' })
  await page.getByLabel('Spreading factor').waitFor({ state: 'detached' })
  await page.getByLabel('Beacon interval').fill('2')
  await page.getByLabel('Serial port').selectOption({ label: 'Other…' })
  await page.getByRole('dialog').getByRole('textbox').fill(address)
  await button('Use this port').click()

  await button('Check the radio…').click()
  await page.getByRole('dialog').getByText('JP, MediumFast').waitFor()
  const { name, bytes } = await download(page, () => button('Save the transcript…').click())
  expect(parseTranscript(bytes, name).radio.links).toHaveLength(1)
  await page.keyboard.press('Escape')

  await button('Start transmitting').click()
  await page.getByRole('dialog').getByText('over that limit').waitFor()
  expect([sent, await seriousViolations(page)]).toEqual([[], []])
  await button('Transmit every 30 s').click()
  await page.getByText('1: Survey (private)').waitFor()
  await page.getByText(/Latest: K/).waitFor()
  await button('Stop').click()
  await page.getByRole('heading', { name: 'Not transmitting' }).waitFor()
  expect(sent.length).toBeGreaterThan(0)
})

ptyTest('an E220 is guided through its switches, also after its check was given up', async () => {
  const { module, path } = await e220OnPty()
  const { page, button } = await openWindow()
  await button('Transmit').click()
  await page.getByLabel('Module').selectOption({ label: 'E220-900T22S(JP)' })
  await page.getByLabel('Spreading factor').selectOption({ label: 'SF7' })
  await page.getByText('SF7, 125 kHz').waitFor()
  await page.getByText('IDs and more').click()
  await button('Restore the defaults').click()
  // The nearest to SF10 that this module has.
  await page.getByText('SF9, 125 kHz').waitFor()
  await page.getByLabel('Serial port').selectOption({ label: 'Other…' })
  await page.getByRole('dialog').getByRole('textbox').fill(path)
  await button('Use this port').click()
  const step = (number) => page.getByRole('dialog').getByText(`Step ${number} of 2`).waitFor()

  await button('Check the radio…').click()
  await step(1)
  await button('Cancel').click()
  await page.getByRole('dialog', { name: 'Device check' }).getByRole('button', { name: 'Close' }).click()

  await button('Start transmitting').click()
  await step(1)
  expect([module.commands, await seriousViolations(page)]).toEqual([[], []])
  module.mode = 3
  await button('Done: continue').click()
  await step(2)
  module.mode = 0
  await button('Done: continue').click()
  await page.getByText('An E220 never says that it has sent').waitFor()
  await button('Stop').click()
  expect(module.onAir.filter((bytes) => !bytes.startsWith('K'))).toEqual([])
})
