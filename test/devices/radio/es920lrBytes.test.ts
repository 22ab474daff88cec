import { beforeEach, expect, test } from 'vitest'
import { translate } from '../../../common/messages/translate'
import { decodeEs920lrLine } from '../../../main/devices/radio/es920lr/replies'
import {
  openRadio,
  pass,
  portsWith,
  scriptedDevice,
  settled,
  until,
  virtualTime,
} from '../../support/devices'

// The module's side is written out here as literal bytes, so that driver and emulator cannot share a mistake.

const LISTING = [
  '',
  '  configuration setting is below.',
  '  -------------------------------------',
  '  Node                        : EndDevice',
  '  Band Width                  : 125kHz',
  '  Spreading Factor            : 10',
  '  Effective Bitrate           : 977bps',
  '  Channel                     : 14',
  '  PAN ID                      : 0001',
  '  Own Node ID                 : 0001',
  '  Destination ID              : FFFF',
  '  Acknowledge                 : OFF',
  '  Retry count                 : 0',
  '  Transfer Mode               : Payload',
  '  Receive Node ID information : ON',
  '  RSSI information            : ON',
  '  Config/Operation            : Configuration',
  '  UART baudrate               : 115200',
  '  Sleep Mode                  : No Sleep',
  '  Sleep Time                  : 50',
  '  Output Power                : 13dBm',
  '  Format                      : ASCII',
  '  Send Time                   : 0',
  '  Send Data                   : ',
  '  AES Key                     : 0123456789ABCDEF0123456789ABCDEF',
  '\r\n',
].join('\r\n')

const SETTINGS = [
  'node 2',
  'bw 4',
  'sf 10',
  'channel 14',
  'panid 0001',
  'ownid 0001',
  'dstid FFFF',
  'ack 2',
  'retry 0',
  'transmode 1',
  'rcvid 1',
  'rssi 1',
  'sleep 1',
  'power 13',
  'format 1',
  'sendtime 0',
]

const PACKET = Buffer.from(
  '46 46 41 39 30 30 30 31 30 30 30 32 48 69 0D 0A'.replaceAll(' ', ''),
  'hex',
).toString()

async function transmitter(overrides = {}) {
  const replies = {
    '': 'NG 002\r\n',
    '2': 'OK\r\n',
    version: 'VER 1.12\r\n',
    show: LISTING,
    start: 'OK\r\n\r\n',
    ...Object.fromEntries(SETTINGS.map((command) => [command, 'OK\r\n'])),
    ...overrides,
  }
  const device = scriptedDevice((line) => replies[line])
  return { device, replies, ...(await openRadio(portsWith(device), { role: 'transmitter' })) }
}

async function started(overrides = {}) {
  const opened = await transmitter(overrides)
  await settled(opened.radio.ready)
  return opened
}

beforeEach(virtualTime)

test('the default profile becomes these commands, with no save among them', async () => {
  const { device, radio } = await started()
  expect(device.heard).toEqual(['', '2', 'version', 'show', ...SETTINGS, 'show', 'start'])
  expect(radio.status).toMatchObject({ state: 'ready', detail: 'EASEL ES920LR VER 1.12', problem: null })
})

test.each([
  ['FFA900010002Hi', { ids: true }, { rssi: -87, source: 2, payload: 'Hi' }],
  ['FF7E00010002Hi', { ids: true }, { rssi: -130 }],
  ['FFA9Hi', { ids: false }, { rssi: -87, source: null, payload: 'Hi' }],
  [
    'RSSI(-87dBm):PAN ID(0001):Src ID(0002):Receive Data(Hi)',
    undefined,
    { rssi: -87, source: 2, payload: 'Hi' },
  ],
  ['RSSI(-87.25dBm):Receive Data(a(b))', undefined, { rssi: -87.25, payload: 'a(b)' }],
  ['FFA900010002KQXZA000042', undefined, { run: 'QXZA', seq: 42 }],
  ['FFA900010002\xE5\xBD\xB1', undefined, { payload: '影', seq: null }],
])('%s is a packet', (line, layout, packet) => {
  expect(decodeEs920lrLine(line, layout)).toMatchObject(packet)
})

