import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { DEFAULT_PROFILE } from '../../../common/radio/RadioProfile'
import { fromFrame, MeshFramer, toFrame } from '../../../main/devices/radio/meshtastic/MeshFramer'
import {
  FROM_RADIO,
  OWN_SETTINGS_ONLY,
  surveyText,
  TO_RADIO,
} from '../../../main/devices/radio/meshtastic/meshMessages'
import { readNode } from '../../../main/devices/radio/meshtastic/MeshNode'
import { MeshFindings, MeshReceiver } from '../../../main/devices/radio/meshtastic/MeshReceiver'
import { beaconFrame, HEARTBEAT } from '../../../main/devices/radio/meshtastic/meshtasticDriver'
import { describeFrame } from '../../../main/devices/radio/meshtastic/redactFrames'
import { Project } from '../../../main/survey/project/Project'
import { readSendLogs } from '../../../main/survey/sendLog/projectSendLogs'
import { Devices } from '../../../main/workbench/field/devices/Devices'
import { kagemap } from '../../support/cli'
import { watch } from '../../support/devices'
import { bytesOf, emulatedNode, LITERAL, nodeOnLoopback } from '../../support/meshtastic'
import { openPty, ptyTest } from '../../support/pty'
import { scratchFolder } from '../../support/scratch'

const SEEDED = { seed: 4403, numRuns: 400 }
const LOG_TEXT = '\x1b[34mDEBUG\x1b[0m | 12:00:01 42 [Router] Lora RX\r\n'
const MEASURED = { rssi: -112, snr: -7.25, source: 0x28af67cc, position: { lat: 34.7446, lon: 136.5241 } }

function framed(...chunks) {
  const framer = new MeshFramer(FROM_RADIO)
  return [...chunks.flatMap((chunk) => framer.push(Buffer.from(chunk, 'latin1'))), ...framer.afterStall()]
}

test('what Kagemap writes is what Meshtastic’s own encoder writes', () => {
  expect([
    toFrame(TO_RADIO, { wantConfigId: OWN_SETTINGS_ONLY }),
    HEARTBEAT,
    toFrame(TO_RADIO, { disconnect: true }),
    beaconFrame('KQXZA000042', 1, 0x01020304),
  ]).toEqual([LITERAL.wantConfig, LITERAL.heartbeat, LITERAL.disconnect, LITERAL.beacon])
})

test('literal frames decode, those of old firmware too, and a field of the wrong wire type is passed over', () => {
  expect(fromFrame(FROM_RADIO, LITERAL.configComplete)).toEqual({ configCompleteId: 69_420 })
  expect(fromFrame(FROM_RADIO, LITERAL.position).packet).toMatchObject({
    rxRssi: -112,
    rxSnr: -7.25,
    hopStart: 3,
    hopLimit: 3,
    transport: 1,
  })
  expect(fromFrame(FROM_RADIO, LITERAL.nodeInfo).nodeInfo).toMatchObject({
    number: 682_584_012,
    user: { longName: 'Unknown 67cc' },
  })
  expect(fromFrame(FROM_RADIO, LITERAL.oldNodeInfo).nodeInfo.number).toBe(633_505_116)
  expect(fromFrame(FROM_RADIO, bytesOf('94 c3 00 09 12 07 65 00 00 b8 40 48 03'))).toEqual({
    packet: { hopLimit: 3 },
  })
})

test('frames and log text come out the same wherever the stream is split', () => {
  const stream =
    LOG_TEXT + LITERAL.nodeInfo + 'no line end' + LITERAL.position + LITERAL.oldNodeInfo + LOG_TEXT
  const whole = [
    LOG_TEXT.trim(),
    LITERAL.nodeInfo,
    'no line end',
    LITERAL.position,
    LITERAL.oldNodeInfo,
    LOG_TEXT.trim(),
  ]
  for (let at = 0; at <= stream.length; at++)
    expect(framed(stream.slice(0, at), stream.slice(at))).toEqual(whole)
  expect(framed(...stream.split(''))).toEqual(whole)
})

const anyByte = fc.integer({ min: 0, max: 255 }).map((code) => String.fromCharCode(code))
const noise = fc.string({
  unit: fc.oneof(anyByte, anyByte, fc.constantFrom('\x94\xC3', '\x94\xC3\x00', '\x94\xC3\x01', '\x94', '\n')),
  maxLength: 60,
  size: 'max',
})

test('noise with false markers loses no frame, and never piles up', () => {
  const property = fc.property(fc.array(noise, { minLength: 1, maxLength: 8 }), (noises) => {
    const frames = framed(...noises.flatMap((each) => [`${each}\r\n`, LITERAL.position]))
    expect(frames.filter((frame) => frame === LITERAL.position)).toHaveLength(noises.length)
  })
  fc.assert(property, SEEDED)
  const framer = new MeshFramer(FROM_RADIO)
  for (let chunk = 0; chunk < 100; chunk++) framer.push(Buffer.alloc(700, 0x94))
  expect(framer.partial.length).toBeLessThan(2000)
})

