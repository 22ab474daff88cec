import { beforeEach, expect, test } from 'vitest'
import { notice } from '../../../common/messages/Notice'
import { Es920lrEmulator } from '../../../main/devices/radio/es920lr/Es920lrEmulator'
import { LastKnownState } from '../../../main/devices/radio/es920lr/module'
import { Memory } from '../../../main/devices/radio/RadioDriver'
import {
  nmea,
  openRadio,
  pass,
  portsWith,
  scriptedDevice,
  settled,
  until,
  virtualTime,
} from '../../support/devices'

const FRAME = {
  bw: 4,
  bandwidthKhz: 125,
  sf: 10,
  channel: 14,
  panid: 1,
  srcid: 1,
  dstid: 0xffff,
  powerDbm: 13,
  payload: 'Hi',
}
const BOOTS_INTO_OPERATION = { operation: 2, sf: 12, channel: 3, transmode: 2, sleep: 2, sendtime: 9 }

/** An emulated module that has booted with `saved` and then been sent `typed`. */
async function moduleAfter({ saved = {}, terminal = false, typed = '', resetLine = false } = {}) {
  const air = { sent: [], busy: false, isBusy: () => air.busy, carry: (frame) => air.sent.push(frame) < 0 }
  const module = new Es920lrEmulator(air)
  module.flash = { settings: { ...module.flash.settings, ...saved }, terminal }
  module.boot()
  await pass(1000)
  module.input(typed)
  return { module, air, ports: portsWith(module, { resetLine }) }
}

function leftWith(settings) {
  const memory = new Memory()
  memory.of(LastKnownState).running = { settings }
  return memory
}

const unplug = (ports) => ports.links.at(-1).end(notice('port.unplugged', { port: 'COM3' }))

beforeEach(virtualTime)

test.each([
  ['at the mode prompt', {}, 0],
  ['at the mode prompt with stray bytes before it', { typed: 'xyz' }, 0],
  ['in processor configuration', { typed: '2\r\nbw 6\r\nformat 2\r\n' }, 0],
  ['in terminal configuration', { typed: '1\r\n' }, 0],
  ['in the middle of a terminal question', { typed: '1\r\nsf\r\n' }, 0],
  ['left in operation, with a reset line', { typed: '2\r\nstart\r\n', resetLine: true }, 0],
  ['booting into operation, with a reset line', { saved: BOOTS_INTO_OPERATION, resetLine: true }, 1],
  ['booting into terminal operation', { saved: BOOTS_INTO_OPERATION, terminal: true, resetLine: true }, 1],
  ['booting into BINARY operation', { saved: { operation: 2, format: 2 }, resetLine: true }, 1],
])('a module %s is set up unaided, without transmitting', async (_, start, flashWrites) => {
  const { module, air, ports } = await moduleAfter(start)
  const { radio, packets, statuses } = await openRadio(ports)
  await settled(radio.ready)
  module.hear(FRAME, -87)
  await pass(5000)
  expect(packets).toMatchObject([{ rssi: -87, payload: 'Hi', source: 1 }])
  expect(module.settings).toMatchObject({ sleep: 1, sendtime: 0, format: 1, transmode: 1 })
  expect(statuses.map(({ state }) => state)).toEqual(['ready'])
  expect(air.sent).toEqual([])
  expect(module.flashWrites).toBe(flashWrites)
})

test('a module that is still booting is waited for', async () => {
  const { module, ports } = await moduleAfter()
  module.halt()
  const { radio } = await openRadio(ports)
  setTimeout(() => module.boot(), 1700)
  await settled(radio.ready)
  expect(ports.links).toHaveLength(1)
  expect(module.flashWrites).toBe(0)
})

test.each([
  ['ASCII', { saved: BOOTS_INTO_OPERATION }],
  ['BINARY', { saved: { operation: 2, format: 2 } }],
  ['terminal', { saved: BOOTS_INTO_OPERATION, terminal: true }],
])(
  'with no reset line, the user is asked to reset a module in %s operation, however long that takes',
  async (_, start) => {
    const { module, air, ports } = await moduleAfter(start)
    const { radio } = await openRadio(ports)
    await pass(120_000)
    expect(radio.status).toMatchObject({ state: 'waiting', problem: { key: 'es920lr.pressReset' } })
    module.boot()
    await settled(radio.ready)
    expect(radio.status.problem).toBeNull()
    expect(air.sent).toEqual([])
    expect(module.flashWrites).toBe(1)
  },
)

