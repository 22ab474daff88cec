import fc from 'fast-check'
import { beforeEach, expect, onTestFinished, test } from 'vitest'
import { translate } from '../../../common/messages/translate'
import { CompanionEmulator, Identity, packetOf } from '../../../main/devices/radio/meshcore/CompanionEmulator'
import { creditReception, Directory } from '../../../main/devices/radio/meshcore/Directory'
import { CompanionFramer } from '../../../main/devices/radio/meshcore/frames'
import { idOf, readReception } from '../../../main/devices/radio/meshcore/packets'
import { describeFrame, redactCompanion } from '../../../main/devices/radio/meshcore/redactCompanion'
import { Memory } from '../../../main/devices/radio/RadioDriver'
import { toHex } from '../../../main/devices/radio/RadioPacket'
import { openRadio, pass, portsWith, scriptedDevice, settled, virtualTime } from '../../support/devices'
import { bytesOf } from '../../support/meshtastic'

const TOKYO = { lat: 35.681236, lon: 139.767125 }
const [R1, R2, CHAT] = [
  new Identity('R1', 2, TOKYO),
  new Identity('屋上', 2, { lat: 35.7, lon: 139.8 }),
  new Identity('Ann', 1, TOKYO),
]
const [FLOOD, DIRECT, ADVERT, TEXT, TRACE, CONTROL] = [1, 2, 4, 5, 9, 11]
const hash = ({ key }, bytes) => key.subarray(0, bytes)
const advertOf = (node, time, route = DIRECT, path = []) => packetOf(route, ADVERT, node.advert(time), path)
const textVia = (route, ...path) => packetOf(route, TEXT, Buffer.from('a private word'), path)
const answerOf = (node, tag) =>
  packetOf(DIRECT, CONTROL, Buffer.concat([Buffer.of(0x92, 22), tag, hash(node, 8)]))

beforeEach(virtualTime)

async function connect(profile = {}, prepare = (_node) => {}) {
  const air = {
    busy: false,
    sent: [],
    isBusy: () => air.busy,
    carry: (packet) => air.sent.push([performance.now(), packet]) > 0,
  }
  const node = new CompanionEmulator(new Identity('Own', 1, TOKYO), [R1, CHAT], air)
  const written = []
  const input = node.input.bind(node)
  node.input = (bytes) => written.push(bytes) && input(bytes)
  prepare(node)
  node.boot()
  onTestFinished(() => node.halt())
  const opened = await openRadio(portsWith(node), { driver: 'meshcore', intervalS: 45, ...profile })
  await settled(opened.radio.ready)
  async function hear(...packets) {
    for (const packet of packets) node.hear(packet, -100, 3)
    await pass(10)
  }
  const problem = () => opened.radio.status.problem && translate(opened.radio.status.problem, 'en')
  return { node, air, written, hear, problem, ...opened }
}

test('it says what the protocol’s worked frames say, and reads their answer', async () => {
  const { node, written, packets, radio, lines } = await connect()
  await pass(4000)
  expect(written.map(toHex)).toEqual(
    expect.arrayContaining([
      '3C02001603',
      '3C0F0001000000000000006B6167656D6170',
      expect.stringMatching(/^3C0700378104.{8}$/),
    ]),
  )
  for (const byte of bytesOf('3E 13 00 88 E3 90 2E 00 92 16 78 56 34 12 A1 A2 A3 A4 A5 A6 A7 A8'))
    node.output.emit(byte)
  await pass(10)
  expect(packets).toEqual([
    expect.objectContaining({
      rssi: -112,
      snr: -7.25,
      payload: '',
      station: { name: 'A1A2A3A4', position: null },
    }),
  ])
  expect([packets[0].answer, radio.profile]).toMatchObject([undefined, { frequencyMhz: 920.8, sf: 9 }])
  expect(toHex(R1.advert(1).subarray(100).toString('latin1'))).toBe('92D473200255AD54085231')
  expect(lines.filter(({ text }) => /[^ -~]/.test(text))).toEqual([])
})

const twin = new Identity('Twin', 2, null)
twin.key.set(hash(R1, 2))

