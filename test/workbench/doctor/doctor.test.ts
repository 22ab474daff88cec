import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { SIMULATED_PORTS } from '../../../common/radio/devices'
import { DEFAULT_PROFILE } from '../../../common/radio/RadioProfile'
import { toFrame } from '../../../main/devices/radio/meshtastic/MeshFramer'
import { FROM_RADIO } from '../../../main/devices/radio/meshtastic/meshMessages'
import { redactFrames } from '../../../main/devices/radio/meshtastic/redactFrames'
import { Devices } from '../../../main/workbench/field/devices/Devices'
import { redactGnssLine, redactLines } from '../../../main/workbench/field/doctor/redactText'
import { checkInstall, replayTranscript, runDoctor } from '../../../main/workbench/field/doctor/runDoctor'
import { parseTranscript, transcriptFile } from '../../../main/workbench/field/doctor/transcriptFormat'
import { kagemap } from '../../support/cli'
import { settled, virtualTime, watch } from '../../support/devices'
import { bytesOf, heard, LITERAL, nodeOnLoopback } from '../../support/meshtastic'
import { scratchFolder } from '../../support/scratch'

const { receiver: radio, gnss } = SIMULATED_PORTS
const ofDevices = (findings) => findings.filter(({ part }) => part === 'radio' || part === 'gnss')
const verdicts = (findings) =>
  ofDevices(findings).map(({ part, verdict, message, key = message.key }) => `${part} ${verdict} ${key}`)
const said = (links) =>
  links
    .flat()
    .filter(([, kind]) => kind === 'in')
    .map(([, , text]) => text)
    .join('')

async function examine(change, devices = new Devices(), ports: object = { radio, gnss }) {
  vi.spyOn(devices, 'listPorts').mockResolvedValue([])
  const { findings, transcript } = await settled(
    runDoctor(devices, { ...ports, profile: { ...DEFAULT_PROFILE, ...change }, listenMs: 4500 }),
  )
  return { findings, transcript: parseTranscript(transcriptFile(transcript).bytes, 'transcript') }
}

describe('on virtual time', () => {
  beforeEach(async () => {
    await checkInstall()
    virtualTime()
  })

  test.each([
    { driver: 'es920lr' },
    { driver: 'rak3172' },
    { driver: 'meshtastic' },
    { driver: 'meshtastic', mesh: 'station' },
  ])('the transcript of a working %j and its GNSS replays to the same findings', async (change) => {
    const { findings, transcript } = await examine(change)
    expect(verdicts(findings)).toEqual(
      expect.arrayContaining([
        'radio ok doctor.heard',
        'gnss ok doctor.fix',
        'gnss warning doctor.simulatedFix',
      ]),
    )
    const replayed = await settled(replayTranscript(transcript))
    expect(verdicts(replayed)).toEqual(verdicts(findings))
    const heardIn = (all) => all.find(({ message }) => message.key === 'doctor.heard')
    expect(heardIn(replayed)).toEqual(heardIn(findings))
    expect(said(transcript.gnss.links)).toMatch(/0100\.0+,N,00100\.0+,E/)
    expect(said(transcript.gnss.links)).not.toMatch(/3958\.|14000\./)
  })

  test.each([1, 2])(
    'the version %i sample, of a simulated mesh, replays to the findings that it records',
    async (version) => {
      const path = resolve(import.meta.dirname, `../../samples/formats/doctor-v${version}.json`)
      const transcript = parseTranscript(readFileSync(path), path)
      expect(verdicts(await settled(replayTranscript(transcript)))).toEqual(verdicts(transcript.findings))
    },
  )

  test('faults are named with what to do, and replay too', async () => {
    const devices = new Devices()
    devices.simulation.fit({ driver: 'meshtastic', mesh: 'walk' })
    devices.simulation.devices.receiver.halt()
    devices.simulation.devices.gnss.hasFix = false
    const { findings, transcript } = await examine({ driver: 'meshtastic' }, devices)
    expect(verdicts(findings)).toEqual([
      'radio failed mesh.notFound',
      'gnss ok device.ready',
      'gnss warning doctor.noFix',
    ])
    expect(verdicts(await settled(replayTranscript(transcript)))).toEqual(verdicts(findings))
  })

  test.each(['es920lr', 'rak3172', 'meshtastic'])(
    'a GNSS receiver taken for a %s leaves no position',
    async (driver) => {
      const devices = new Devices()
      Object.assign(devices.simulation.devices.gnss, { baudRate: 115_200, noisy: true })
      const { findings, transcript } = await examine({ driver }, devices, { radio: gnss })
      expect(ofDevices(findings)).toMatchObject([{ verdict: 'failed' }])
      expect(said(transcript.radio.links)).not.toMatch(/^$|3958|14000|\xB5\x62/)
    },
  )

  test('a port that Kagemap is using is left alone', async () => {
    const devices = new Devices()
    const working = devices.radio({ port: radio, profile: DEFAULT_PROFILE, role: 'receiver' })
    watch(working)
    await working.open()
    await settled(working.ready)
    expect(verdicts((await examine({}, devices, { radio })).findings)).toEqual(['radio failed port.inUse'])
  })
})

