import { beforeEach, expect, test } from 'vitest'
import { distanceM } from '../../../common/geo/LocalFrame'
import { translate } from '../../../common/messages/translate'
import { SIMULATED_PORTS } from '../../../common/radio/devices'
import { DEFAULT_PROFILE } from '../../../common/radio/RadioProfile'
import { fromFrame } from '../../../main/devices/radio/meshtastic/MeshFramer'
import { TO_RADIO, USER } from '../../../main/devices/radio/meshtastic/meshMessages'
import { encode } from '../../../main/devices/radio/meshtastic/protobuf'
import { Devices } from '../../../main/workbench/field/devices/Devices'
import {
  openRadio,
  pass,
  portsWith,
  scriptedDevice,
  settled,
  virtualTime,
  watch,
} from '../../support/devices'
import { emulatedNode, heard, positionFrom } from '../../support/meshtastic'

const ROOF = { lat: 34.7446, lon: 136.5241 }
const AWAY = { lat: 34.75, lon: 136.53 }
const STATION = { mesh: 'station' }
const TRANSMITTER = { role: 'transmitter', intervalS: 60 }

beforeEach(virtualTime)

async function connect(profile = {}, { known = [], prepare = (_node) => {} } = {}) {
  const emulated = emulatedNode(known)
  await pass(100)
  prepare(emulated.node)
  const opened = await openRadio(portsWith(emulated.node), { driver: 'meshtastic', ...profile })
  await settled(opened.radio.ready)
  await pass(200)
  async function hear(...packets) {
    for (const packet of packets) emulated.node.hear(packet)
    await pass(10)
  }
  const problem = () => opened.radio.status.problem && translate(opened.radio.status.problem, 'en')
  return { ...emulated, ...opened, hear, problem }
}

const withLora = (change) => ({ prepare: (node) => Object.assign(node.lora, change) })

test.each([
  [{ region: 1, preset: undefined, txPower: 0 }, 'US, LongFast, 906.875 MHz, SF11, 250 kHz, 22 dBm'],
  [{ region: 3, preset: 0 }, 'EU_868, LongFast, 869.525 MHz'],
  [{ slot: 2 }, 'JP, MediumFast, 920.875 MHz, SF9, 250 kHz, 13 dBm'],
  [{ usePreset: false, sf: 8, bandwidth: 62, overrideMhz: 921.1 }, 'JP, Custom, 921.1 MHz, SF8, 62.5 kHz'],
  [{ region: 26, slot: 1, offsetMhz: 0.01 }, 'BR_902, MediumFast, 902.135 MHz'],
  [{ region: 99, preset: 99 }, '#99, #99, 13 dBm'],
])('the settings %j are shown', async (lora, words) => {
  expect((await connect({}, withLora(lora))).radio.status.detail).toContain(words)
})

test('nothing is written but the request, heartbeats and the farewell, and no key is shown', async () => {
  const { radio, written, lines, hear } = await connect()
  await hear(heard(1, { decoded: { port: 1, payload: Buffer.from('a private word'), bitfield: 0 } }))
  await pass(200_000)
  await settled(radio.close())
  const kinds = written.slice(1).map((frame) => Object.keys(fromFrame(TO_RADIO, frame)).join())
  expect(kinds).toEqual(['wantConfigId', 'heartbeat', 'heartbeat', 'heartbeat', 'disconnect'])
  expect(JSON.stringify([lines, radio.node])).not.toMatch(/secret|private word/)
  expect(radio.profile).toMatchObject({ sf: 9, bandwidthKhz: 250, powerDbm: 13 })
})

test.each([
  ['relayed', { hopLimit: 2 }],
  ['relayed', { hopStart: undefined, hopLimit: undefined, decoded: { port: 1 } }],
  ['viaInternet', { viaMqtt: true }],
  ['viaInternet', { transport: 6 }],
  ['replayed', { rxRssi: undefined }],
  ['unreadable', { hopStart: undefined, hopLimit: undefined, decoded: undefined }],
  ['unreadable', { rxSnr: NaN }],
])('a packet is counted as %s and not measured: %j', async (reason, change) => {
  const { hear, packets, ignored } = await connect()
  await hear(heard(1, change), heard(0xbeef))
  expect([packets, ignored]).toEqual([[], [reason]])
})

