import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { DEFAULT_PROFILE } from '../../../common/radio/RadioProfile'
import { parseMqttUrl } from '../../../common/stored/mqtt'
import { surveyFilterSchema } from '../../../common/stored/surveys'
import { cayennePosition } from '../../../main/devices/mqtt/cayennePosition'
import { captureRecordSchema } from '../../../main/survey/capture/captureFormat'
import { lineOf } from '../../../main/survey/capture/CaptureLog'
import { parseCaptureLog, replay, scanCaptureLog } from '../../../main/survey/capture/parseCaptureLog'
import { readMessage } from '../../../main/workbench/field/capture/readMessage'
import { filterSurvey } from '../../../main/workbench/study/filterSurvey'
import { splitByStation } from '../../../main/workbench/study/splitStations'
import { chirpStackUplink, thingsStackUplink } from '../../support/uplinks'
import { GNSS_START_MS, HEADER, scriptedWalk, secondOf } from './scriptedWalk'

const parse = (bytes) => parseCaptureLog({ name: 'walk', bytes })
const keysOf = ({ warnings }) => warnings.map(({ key }) => key)
const messageOf = (event) => ({ bytes: Buffer.from(JSON.stringify(event)), retained: false })

/** A scripted walk under a header of version 2. */
function walkOf(profile, { hasFix = true } = {}) {
  const walk = scriptedWalk()
  walk.state.hasFix = hasFix
  const header = { ...HEADER, version: 2, profile, rssiKind: profile && 'withNoise' }
  const bytes = () => Buffer.from([header, ...walk.records].map(lineOf).join(''))
  const wait = (seconds) => walk.seconds(seconds, 'none')
  function uplink(counter, { lateS = 0, ...changes } = {}) {
    const timeMs = GNSS_START_MS + walk.state.ms - 1000 * lateS
    walk.recorder.uplink(readMessage(messageOf(thingsStackUplink(counter, { timeMs, ...changes }))))
  }
  /** One every ten seconds. */
  function uplinks(counters, changes = {}) {
    for (let counter = counters[0]; counter <= counters.at(-1); counter++) {
      wait(10)
      if (counters.includes(counter)) uplink(counter, changes)
    }
  }
  const counts = () => replay(scanCaptureLog(bytes(), 'log')).counts
  return { ...walk, wait, uplink, uplinks, bytes, counts, survey: () => parse(bytes()) }
}

const MESH = { ...DEFAULT_PROFILE, driver: 'meshtastic' }
const NO_POSITION = { decoded: undefined }

test('on a mesh walk each node has its own losses, and its other traffic is no second transmitter', () => {
  const { recorder, wait, survey } = walkOf(MESH)
  recorder.tuning({ frequencyMhz: 920.625, sf: 11, bandwidthKhz: 250 })
  const hear = (name, source, run, seq) =>
    recorder.packet({ rssi: -90, snr: 3, payload: '', source, run, seq, station: { name, position: null } })
  wait(1)
  for (let seq = 0; seq < 6; seq++) {
    wait(1)
    if (seq !== 2) hear('roof', 1, 'AAAA', seq)
    if (seq !== 4) hear('hill', 2, 'BBBB', 100 + seq)
    if (seq % 2 === 1) hear('roof', 1, null, null)
  }
  const { stations, packets, losses, ...rest } = survey()
  expect(stations.map(({ name }) => name)).toEqual(['roof', 'hill'])
  expect([[...losses.station], Array.from(losses.lat, secondOf)]).toEqual([
    [0, 1],
    [4, 6],
  ])
  // Each node's packet is a transmission of its own, and no miss for the other.
  expect(new Set(packets.packet).size).toBe(packets.lat.length)
  expect(rest).toMatchObject({
    warnings: [],
    rssiKind: 'withNoise',
    radio: { sf: 11, frequencyMhz: 920.625 },
  })

  hear('stranger', 3, null, null)
  const parts = splitByStation(filterSurvey('walk', survey(), surveyFilterSchema.parse({})), {
    stationName: null,
    offsets: [],
  })
  expect(parts.map((part) => [part.gateway, part.losses?.lat.length])).toEqual([
    ['roof', 1],
    ['hill', 1],
    ['stranger', undefined],
  ])
})

test('an uplink that the server held back is placed where the receiver was when it was sent', () => {
  const { wait, uplink, survey } = walkOf(null)
  wait(20)
  uplink(1, { ...NO_POSITION, lateS: 7 })
  uplink(2, { ...NO_POSITION, lateS: 600 })
  uplink(3, { decoded: { latitude: 35.5, longitude: 136 } })
  expect([...new Set(survey().packets.lat)]).toEqual([35.00013, 35.5])
})

