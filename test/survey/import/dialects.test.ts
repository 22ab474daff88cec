import { expect, test } from 'vitest'
import { importStations } from '../../../main/survey/import/importStations'
import { chirpStackUplink, GATEWAYS, thingsStackUplink } from '../../support/uplinks'
import { fileOf, jsonLines, lines, read, WALK } from './helpers'

const RANGE_TEST =
  'time,from,sender name,sender lat,sender long,rx lat,rx long,rx elevation,rx snr,distance,hop limit,payload'
const rangeTest = (hopsAndPayload) =>
  lines(
    RANGE_TEST,
    ({ seq, lat, lon }) =>
      `03:20:${10 + seq},7,Shed,34.746,136.525,${lat},${lon},9,${5 - seq},0,${hopsAndPayload(seq)}`,
  )

test('a range test packet with fewer hops left than its sender’s others came through a relay', () => {
  const survey = read(
    rangeTest((seq) => `${seq < 9 ? 3 : 2},"seq ${seq}"`),
    { snrOnly: true },
  )
  expect([survey.rows.length, survey.said]).toEqual([9, expect.stringContaining('relayed')])
})

test('a range test that is sent with no hops is direct, beside positions that are sent with three', () => {
  const file = rangeTest((seq) => (seq % 2 ? `0,"seq ${seq}"` : `${seq === 4 ? 1 : 3},"<POSITION_APP>"`))
  expect(Array.from(read(file, { snrOnly: true }).packets.snr)).toEqual([
    5, 4, 3, 2, 0, -1, -2, -3, -4, -5, -6,
  ])
})

test('a mesh packet whose JSON leaves out a hop limit of 0 was relayed', () => {
  const file = jsonLines(({ seq, lat, lon, rssi }) => ({
    lat,
    lon,
    rxRssi: rssi,
    hopStart: 3,
    hopLimit: seq < 8 ? 3 : undefined,
  }))
  expect(read(file).rows).toHaveLength(8)
})

test.each([
  ['The Things Stack', thingsStackUplink, (event) => event.uplink_message.rx_metadata],
  ['ChirpStack', chirpStackUplink, (event) => event.rxInfo],
])('an SNR that %s leaves out is 0', (_, uplinkOf, receptionsOf) => {
  const file = jsonLines(({ seq }) => {
    const event = uplinkOf(seq, { heard: { roof: -110 } })
    if (seq === 2) delete receptionsOf(event)[0].snr
    return event
  })
  expect(Array.from(read(file).packets.snr.subarray(1, 4))).toEqual([7.5, 0, 7.5])
})

test('an uplink through a LoRaWAN relay is set aside', () => {
  const relayed = { relayRxInfo: { devEui: 'aa', rssi: -60, snr: 3 } }
  const chirpStack = jsonLines(({ seq }) => ({ ...chirpStackUplink(seq), ...(seq > 9 && relayed) }))
  const thingsStack = jsonLines(({ seq }) => {
    const event = thingsStackUplink(seq)
    for (const each of seq > 9 ? event.uplink_message.rx_metadata : [])
      Object.assign(each, { relay: { device_id: 'pole' } })
    return event
  })
  for (const file of [chirpStack, thingsStack]) expect(read(file).heardBy).toBe('roof (10), hill (10)')
})

test('a relay gateway of ChirpStack’s mesh is a station of its own, and not where the border gateway is', () => {
  const file = jsonLines(({ seq }) => {
    const event = chirpStackUplink(seq, { heard: { roof: -80 } })
    if (seq > 7) Object.assign(event.rxInfo[0], { metadata: { relay_id: '0a0b0c0d', hop_count: '1' } })
    return event
  })
  expect(read(file).stations).toEqual([
    { name: 'roof', position: { lat: GATEWAYS.roof.latitude, lon: GATEWAYS.roof.longitude } },
    { name: '0a0b0c0d', position: null },
  ])
})

test.each([
  ['lat,lon,RSRP,SINR,x', 'signal'],
  ['Latitude,Longitude,Level,SNR,NetworkTech', 'signal'],
  ['lat,lon,rssi,snr,x', undefined],
])('the levels under %s are of the kind %s', (header, kind) => {
  expect(read(lines(header, ({ lat, lon, rssi }) => `${lat},${lon},${rssi},-5,4G`)).rssiKind).toBe(kind)
})

test('a mark for no SNR is blanked, and a column in quarters of a dB is left out', () => {
  const withSnr = (snrOf) =>
    read(lines('lat,lon,rssi,snr', ({ seq, lat, lon, rssi }) => `${lat},${lon},${rssi},${snrOf(seq)}`))
  const marked = withSnr((seq) => (seq === 1 ? -128 : -7))
  expect([...marked.packets.snr.subarray(0, 3), marked.said]).toEqual([
    -7,
    NaN,
    -7,
    expect.stringContaining('-128'),
  ])
  const quarters = withSnr((seq) => 30 - 9 * seq)
  expect([quarters.packets.snr, quarters.said]).toEqual([undefined, expect.stringContaining('no SNR in dB')])
})

const threeGateways = (placeOf?) =>
  lines(`gateway,lat,lon,rssi${placeOf ? ',gw_lat,gw_lon' : ''}`, ({ lat, lon, rssi }) =>
    ['a', 'b', 'c'].map(
      (name, at) => `${name},${lat},${lon},${rssi + at}${placeOf ? `,${placeOf(at)}` : ''}`,
    ),
  )
const choosing = (...values) => ({ where: values.map((value) => ({ column: 'gateway', value })) })
const apart = (at) => `34.7${at}1,136.525`

test('gateways that are chosen by name stay apart, unless the file or the recipe puts them at one site', () => {
  for (const file of [threeGateways(), threeGateways(apart)]) {
    expect(read(file, choosing('a', 'b')).heardBy).toBe('a (12), b (12)')
    const pooled = read(file, { ...choosing('a', 'b'), poolGateways: true })
    expect(pooled).toMatchObject({ station: null, said: expect.stringContaining('pooled (a, b)') })
    expect([pooled.rows.length, pooled.packets.stationLat]).toEqual([2 * WALK.length, undefined])
  }
  expect(
    read(
      threeGateways(() => '34.746,136.525'),
      choosing('a', 'b'),
    ),
  ).toMatchObject({
    station: { lat: 34.746, lon: 136.525 },
    said: expect.stringContaining('pooled (a, b)'),
  })
})

test('a chosen value that no row has is named', () => {
  expect(read(threeGateways(), choosing('a', 'bb')).said).toContain('No row has "bb"')
})

test.each([
  ['height (ft)', 100, 30.48, 0],
  ['height_ft', 100, 30.48, 0],
  ['height (m ASL)', 480, null, 1],
  ['height', 480, 480, 0],
])('an antenna whose %s is %d stands %s m above the ground', (heading, value, heightM, doubts) => {
  const { stations, warnings } = importStations(
    fileOf(`station,lat,lon,${heading}\na,48.404,9.9852,${value}\n`),
  )
  expect([stations[0].heightM?.toFixed(2), warnings.length]).toEqual([heightM?.toFixed(2), doubts])
})