test.each([
  'Hi',
  'OK',
  'NG 102',
  '00010002Hi',
  '7FFF00010002Hi',
  'FFA900090002Hi',
  '--> receive data info[panid = 0001, srcid = 0002, dstid = 0000, length = 02]',
])('%s is no packet of PAN 0001', (line) =>
  expect(decodeEs920lrLine(line, { ids: true, panId: 1 })).toBeNull(),
)

test('a packet straight after start is kept, and so is one between a send and its reply', async () => {
  const { radio, packets } = await started({
    start: `OK\r\n\r\n${PACKET}`,
    hello: `FFA900010002OK\r\n${PACKET}NG 102\r\n`,
  })
  expect(await settled(radio.send('hello'))).toMatchObject({ outcome: 'busy' })
  expect(packets.map(({ payload }) => payload)).toEqual(['Hi', 'OK', 'Hi'])
})

test('a bare line feed in a payload ends nothing', async () => {
  const { device, packets } = await started()
  device.say('FFA900010002a\nb\r\n')
  await pass(10)
  expect(packets.map(({ payload }) => payload)).toEqual(['a\nb'])
})

test('noise is warned of, and costs neither the settings nor the beacon that follows it', async () => {
  const { device, radio, packets } = await started()
  device.say('garbage\r\n'.repeat(20))
  await pass(10)
  expect(radio.status).toMatchObject({ state: 'ready', problem: { key: 'radio.unreadable' } })
  device.say(`\xFC\xFC\xFC${PACKET}${'x'.repeat(5000)}FF7E00010002KQXZA000042\r\n`)
  await pass(10)
  expect(packets.map(({ rssi }) => rssi)).toEqual([-87, -130])
  expect(radio.status.problem).toBeNull()
})

test.each([
  ['NG 100', 'failed', /too long or too short/],
  ['NG 101', 'failed', /still sending/],
  ['NG 102', 'busy', /channel was busy/],
  ['NG 103', 'unacknowledged', /No acknowledgement/],
  ['NG 104', 'failed', /did not finish/],
  ['NG 105', 'failed', /longer than the channel allows/],
  ['NG 999', 'failed', /error NG 999/],
  ['send data length too long', 'failed', /NG 100/],
  ['send failed bacause now sending packet', 'failed', /NG 101/],
  ['carrier sense failed', 'busy', /NG 102/],
  ['Ack Timeout', 'unacknowledged', /NG 103/],
  ['Send Failed', 'failed', /NG 104/],
])('a send answered by "%s" is %s, and explained', async (reply, outcome, sentence) => {
  const { radio } = await started({ hello: `${reply}\r\n` })
  const result = await settled(radio.send('hello'))
  expect(result.outcome).toBe(outcome)
  expect(translate(result.problem, 'en')).toMatch(sentence)
})

test.each([
  ['001', 'does not know the command'],
  ['002', 'does not accept the value'],
  ['003', 'erase'],
  ['004', 'write'],
  ['005', 'read'],
  ['006', 'check'],
])('a setting answered by NG %s stops the set-up with a sentence', async (code, words) => {
  const { radio, device } = await transmitter({ 'sf 10': `NG ${code}\r\n` })
  await expect(settled(radio.ready)).rejects.toThrow(new RegExp(`refused "sf 10".*${words}.*NG ${code}`))
  expect(radio.status.state).toBe('closed')
  expect(device.heard).not.toContain('start')
})

test('a setting that reads back wrong is named, and the module is not started', async () => {
  const { radio, device } = await transmitter({ show: LISTING.replace(': 14', ': 1') })
  await expect(settled(radio.ready)).rejects.toThrow('"Channel" reads back as 1 instead of 14')
  expect(device.heard).not.toContain('start')
})