test('a node’s keys, places, numbers, names and messages are gone, wherever the bytes were split', () => {
  const key = Buffer.from('0123456789abcdef')
  const stream = [
    toFrame(FROM_RADIO, { channel: { index: 1, role: 2, settings: { psk: key } } }),
    toFrame(
      { config: [5, { security: [8, { privateKey: [2, 'bytes'] }] }] },
      { config: { security: { privateKey: key } } },
    ),
    toFrame(FROM_RADIO, { packet: heard(1, { decoded: { port: 1, payload: key } }) }),
    'INFO lat=347446000\r\n',
    LITERAL.nodeInfo,
    LITERAL.position,
  ].join('')
  const safe = said(redactFrames([stream.split('').map((byte) => [0, 'in', byte])], 0))
  const secrets = [
    '01234567',
    '347446',
    '67cc',
    ...['f0 9a b5 14', 'a8 ec 5f 51', 'cc 67 af 28', 'cc cf bd c5'].map(bytesOf),
  ]
  expect(secrets.filter((secret) => safe.includes(secret))).toEqual([])
  expect(secrets.filter((secret) => !stream.includes(secret))).toEqual([])
})

test.each([
  ['  AES Key                     : 2B7E151628AED2A6ABF7158809CF4F3C', '2B7E'],
  ['AT+ENCKEY=2B7E1516', '2B7E'],
  ['2B7E151628AED2A6ABF7158809CF4F3C', '2B7E'],
  ['FFA900010002 34.74,136.52', '34.74'],
  ['+RCV=7,5,34.74,-87,9', '34.74'],
  ['+EVT:RXP2P:-28:5:0188065F', '0188'],
  ['+TEST: RX "0188065F"', '0188'],
  ['RSSI -87 at 34.7446, 136.5241', '7446'],
  ['RSSI -87 lat 34.74', '34.74'],
  ['3444.70,N,13631.44,E,1,08*00', '3444'],
  ['$GPGGA,010203.00,3444.70000,N,13631.44000,E,1,08,0.9,10.0,M,37.0,M,,*00', '3444'],
])('%s loses its secret and keeps its length', (line, secret) => {
  const safe = said([
    redactLines(
      line.split('').map((byte) => [0, 'in', byte]),
      DEFAULT_PROFILE,
    ),
  ])
  expect([safe.includes(secret), safe.length, redactGnssLine(line).includes(secret)]).toEqual([
    false,
    line.length,
    false,
  ])
})

test('a gpsd report keeps its mode and loses its place', () => {
  const report = '{"class":"TPV","mode":3,"lat":34.7446,"lon":136.5241,"ecefx":-3807000.1}'
  expect(JSON.parse(redactGnssLine(report))).toEqual({ class: 'TPV', mode: 3, lat: 1, lon: 1 })
})

test('the command checks a node over TCP, fails on a missing GNSS, and replays what it saved', async () => {
  const { address, sent } = await nodeOnLoopback()
  const out = join(scratchFolder(), 'transcript.json')
  const first = await kagemap(
    'doctor',
    '--driver',
    'meshtastic',
    '--radio',
    address,
    '--gnss',
    'NOPORT',
    '--listen',
    '0.1',
    '--out',
    out,
  )
  expect([first.code, sent]).toEqual([1, []])
  expect(first.stdout).toMatch(
    /install[^]*ok +radio +Connected.*MediumFast[^]*failed +gnss +The port NOPORT was not found/,
  )
  const replayed = await kagemap('doctor', '--replay', out, '--json')
  expect(JSON.parse(replayed.stdout).findings[0]).toMatchObject({ part: 'radio', verdict: 'ok' })
  expect(() => parseTranscript(Buffer.from('{}'), 'other.json')).toThrow('not a transcript')
})