test('on a walk each node heard directly is a station, placed by its record or by its packets', async () => {
  const { hear, packets } = await connect({}, { known: [{ number: 1, name: 'Roof', place: ROOF }] })
  const beacon = {
    hopStart: undefined,
    hopLimit: undefined,
    rxSnr: undefined,
    decoded: { port: 256, payload: Buffer.from('KQXZA000042'), bitfield: 0 },
  }
  await hear(
    heard(1, beacon),
    heard(2, { decoded: undefined }),
    { ...positionFrom(2, AWAY), hopLimit: 1 },
    heard(2),
  )
  expect(packets).toMatchObject([
    { rssi: -90, snr: 0, run: 'QXZA', seq: 42, station: { name: '!00000001', position: ROOF } },
    { seq: null, station: { name: '!00000002', position: null } },
    { station: { name: '!00000002', position: AWAY } },
  ])
})

test('a node that moves stops being a station, but a stale record is no movement', async () => {
  const { hear, packets, ignored, problem } = await connect(
    {},
    { known: [{ number: 1, name: 'Car', place: AWAY }] },
  )
  await hear(positionFrom(1, ROOF), positionFrom(1, AWAY), heard(1))
  expect([packets.map(({ station }) => station.position), ignored]).toEqual([
    [ROOF],
    ['otherDevice', 'otherDevice'],
  ])
  expect(problem()).toContain('!00000001 is moving')
})

test('a blurred station is measured but not placed, even where the record does not admit to the blur', async () => {
  const blur = (degrees) => ((Math.round(degrees * 1e7) >> 19) * 2 ** 19 + 2 ** 18) / 1e7
  const { hear, packets, problem } = await connect(
    {},
    { known: [{ number: 1, name: 'Roof', place: { lat: blur(ROOF.lat), lon: blur(-ROOF.lon) } }] },
  )
  await hear(heard(1))
  expect([packets[0].station.position, problem()]).toEqual([
    null,
    expect.stringContaining('blurred to 5,836 m'),
  ])
})

test.each([
  ['by the node’s clock', { rxTime: 1000 }],
  ['with no clock', { rxTime: undefined }],
  ['with a clock that is ahead of the computer’s', { rxTime: 4e9 }],
])('what was heard before connecting is not put where the walker is now: %s', async (_, stamp) => {
  const { hear, packets, ignored } = await connect(
    {},
    { prepare: (node) => [1, 2].map((from) => node.hear(heard(from, stamp))) },
  )
  await pass(5000)
  await hear(heard(3, stamp))
  expect([packets.map(({ source }) => source), ignored]).toEqual([[3], ['replayed', 'replayed']])
})

test('at the station a blurred position is refused with the remedy, until an exact one comes', async () => {
  const { hear, packets, ignored, problem } = await connect(STATION)
  await hear(positionFrom(1, ROOF, { precisionBits: 15 }), heard(1))
  expect([packets, ignored]).toEqual([[], ['blurred', 'noPosition']])
  expect(problem()).toMatch(/blurred to 1,459 m.*private key.*precise location/)
  await hear(positionFrom(1, ROOF))
  expect([packets.map(({ position, station }) => [position, station]), problem()]).toEqual([
    [[ROOF, undefined]],
    null,
  ])
})