test('a frame that is cut short does not swallow the next', () => {
  const lost = Array.from(LITERAL.position, (_, length) => length).filter(
    (length) => !framed(LITERAL.position.slice(0, length), LITERAL.nodeInfo).includes(LITERAL.nodeInfo),
  )
  expect(lost).toEqual([])
})

test('damaged frames give a possible measurement or none, and can always be shown', () => {
  const damaged = fc.tuple(
    fc.constantFrom(...Object.values(LITERAL), LITERAL.position),
    fc.array(fc.tuple(fc.nat(), anyByte), { maxLength: 4 }),
  )
  const property = fc.property(damaged, fc.constantFrom('walk', 'station'), ([frame, changes], mesh) => {
    const bytes = frame.split('')
    for (const [at, byte] of changes) bytes[4 + (at % (bytes.length - 4))] = byte
    const packets = []
    const profile = { ...DEFAULT_PROFILE, mesh }
    const receiver = new MeshReceiver(
      { profile, onPacket: (packet) => packets.push(packet), onIgnored() {}, warn() {} },
      new MeshFindings(),
    )
    for (const text of framed(bytes.join(''))) {
      expect(describeFrame({ direction: 'in', text })).toMatch(/^[\t -~]*$/)
      const message = fromFrame(FROM_RADIO, text) ?? {}
      readNode([{ myInfo: { number: 1 } }, message])
      if (message.packet) receiver.hear({ ...message.packet, rxTime: 2 ** 32 - 1 })
    }
    expect(
      packets.filter(
        ({ rssi, snr, position }) =>
          !(rssi >= -200 && rssi <= 30 && Math.abs(snr) <= 40 && Math.abs(position?.lat ?? 0) <= 90),
      ),
    ).toEqual([])
  })
  fc.assert(property, { ...SEEDED, numRuns: 600 })
})

/** Connects, and has the node say literal frames a byte at a time. */
async function hearLiterals(port, node) {
  const radio = new Devices().radio({
    port,
    role: 'receiver',
    profile: { ...DEFAULT_PROFILE, driver: 'meshtastic', mesh: 'station' },
  })
  const seen = watch(radio)
  await radio.open()
  await radio.ready
  const stream = [
    LOG_TEXT,
    LITERAL.nodeInfo,
    LITERAL.oldNodeInfo,
    '\x94\xC3\xFF\xFF',
    LITERAL.position,
    LOG_TEXT,
    LITERAL.position,
  ]
  for (const byte of stream.join('')) {
    node.output.emit(byte)
    await new Promise((resolve) => setImmediate(resolve))
  }
  await expect.poll(() => seen.packets).toMatchObject([MEASURED, MEASURED])
  return { radio, ...seen }
}

ptyTest('through serialport on a pty, literal bytes amid log text become measurements', async () => {
  const { pty, path, send, written } = await openPty()
  const { node } = emulatedNode()
  pty.data.add((bytes) => node.input(bytes.toString('latin1')))
  node.output.add(send)
  const { radio, lines } = await hearLiterals(path, node)
  await radio.close()
  await expect.poll(written).toMatch(new RegExp(`^(\xC3{32}${LITERAL.wantConfig})+${LITERAL.disconnect}$`))
  expect(lines.map(({ text }) => text)).toContain('DEBUG | 12:00:01 42 [Router] Lora RX')
})

test('over TCP they do too, and a dropped connection mends itself', async () => {
  const { address, node, hangUp } = await nodeOnLoopback()
  const { radio, packets, statuses } = await hearLiterals(address, node)
  hangUp()
  await expect
    .poll(() => statuses.map(({ state }) => state).slice(-3))
    .toEqual(['lost', 'connecting', 'ready'])
  node.output.emit(LITERAL.position)
  await expect.poll(() => packets).toHaveLength(3)
  expect(radio.status.port).toBe(address)
})

test('transmit over TCP shows the node’s settings, warns of a public channel, and logs what was used', async () => {
  const { address, sent } = await nodeOnLoopback()
  const out = join(scratchFolder(), 'project')
  const flags = ['--driver', 'meshtastic', '--radio', address, '--out', out, '--count', '1']
  const { code, stdout, stderr } = await kagemap('transmit', ...flags, '--mesh-channel', '0', '--sf', '7')
  expect([code, stdout]).toEqual([0, 'sent 1, channel busy 0, failed 0\n'])
  for (const words of ['--sf has no effect', 'JP, MediumFast', 'every 60 s', 'public channel "MediumFast"'])
    expect(stderr).toContain(words)
  const { logs } = await readSendLogs(await Project.open(out))
  expect(logs).toMatchObject([{ header: { profile: { sf: 9, bandwidthKhz: 250 } } }])
  expect(sent.map(surveyText)).toEqual([`K${logs[0].header.run}000000`])
})

test.each([
  ['tcp://127.0.0.1:1', 'es920lr', 'only a mesh node can'],
  ['tcp://127.0.0.1:99999', 'meshtastic', 'not a network address'],
])('%s is refused for %s', (port, driver, words) => {
  expect(() =>
    new Devices().radio({ port, role: 'receiver', profile: { ...DEFAULT_PROFILE, driver } }),
  ).toThrow(words)
})