test('a gap in the counter is a loss for every gateway, placed by GNSS only if uplinks keep their pace', () => {
  const { uplinks, uplink, wait, survey, counts } = walkOf(null)
  uplinks([0, 1], NO_POSITION)
  expect(survey().derivedLosses).toBe(0)
  uplinks([2, 5], { ...NO_POSITION, heard: { roof: -99 } })
  wait(100)
  uplink(7, NO_POSITION)
  const { losses, warnings } = survey()
  // The last one came late, and so lies midway between its neighbours.
  expect([counts().lost, Array.from(losses.lat, secondOf), warnings]).toEqual([3, [40, 50, 110], []])
  expect(losses.station).toBeUndefined()
})

test('where only uplinks give positions, a loss lies between its neighbours, but not across a rejoin', () => {
  const { uplinks, uplink, wait, survey } = walkOf(null, { hasFix: false })
  uplinks([0, 1, 4])
  expect(survey()).toMatchObject({ derivedLosses: 2, warnings: [] })
  expect([...survey().losses.lat]).toEqual([expect.closeTo(35.0002, 8), expect.closeTo(35.0003, 8)])
  wait(10)
  uplink(6, NO_POSITION)
  uplinks([0, 1])
  expect(survey()).toMatchObject({
    derivedLosses: 2,
    warnings: [{ key: 'captureLog.unplaced' }, { key: 'captureLog.lossesUnplaced', params: { count: 1 } }],
  })
})

test('a join, a leap of the counter, an overtaken uplink and a dead connection are no loss', () => {
  const { uplinks, uplink, wait, radio, counts } = walkOf(null)
  uplinks([50, 51])
  uplinks([0, 1])
  uplinks([5000, 5001])
  uplink(4999, { lateS: 20 })
  uplinks([5002])
  wait(25)
  radio('lost')
  radio('ready')
  wait(5)
  uplink(5005)
  expect(counts()).toMatchObject({ received: 9, lost: 0, notListening: 2 })
})

test('devices are never pooled, and none is mapped on a guess', () => {
  const { uplinks, recorder, survey } = walkOf(null)
  uplinks([0, 1], { ...NO_POSITION, device: 'thermometer' })
  uplinks([7, 8, 9], { ...NO_POSITION, device: 'mine' })
  expect([survey().packets.lat.length, keysOf(survey())]).toEqual([0, ['captureLog.noDeviceChosen']])
  recorder.follow('mine')
  expect([[...new Set(survey().packets.seq)], keysOf(survey())]).toEqual([[7, 8, 9], []])
})

test('a sensor with no position raises no question beside a tracker, but a changing SF does', () => {
  const { uplinks, survey } = walkOf(null, { hasFix: false })
  uplinks([0], { ...NO_POSITION, device: 'thermometer' })
  uplinks([1])
  uplinks([2], { sf: 9 })
  expect([[...survey().packets.seq], keysOf(survey())]).toEqual([[1, 1, 2, 2], ['captureLog.severalSf']])
})

test('a log cut at any byte has each uplink with all its gateways or not at all', () => {
  const { uplinks, bytes } = walkOf(null, { hasFix: false })
  uplinks([0, 1])
  const whole = bytes()
  const rows = new Set()
  for (let length = whole.indexOf('\n'); length <= whole.length; length++)
    rows.add(parse(whole.subarray(0, length)).packets.lat.length)
  expect([...rows]).toEqual([0, 2, 4])
})

test('Cayenne LPP gives a position where no decoder does', () => {
  const gps = '018806765FF2960A0003E8'
  const read = (hex) => cayennePosition(Buffer.from(hex, 'hex'))
  const position = { lat: 42.3519, lon: -87.9094 }
  expect([read(gps), read(`03670110${gps}`), read(`${gps}09FF`)]).toEqual([position, position, position])
  const noFix = `0188${'00'.repeat(9)}`
  expect([`09FF${gps}`, gps.slice(0, -2), noFix, '018806765FF2960A7F03E8'].map(read)).toEqual([
    null,
    null,
    null,
    null,
  ])
  const payload = Buffer.from(gps, 'hex').toString('base64')
  expect(readMessage(messageOf(chirpStackUplink(1, { ...NO_POSITION, payload }))).position).toEqual(position)
})