test('at the station the node that moves is followed, or the one that is named', async () => {
  const traffic = [
    positionFrom(3, ROOF, { locationSource: 1 }),
    positionFrom(1, ROOF),
    positionFrom(2, ROOF),
    positionFrom(2, AWAY),
    positionFrom(1, ROOF),
  ]
  const [automatic, named] = [await connect(STATION), await connect({ ...STATION, meshNode: 2 })]
  for (const { hear } of [automatic, named]) await hear(...traffic)
  expect([automatic, named].map(({ packets }) => packets.map(({ source }) => source))).toEqual([
    [1, 2],
    [2, 2],
  ])
  expect(automatic.problem()).toContain('!00000002 is taken to be the walker')
})

test('a restart is recovered from with the stations as they were, and changed settings are told', async () => {
  const { node, hear, packets, problem } = await connect()
  await hear(positionFrom(1, ROOF))
  node.lora.preset = 0
  node.boot()
  await pass(2000)
  await hear(heard(1))
  expect([packets[1].station.position, problem()]).toEqual([
    ROOF,
    expect.stringMatching(/settings changed to .*SF11/),
  ])
})

test('a node that throws beacons away is warned of, where beacons are wanted', async () => {
  const router = { prepare: (node) => (node.rebroadcastMode = 5) }
  expect((await connect({}, router)).problem()).toContain('CORE_PORTNUMS_ONLY')
  expect((await connect(STATION, router)).problem()).toBeNull()
})

test('a node that hangs is noticed, and a port with no node is named', async () => {
  const { node, statuses } = await connect()
  await pass(70_000)
  node.halt()
  await pass(70_000)
  expect(statuses.map(({ problem }) => problem?.key)).toContain('mesh.silent')
  const { radio } = await openRadio(portsWith(scriptedDevice(() => 'hello\r\n')), { driver: 'meshtastic' })
  await expect(settled(radio.ready)).rejects.toThrow('No Meshtastic node answers on COM3')
})

test('a beacon is zero-hop on the private channel, and is sent only once it has left the queue', async () => {
  const { radio, node, air, sent } = await connect(TRANSMITTER)
  const outcome = async () => settled(radio.send('KQXZA000000'))
  expect(await outcome()).toEqual({ outcome: 'sent', problem: null })
  expect(sent.map(({ channel, hopLimit, to }) => [channel, hopLimit, to])).toEqual([
    [1, undefined, 0xffffffff],
  ])
  node.dutyRefusals = 1
  expect(await outcome()).toEqual({ outcome: 'failed', problem: { key: 'mesh.dutyLimit' } })
  air.busy = true
  expect([(await outcome()).outcome, sent.length]).toEqual(['queued', 1])
})

test.each([
  [{}, { region: undefined }, 'has no region'],
  [{}, { txEnabled: undefined }, 'turned off'],
  [{}, { preset: 99 }, 'does not know the node’s modem'],
  [{}, { txPower: 20 }, 'over the 13 dBm limit'],
  [{}, { overrideMhz: 915 }, 'outside the 920.5–923.5 MHz'],
  [{ intervalS: 1 }, { preset: 15 }, 'too much'],
  [{ meshChannel: 5 }, {}, 'no channel 5'],
  [{ intervalS: 5 }, { region: 3, preset: 0 }, /1,009.7 ms .* EU_868.* 10.1 s or more/],
  [{}, { preset: 1 }, 'over the 4,000 ms limit'],
])('transmitting with %j on a node with %j is refused', async (profile, lora, words) => {
  await expect(connect({ ...TRANSMITTER, ...profile }, withLora(lora))).rejects.toThrow(words)
})

test('a secondary channel with no key is as public as the primary, and a heavy schedule is warned of', async () => {
  const { radio } = await connect({}, { prepare: (node) => (node.channels[1].psk = new Uint8Array()) })
  const { cautions } = radio.checkSchedule({ ...radio.profile, meshChannel: 1, intervalS: 1 })
  expect(cautions.map(({ key }) => key)).toEqual(['mesh.publicChannel', 'mesh.heavy'])
})

const running = (firmware, lora) => ({
  prepare(node) {
    node.firmware = firmware
    Object.assign(node.lora, lora)
  },
})