test.each([
  ['a zero-hop advert', [advertOf(R1, 5)], ['R1']],
  ['a flood advert before its first hop', [advertOf(R2, 5, FLOOD)], ['屋上']],
  ['an advert that another repeater relays', [advertOf(R2, 5, FLOOD, [hash(R1, 2)])], ['R1']],
  ['an advert that is sent again', [advertOf(R1, 5), advertOf(R1, 5)], ['R1', 'replayed']],
  ['a shared advert', [Buffer.concat([Buffer.of(0x13, 0, 0, 0, 0, 0), R2.advert(5)])], ['replayed']],
  ['a forged advert', [Buffer.concat([advertOf(R1, 5), Buffer.from('!')])], ['unreadable']],
  ['a companion’s advert', [advertOf(CHAT, 5)], ['otherDevice']],
  ['a flood’s last hash', [textVia(FLOOD, hash(R2, 3), hash(R1, 3))], ['R1']],
  [
    'a scoped flood’s last hash',
    [Buffer.concat([Buffer.of(0x14, 1, 2, 3, 4, 0x41), hash(R1, 2), Buffer.alloc(9)])],
    ['R1'],
  ],
  ['a hash of one byte', [textVia(FLOOD, hash(R1, 1))], ['relayed']],
  ['an unknown hash', [textVia(FLOOD, hash(R2, 2))], ['relayed']],
  [
    'a hash that two repeaters share',
    [answerOf(twin, Buffer.alloc(4)), textVia(FLOOD, hash(R1, 2))],
    [idOf(twin.key), 'relayed'],
  ],
  [
    'a routed packet, whose path lies ahead',
    [textVia(DIRECT, hash(R1, 2)), textVia(DIRECT)],
    ['relayed', 'relayed'],
  ],
  ['a trace', [packetOf(FLOOD, TRACE, Buffer.alloc(9), [hash(R1, 2)])], ['relayed']],
  ['a message straight from its author', [textVia(FLOOD)], ['otherDevice']],
  ['a packet of a later version', [Buffer.concat([Buffer.of(0x52, 0), R1.advert(5)])], ['unreadable']],
])('the level of %s goes to whoever transmitted it, or to nobody', async (_, heard, credited) => {
  const { radio, hear } = await connect({ listenOnly: true })
  const outcomes = []
  radio.packets.add(({ station }) => outcomes.push(station.label ?? station.name))
  radio.ignored.add((reason) => outcomes.push(reason))
  await hear(...heard)
  expect(outcomes).toEqual(credited)
})

test('a repeater is placed by its advert, however that arrives, and dropped once it moves', async () => {
  const { hear, packets, stations, problem } = await connect({ listenOnly: true })
  const roving = new Identity('Van', 2, TOKYO)
  await hear(answerOf(roving, Buffer.alloc(4)), advertOf(roving, 1, FLOOD, [hash(R2, 1)]))
  expect([packets[0].station.position, stations]).toEqual([
    null,
    [{ name: idOf(roving.key), label: 'Van', position: TOKYO }],
  ])
  roving.place = R2.place
  await hear(advertOf(roving, 2), answerOf(roving, Buffer.alloc(4)))
  expect([packets.length, problem()]).toEqual([1, expect.stringContaining('is moving')])
})

const gapsS = ({ sent }) => [
  ...new Set(sent.slice(1).map(([at], index) => Math.round((at - sent[index][0]) / 1000))),
]

test.each([
  [{}, {}, [45], null],
  [{ intervalS: 1 }, {}, [31], 'only every 31 s'],
  // 1,253 ms at 1%.
  [{}, { sf: 12 }, [126], 'only every 126 s'],
  [{ region: 'eu868' }, { frequencyMhz: 869.618, bandwidthKhz: 62.5, sf: 8, powerDbm: 22 }, [45], null],
  [{}, { frequencyMhz: 910.525 }, [], 'outside the bands of ARIB'],
  [{}, { powerDbm: 22 }, [], 'over the 13 dBm limit'],
  [{}, { bandwidthKhz: 250 }, [], 'Without carrier sense'],
  [{ listenOnly: true }, {}, [], null],
])('with %j on a node with %j, requests are %j s apart', async (profile, settings, gaps, words) => {
  const { air, problem } = await connect(profile, (node) => Object.assign(node.radio, settings))
  await pass(600_000)
  expect([gapsS(air), air.sent.length > 0]).toEqual([gaps, gaps.length > 0])
  expect(problem() ?? '').toMatch(words ?? /^$/)
})

test('stopping and starting asks no sooner, and old firmware is only listened to', async () => {
  const memory = new Memory()
  const first = await connect({ memory })
  await pass(4000)
  await settled(first.radio.close())
  const [second, old] = [await connect({ memory }), await connect({}, (node) => (node.protocol = 7))]
  await pass(50_000)
  expect(second.air.sent[0][0] - first.air.sent[0][0]).toBeGreaterThanOrEqual(44_900)
  expect([old.air.sent, old.problem()]).toEqual([[], expect.stringContaining('has no discovery')])
})