test('a listing may lack a minor row, but not the channel', async () => {
  expect((await started({ show: LISTING.replace('Sleep Mode', 'Sleep') })).radio.status.state).toBe('ready')
  await expect(started({ show: LISTING.replace('Channel', 'Ch') })).rejects.toThrow(
    '"Channel" reads back as ?',
  )
})

test('firmware without format and sendtime is not asked for them', async () => {
  const { device } = await started({
    version: 'VER 1.04\r\n',
    show: LISTING.replace(/\r\n {2}(Format|Send) .*/g, ''),
  })
  expect(device.heard.filter((line) => /format|sendtime/.test(line))).toEqual([])
})

test('VER 1.10, which ends no packet, is still read', async () => {
  const { device, packets } = await started({ version: 'VER 1.10\r\n' })
  for (const text of ['FFA900010002Hi', 'FF7E00010002Ho']) {
    device.say(text)
    await pass(200)
  }
  expect(packets.map(({ payload }) => payload)).toEqual(['Hi', 'Ho'])
})

test.each([
  ['processor', 'FFA900010002HiFF7E00010002KQXZA000042'],
  [
    'terminal',
    'RSSI(-87dBm):Receive Data(Hi)--> receive data info[panid = 0001]\r\nRSSI(-130dBm):Receive Data(KQXZA000042)',
  ],
])('packets of VER 1.10 in %s mode that are read in one piece stay apart', async (_, text) => {
  const { device, packets } = await started({ version: 'VER 1.10\r\n' })
  device.say(text)
  await pass(200)
  expect(packets).toMatchObject([
    { rssi: -87, payload: 'Hi' },
    { rssi: -130, seq: 42 },
  ])
})

test('a module with several protocols is given the compatible one first', async () => {
  const { device } = await started({
    show: LISTING.replace('  Band', '  Protocol : FSK\r\n  Band'),
    'protocol 1': 'OK\r\n',
  })
  expect(device.heard.slice(4, 6)).toEqual(['protocol 1', 'node 2'])
})

const lr3 = (mode) => ({
  show: LISTING.replace('  Format', `  RF Mode : ${mode}\r\n  Protocol Type : Private LoRa\r\n  Format`),
  'protocol 1': 'OK\r\n',
  'rfmode 1': 'OK\r\n',
})

test('an ES920LR3 is told to receive as well as send, and one that stays transmit-only is refused', async () => {
  expect((await started(lr3('TxRx'))).device.heard).toContain('rfmode 1')
  await expect(started(lr3('Tx Only'))).rejects.toThrow('reads back as Tx Only instead of TxRx')
})

test('an ES920LR3 is not asked for 500 kHz', async () => {
  const replies = { '': 'NG 001\r\n', version: 'VER 1.05\r\n', ...lr3('TxRx') }
  const { radio } = await openRadio(portsWith(scriptedDevice((line) => replies[line])), { bandwidthKhz: 500 })
  await expect(settled(radio.ready)).rejects.toThrow('ES920LR3, which has no bandwidth of 500 kHz')
})

test('the module’s key never reaches the raw lines', async () => {
  const { lines } = await started()
  expect(JSON.stringify(lines)).toContain('AES Key')
  expect(JSON.stringify(lines)).not.toContain('0123456789ABCDEF')
})

test('sends that go unanswered fail, and the third has the module looked at again', async () => {
  const { radio, statuses } = await started()
  for (let send = 0; send < 3; send++) expect((await settled(radio.send('hello'))).outcome).toBe('failed')
  await until(() => statuses.some(({ state }) => state === 'lost'))
  await until(() => radio.status.state === 'ready')
})

test.each(['config', 'a\r\nconfig', '', 'x'.repeat(51)])(
  'the payload %j is never written',
  async (payload) => {
    const { radio, device } = await started()
    await expect(radio.send(payload)).rejects.toThrow('Unsendable')
    expect(device.heard.at(-1)).toBe('start')
  },
)