test.each([
  ['2.7.3.abc', 518.1, ['mesh.cannotConfirm']],
  ['2.7.26.54e0d8d', 518.1, []],
  ['2.8.0.7239fe8', 1009.7, []],
])('with firmware %s a LongFast beacon takes %d ms', async (firmware, airMs, cautions) => {
  const plan = (await connect({ intervalS: 60 }, running(firmware, { preset: 0 }))).radio.checkSchedule()
  expect([plan.air.timeMs, plan.cautions.map(({ key }) => key)]).toEqual([expect.closeTo(airMs, 1), cautions])
})

// The hash of "LongFast" is 130,429,955: slot 0 of 5, and slot 5 of 6.
test.each([
  ['2.7.26', 868.125],
  ['2.8.0', 869.375],
])('firmware %s puts LongFast in PH_868 on %d MHz', async (firmware, frequencyMhz) => {
  const { radio } = await connect({}, running(firmware, { preset: 0, region: 20 }))
  expect(radio.profile.frequencyMhz).toBe(frequencyMhz)
})

test('a node set to 30 dBm is taken to send at 22, and that is said', async () => {
  const { radio } = await connect({ intervalS: 60 }, withLora({ region: 1, txPower: 30 }))
  expect(radio.profile.powerDbm).toBe(22)
  expect(radio.checkSchedule().cautions.map(({ key }) => key)).toContain('mesh.powerAssumed')
})

test('a message that another node sends in its author’s name is no measurement of the author', async () => {
  const { hear, packets, ignored } = await connect()
  const stored = { decoded: { port: 65, bitfield: 0 } }
  await hear(
    heard(0x1234, { relayNode: 0x77 }),
    heard(0x1234, { ...stored, relayNode: 0x34 }),
    heard(0x1234, { relayNode: 0x34 }),
    heard(0x1200, { relayNode: 0xff }),
  )
  expect([ignored, packets.map(({ source }) => source)]).toEqual([
    ['relayed', 'replayed'],
    [0x1234, 0x1200],
  ])
})

test('a station has the name that its node announces', async () => {
  const { hear, packets } = await connect()
  const payload = encode(USER, { longName: '屋上\n' })
  await hear(heard(7), heard(7, { decoded: { port: 4, payload, bitfield: 0 } }))
  expect(packets.map(({ station }) => station.label)).toEqual([undefined, '屋上'])
})

async function simulated(change, ms) {
  const devices = new Devices()
  const radio = devices.radio({
    port: SIMULATED_PORTS.receiver,
    role: 'receiver',
    profile: { ...DEFAULT_PROFILE, driver: 'meshtastic', ...change },
  })
  const seen = watch(radio)
  await radio.open()
  await pass(ms)
  return { devices, ...seen }
}

test('the simulated campus has three fixed nodes, each with its own beacons', async () => {
  const { packets, ignored, devices } = await simulated({}, 70_000)
  const names = [...new Set(packets.map(({ station }) => station.name))].sort((a, b) => a.localeCompare(b))
  const heardFrom = names.map((name) => packets.filter(({ station }) => station.name === name))
  expect(heardFrom.map((each) => new Set(each.map(({ run }) => run)).size)).toEqual([1, 1, 1])
  expect(distanceM(heardFrom[0][0].station.position, { lat: 39.9712, lon: 140.0046 })).toBeLessThan(0.1)
  expect(heardFrom[0][0].rssi).toBeGreaterThan(heardFrom[1][0].rssi)
  expect(ignored).toEqual(expect.arrayContaining(['relayed', 'viaInternet']))
  expect(() =>
    devices.radio({ port: SIMULATED_PORTS.transmitter, role: 'transmitter', profile: DEFAULT_PROFILE }),
  ).toThrow('another module')
})

test('the simulated station hears the walker’s positions', async () => {
  const { packets } = await simulated(STATION, 60_000)
  expect(distanceM(packets[0].position, packets.at(-1).position)).toBeGreaterThan(20)
})
