import { beforeEach, expect, test } from 'vitest'
import { translate } from '../../../common/messages/translate'
import { beaconPayload } from '../../../common/radio/beacon'
import { SIMULATED_PORTS } from '../../../common/radio/devices'
import { DEFAULT_PROFILE, DRIVERS } from '../../../common/radio/RadioProfile'
import { Simulation } from '../../../main/devices/emulator/Simulation'
import { DRIVER_OF } from '../../../main/devices/radio/drivers'
import { openRadio, pass, portsWith, scriptedDevice, settled, virtualTime } from '../../support/devices'

beforeEach(virtualTime)

const RAK = { driver: 'rak3172' }

function scripted(change = {}) {
  const replies = {
    'AT+NWM=?': 'AT+NWM=0\r\nOK\r\n',
    'AT+P2P=?': 'AT+P2P=923200000:10:0:0:8:13\r\nOK\r\n',
    'AT+ENCRY=?': 'AT+ENCRY=1\r\nOK\r\n',
    ...change,
  }
  return scriptedDevice((line) => replies[line] ?? 'OK\r\n')
}

test('a module that is already tuned is not written to, and a logged packet is read', async () => {
  const device = scripted()
  const { radio, packets, ignored } = await openRadio(portsWith(device), RAK)
  await settled(radio.ready)
  expect(device.heard).toEqual([
    'AT',
    'AT+VER=?',
    'AT+PRECV=0',
    'AT+NWM=?',
    'AT+P2P=?',
    'AT+ENCRY=?',
    'AT+ENCRY=0',
    'AT+PRECV=65534',
  ])
  device.say(
    '+EVT:RXP2P:-28:5:48656C6C6F2052616B33313732\r\n+EVT:RXP2P RECEIVE ERROR\r\n+EVT:RXP2P:-28:5:486\r\n',
  )
  await pass(10)
  expect([packets, ignored]).toMatchObject([
    [{ rssi: -28, snr: 5, payload: 'Hello Rak3172' }],
    ['unreadable', 'unreadable'],
  ])
})

test.each([
  [
    { 'AT+P2P=?': '868000000,7,125,0,8,14\r\nOK\r\n' },
    'reads back as 868000000:7:125:0:8:14 instead of 923200000:10:125:0:8:13',
  ],
  [{ 'AT+P2P=?': 'AT_PARAM_ERROR\r\n' }, 'AT_PARAM_ERROR'],
  [{ 'AT+NWM=?': 'AT+NWM=1\r\nOK\r\n' }, '"NWM" reads back as 1'],
])('set-up stops at %j', async (replies, words) => {
  const { radio } = await openRadio(portsWith(scripted(replies)), RAK)
  await expect(settled(radio.ready)).rejects.toThrow(words)
})

test('two factory-fresh modules leave LoRaWAN mode and talk, also after a reset, with no further flash write', async () => {
  const simulation = new Simulation({ radios: { ...DEFAULT_PROFILE, driver: 'rak3172' } })
  const sender = await openRadio(simulation, {
    ...RAK,
    port: SIMULATED_PORTS.transmitter,
    role: 'transmitter',
  })
  const { radio, packets } = await openRadio(simulation, { ...RAK, port: SIMULATED_PORTS.receiver })
  await settled(Promise.all([sender.radio.ready, radio.ready]))
  simulation.air.busySends = 1
  const send = async (seq) => (await settled(sender.radio.send(beaconPayload({ run: 'QXZA', seq })))).outcome
  expect([await send(0), await send(1)]).toEqual(['busy', 'sent'])
  simulation.devices.receiver.boot()
  await pass(3000)
  await send(2)
  expect(packets.map(({ seq }) => seq)).toEqual([1, 2])
  expect(simulation.devices.receiver).toMatchObject({ flashWrites: 2 })
})

test.each([
  ['RUI_3.5.4_RAK3172-E', 'queued', expect.stringContaining('Update RUI3 to 4.0.2')],
  ['RUI_4.0.1_RAK3172-E', 'queued', expect.stringContaining('Update RUI3 to 4.0.2')],
  ['RUI_4.0.10_RAK3172-E', 'failed', expect.stringContaining('did not confirm')],
])('with %s, a send that is never confirmed is %s', async (firmware, outcome, words) => {
  const device = scripted({ 'AT+VER=?': `AT+VER=${firmware}\r\nOK\r\n` })
  const { radio } = await openRadio(portsWith(device), { ...RAK, role: 'transmitter' })
  await settled(radio.ready)
  for (let send = 0; send < 2; send++) {
    const result = await settled(radio.send('Hi'))
    expect([result.outcome, translate(result.problem, 'en')]).toEqual([outcome, words])
  }
  expect(radio.status.detail).toContain(firmware)
})

test('only the ES920LR is known to have added the SNR to its RSSI', () => {
  expect(
    DRIVERS.filter((driver) => DRIVER_OF[driver].rssiKind).map((driver) => [
      driver,
      DRIVER_OF[driver].rssiKind,
    ]),
  ).toEqual([['es920lr', 'signal']])
})