test('a module that missed "config" is sent it again after the reset', async () => {
  const { module, ports } = await moduleAfter({ saved: { operation: 2, format: 2 } })
  const { radio } = await openRadio(ports)
  await until(() => radio.status.state === 'waiting')
  module.flash.settings.operation = 2
  module.boot()
  await until(() => radio.status.problem.key === 'es920lr.pressResetAgain')
  module.boot()
  await settled(radio.ready)
  expect(module.flashWrites).toBe(2)
})

test('closing while the user is being waited for ends cleanly', async () => {
  const { ports } = await moduleAfter({ saved: BOOTS_INTO_OPERATION })
  const { radio } = await openRadio(ports)
  await until(() => radio.status.state === 'waiting')
  await settled(radio.close())
  await expect(radio.ready).rejects.toThrow('Cancelled')
  expect(radio.status).toMatchObject({ state: 'closed', problem: null })
})

test.each([
  ['processor', ''],
  ['terminal', '1\r\n'],
])('in %s mode, a send and a busy channel are told apart', async (_, typed) => {
  const { air, ports } = await moduleAfter({ typed })
  const { radio } = await openRadio(ports, { role: 'transmitter' })
  await settled(radio.ready)
  const outcomes = []
  for (const busy of [false, true, false, false]) {
    air.busy = busy
    outcomes.push((await settled(radio.send('Hi'))).outcome)
  }
  expect(outcomes).toEqual(['sent', 'busy', 'sent', 'sent'])
  expect(air.sent).toEqual([FRAME, FRAME, FRAME])
})

test('with ACK on, a beacon goes to the receiver alone, once', async () => {
  const { air, ports } = await moduleAfter()
  const { radio } = await openRadio(ports, { role: 'transmitter', ack: true, receiverId: 0xab })
  await settled(radio.ready)
  expect((await settled(radio.send('Hi'))).outcome).toBe('unacknowledged')
  expect(air.sent).toEqual([{ ...FRAME, dstid: 0xab }])
})

test('a module that restarts mid-survey is set up again', async () => {
  const { module, ports } = await moduleAfter()
  const { radio, statuses, packets } = await openRadio(ports)
  await settled(radio.ready)
  module.boot()
  await until(() => statuses.length > 1 && radio.status.state === 'ready')
  expect(statuses[1]).toMatchObject({ state: 'lost', problem: { key: 'radio.restarted' } })
  module.hear(FRAME, -90)
  await pass(10)
  expect(packets).toHaveLength(1)
})

test('a module that kept its power through an unplug is resumed, from its first packet', async () => {
  const { module, ports } = await moduleAfter()
  const { radio, packets } = await openRadio(ports)
  await settled(radio.ready)
  unplug(ports)
  await until(() => ports.links.length === 2)
  module.hear(FRAME, -90)
  await pass(1000)
  expect(packets).toHaveLength(1)
  expect(radio.status).toMatchObject({ state: 'ready', problem: null })
  expect(module.flashWrites).toBe(0)
})

test('a resumed module that is silent is flagged, and set up afresh if it proves to be another', async () => {
  const { module, ports } = await moduleAfter()
  const { radio } = await openRadio(ports)
  await settled(radio.ready)
  unplug(ports)
  await until(() => radio.status.problem?.key === 'es920lr.assumed')
  module.flash.settings.operation = 2
  module.boot()
  await until(() => radio.status.state === 'waiting')
  module.boot()
  await until(() => radio.status.state === 'ready')
  expect(module.hear(FRAME, -90)).toBe(true)
})

test('starting again needs no reset for the same profile, and no flash write for another', async () => {
  const { module, air, ports } = await moduleAfter()
  const memory = new Memory()
  for (const sf of [10, 10, 7]) {
    const { radio } = await openRadio(ports, { role: 'transmitter', sf, memory })
    await until(() => radio.status.state !== 'connecting')
    expect(radio.status.state).toBe(sf === 10 ? 'ready' : 'waiting')
    if (sf === 7) module.boot()
    await settled(radio.ready)
    await settled(radio.send('Hi'))
    await settled(radio.close())
  }
  expect(air.sent.map(({ sf }) => sf)).toEqual([10, 10, 7])
  expect(module.flashWrites).toBe(0)
})