test('whatever stands in any field of an uplink, its record can be read back', () => {
  const pathsOf = (value, path = []) =>
    typeof value === 'object'
      ? Object.keys(value).flatMap((key) => [[...path, key], ...pathsOf(value[key], [...path, key])])
      : []
  const spoiled = fc
    .constantFrom(thingsStackUplink, chirpStackUplink)
    .chain((make) =>
      fc.tuple(
        fc.constant(make),
        fc.constantFrom(...pathsOf(make(1))),
        fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom('1e999', -1e300, '')),
      ),
    )
  fc.assert(
    fc.property(spoiled, ([make, path, value]) => {
      const event = structuredClone(make(1))
      path.slice(0, -1).reduce((parent, key) => parent[key], event)[path.at(-1)] = value
      const uplink = readMessage(messageOf(event))
      if (typeof uplink === 'string') return
      const { recorder, records, wait } = walkOf(null)
      wait(1)
      recorder.uplink(uplink)
      captureRecordSchema.parse(JSON.parse(lineOf(records.at(-1))))
    }),
    { seed: 14, numRuns: 500 },
  )
})

test('any password is taken out of a URL whole', () => {
  fc.assert(
    fc.property(fc.string({ minLength: 1 }), (password) => {
      for (const typed of [encodeURIComponent(password), ...(password.includes('%') ? [] : [password])])
        expect(parseMqttUrl(`mqtts://app@ttn:${typed}@[::1]`)).toMatchObject({
          url: 'mqtts://[::1]:8883',
          host: '::1',
          user: 'app@ttn',
          password,
        })
    }),
    { seed: 14 },
  )
})

test('the sample of version 2 opens', () => {
  const survey = parse(readFileSync(new URL('../../samples/formats/capture-log-2.jsonl', import.meta.url)))
  expect(survey.stations.map(({ name }) => name)).toEqual(['roof', 'barn'])
  const { station, packet, rssi, lat } = survey.packets
  expect([station, packet, rssi, lat].map((column) => [...column])).toEqual([
    [0, 1, 1],
    [0, 0, 1],
    [-71, -104, -99],
    [39.9713, 39.9713, 39.9716],
  ])
  expect([keysOf(survey), survey.derivedLosses]).toEqual([[], 1])
})

test('a node’s live position replaces its old record, but a move between two recordings is a move', () => {
  const { recorder, records, wait, survey } = walkOf(MESH)
  const hear = (lat) => {
    wait(1)
    const station = { name: 'roof', position: { lat, lon: 136 } }
    recorder.packet({ rssi: -90, snr: 3, payload: '', source: 1, run: null, seq: null, station })
  }
  for (const lat of [35.02, 35.02, 35.001]) hear(lat)
  expect([survey().station, survey().packets.stationLat]).toEqual([{ lat: 35.001, lon: 136 }, undefined])

  records.push(records[0])
  hear(35.01)
  expect([...survey().packets.stationLat]).toEqual([35.001, 35.001, 35.001, 35.01])
})

test('ChirpStack’s relays, gateway clocks and older version are not misread', () => {
  const event = chirpStackUplink(1)
  const read = (change) => readMessage(messageOf({ ...event, ...change }))
  const [roof] = event.rxInfo
  const meshed = { ...roof, rssi: -50, metadata: { relay_id: '0a0b0c0d', hop_count: '1' } }
  expect(read({ rxInfo: [roof, meshed] }).receptions).toMatchObject([
    { station: { name: '0a0b0c0d', position: null }, rssi: -50 },
    { station: { name: 'roof' }, rssi: -70 },
  ])
  expect(read({ relayRxInfo: { rssi: -110 } })).toBe('unreadable')
  const nsTime = '2031-03-04T10:07:00.123456789+00:00'
  expect(read({ rxInfo: [{ ...roof, nsTime }] }).sentMs).toBe(Date.parse('2031-03-04T10:07:00.123Z'))
  const version3 = {
    deviceInfo: undefined,
    deviceName: 'tracker',
    rxInfo: [{ gatewayID: 'AQI=', rssi: -70, loRaSNR: 5 }],
  }
  expect(read(version3)).toBe('notUplink')
})

test('beacons due while a node had hung are not lost, though that is noticed a minute late', () => {
  const { seconds, radio, counts } = walkOf(MESH)
  seconds(5)
  seconds(70, 'missed')
  radio('lost')
  radio('ready')
  seconds(2)
  expect(counts()).toMatchObject({ lost: 0, notListening: 70 })
})