test('a request is told only if it went out, and is obliging only within the rate limit', async () => {
  const { air, hear, requests, packets } = await connect()
  await pass(4000)
  await hear(answerOf(R1, air.sent[0][1].subarray(4)))
  expect(packets[0].answer).toEqual({ request: 0, snrThere: 5.5 })
  await pass(40_000)
  // Someone else asks three times, which shows only in the answers.
  await hear(...[1, 2, 3].map((tag) => answerOf(R1, Buffer.of(tag, 0, 0, 0))))
  await pass(160_000)
  air.busy = true
  await pass(45_000)
  expect(requests.map(({ number, obliging }) => [number, obliging])).toEqual([
    [0, true],
    [1, false],
    [2, false],
    [3, false],
    [4, true],
  ])
})

test('a beacon has no path and names its sender, and is sent only once the node has counted it', async () => {
  const { radio, air, node } = await connect({ role: 'transmitter' })
  expect((await settled(radio.send('KQXZA000042'))).outcome).toBe('sent')
  expect(air.sent.map(([, packet]) => packet)).toEqual([
    Buffer.concat([Buffer.from('\x3E\0KQXZA000042'), hash(node.self, 4)]),
  ])
  air.busy = true
  expect((await settled(radio.send('KQXZA000043'))).outcome).toBe('queued')
  await expect(connect({ role: 'transmitter' }, (each) => (each.radio.powerDbm = 22))).rejects.toThrow(
    /13 dBm limit.*MeshCore app/,
  )
})

test('a node that hangs is noticed with no request counted, and a port with no node is named', async () => {
  const { node, statuses, requests } = await connect()
  await pass(5000)
  node.halt()
  await pass(30_000)
  expect([statuses.map(({ problem }) => problem?.key), requests]).toEqual([
    expect.arrayContaining(['mesh.silent']),
    [],
  ])
  const { radio } = await openRadio(portsWith(scriptedDevice(() => '')), { driver: 'meshcore' })
  await expect(settled(radio.ready)).rejects.toThrow('USB companion firmware')
})

test('a transcript holds no PIN, key, name, position or message', async () => {
  const said = []
  const { hear } = await connect({}, (node) => node.output.add((bytes) => said.push([0, 'in', bytes])))
  await hear(advertOf(R2, 5), textVia(FLOOD, hash(R1, 3)), answerOf(R1, Buffer.alloc(4)))
  const [raw, safe] = [said, redactCompanion([said])[0]].map((events) =>
    events.map(([, , bytes]) => bytes).join(''),
  )
  const secrets = [
    bytesOf('40 E2 01 00'),
    hash(R1, 3).toString('latin1'),
    'Own',
    'Ann',
    bytesOf('D4 73 20 02'),
    'private',
  ]
  expect([
    secrets.filter((each) => raw.includes(each)),
    secrets.filter((each) => safe.includes(each)),
  ]).toEqual([secrets, []])
  expect(safe).toHaveLength(raw.length)
})

test('frames survive log text and any split, and damaged ones give a possible level or none', () => {
  const frames = [advertOf(R1, 5), textVia(FLOOD, hash(R1, 2)), answerOf(R1, Buffer.alloc(4))].map((packet) =>
    Buffer.concat([Buffer.of(0x3e, packet.length + 3, 0, 0x88, 12, 0x9c), packet]),
  )
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 })
  const property = fc.property(
    fc.constantFrom(...frames),
    changes,
    fc.string(),
    fc.nat(200),
    (frame, edits, log, split) => {
      const damaged = Buffer.from(frame)
      for (const [at, byte] of edits) damaged[4 + (at % (frame.length - 4))] = byte
      const stream = Buffer.concat([Buffer.from(log), damaged])
      const framer = new CompanionFramer('>')
      const text = [...framer.push(stream.subarray(0, split)), ...framer.push(stream.subarray(split))].at(-1)
      expect(text).toBe(damaged.toString('latin1'))
      expect(describeFrame({ direction: 'in', text })).toMatch(/^[ -~]+$/)
      expect(redactCompanion([[[0, 'in', text]]])[0][0][2]).toHaveLength(text.length)
      const reception = readReception(damaged.subarray(3))
      const { rssi = -100 } =
        (reception && creditReception(reception, new Directory(), { onStation() {}, warn() {} })) ?? {}
      expect(rssi >= -200 && rssi <= 30).toBe(true)
    },
  )
  fc.assert(property, { seed: 25, numRuns: 500 })
})