/** A module that an earlier process set up and left running, which hears a beacon every second. */
async function leftByAnother({ resetLine = false, typed = '', payload = 'KQXZA000042' } = {}) {
  const found = await moduleAfter({ resetLine, typed })
  const { radio } = await openRadio(found.ports)
  await settled(radio.ready)
  await settled(radio.close())
  setInterval(() => found.module.hear({ ...FRAME, payload }, -90), 1000)
  return found
}

test.each([
  ['processor', ''],
  ['terminal', '1\r\n'],
])(
  'a receiver left running in %s mode goes on recording, with a warning until it is reset',
  async (_, typed) => {
    const { module, air, ports } = await leftByAnother({ typed })
    const { radio, packets, statuses } = await openRadio(ports)
    await settled(radio.ready)
    expect(statuses.map(({ state }) => state)).not.toContain('waiting')
    const before = packets.length
    await pass(60_000)
    expect(packets).toHaveLength(before + 60)
    expect(radio.status).toMatchObject({ state: 'ready', problem: { key: 'es920lr.takenAsFound' } })
    module.boot()
    await until(() => radio.status.detail.includes('VER'))
    await pass(2000)
    expect(radio.status).toMatchObject({ state: 'ready', problem: null })
    expect(air.sent).toEqual([])
    expect(module.flashWrites).toBe(0)
  },
)

test('a receiver left running out of range records from the first beacon that reaches it', async () => {
  const { module, ports } = await leftByAnother({ payload: 'not a beacon' })
  const { radio, packets } = await openRadio(ports)
  await pass(60_000)
  expect(radio.status.state).toBe('waiting')
  module.hear({ ...FRAME, payload: 'KQXZA000042' }, -90)
  await settled(radio.ready)
  expect(packets[0]).toMatchObject({ seq: 42 })
})

test('a receiver left running is set up afresh where there is a reset line', async () => {
  const { module, ports } = await leftByAnother({ resetLine: true })
  const { radio, packets } = await openRadio(ports, { sf: 12 })
  await settled(radio.ready)
  expect([module.settings.sf, radio.status.problem, packets]).toEqual([12, null, []])
})

test('a receiver that hears beacons but boots into operation is still set up by its button', async () => {
  const { module, ports } = await leftByAnother()
  module.flash.settings = { ...module.settings, operation: 2 }
  const { radio } = await openRadio(ports, { sf: 12 })
  for (let press = 0; press < 2; press++) {
    await pass(20_000)
    module.boot()
  }
  await pass(5000)
  expect([module.settings.sf, module.flashWrites, radio.status.problem]).toEqual([12, 1, null])
})

test.each([
  ['a transmitter', { role: 'transmitter' }],
  ['a receiver known to have other settings', { memory: leftWith('other') }],
])('%s is not used as found, though it hears beacons', async (_, request) => {
  const { ports } = await leftByAnother()
  const { radio, packets } = await openRadio(ports, request)
  await pass(60_000)
  expect([radio.status.state, packets]).toEqual(['waiting', []])
})

test('a transmitter that is taken to have kept its settings says so', async () => {
  const { ports } = await moduleAfter()
  const { radio } = await openRadio(ports, { role: 'transmitter' })
  await settled(radio.ready)
  unplug(ports)
  await until(() => ports.links.length === 2 && radio.status.state === 'ready')
  expect(radio.status.problem).toMatchObject({ key: 'es920lr.assumed' })
})

test.each(['version', 'sf 10', 'start'])(
  'a second press of the button at "%s" only delays the set-up',
  async (command) => {
    const { module, air, ports } = await moduleAfter()
    const { radio } = await openRadio(ports)
    const stopPressing = radio.lines.add(({ text }) => {
      if (text !== command) return
      stopPressing()
      module.boot()
    })
    await settled(radio.ready)
    expect(module.hear(FRAME, -90)).toBe(true)
    expect(air.sent).toEqual([])
  },
)

test('a GNSS receiver on the radio’s port is recognised', async () => {
  const device = scriptedDevice(() => nmea('GPGGA,,,,,,0,00,99.99,,,,,,'))
  const { radio } = await openRadio(portsWith(device))
  await expect(settled(radio.ready)).rejects.toThrow('is a GNSS receiver')
})
