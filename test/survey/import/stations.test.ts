import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readUplink } from '../../../main/survey/import/dialects/readUplink'
import { importStations } from '../../../main/survey/import/importStations'
import { bundleUplinks } from '../../../main/survey/import/uplinkBundle'
import { sharedFile, sharedTest } from '../../support/shared'
import { expectWalk, fileOf, jsonLines, lines, PLAIN, read, START_MS, STATION, WALK } from './helpers'
import { chirpStackV4, thingsStack } from './networkEvents'

const TOWER = { lat: 34.8, lon: 136.6 }
const tower = {
  gateway_ids: { gateway_id: 'tower' },
  rssi: -70,
  snr: -3,
  location: { latitude: TOWER.lat, longitude: TOWER.lon },
}
const later = (time, ms) => new Date(Date.parse(time) + ms).toISOString()

/** For each packet, the stations that heard it. */
function hearers({ packets, stations }: ReturnType<typeof read>) {
  const heard = []
  packets.packet.forEach((packet, row) => (heard[packet] ??= []).push(stations[packets.station[row]].name))
  return heard.map((names) => names.toSorted().join('+'))
}
/** The roof hears every packet, and the tower every other one. */
const HEARERS = WALK.map(({ seq }) => (seq % 2 ? 'roof+tower' : 'roof'))
const heardTwice = (rowOf) => (packet) =>
  (packet.seq % 2 ? ['roof', 'tower'] : ['roof']).map((name) => rowOf(packet, name))
const byStation = (text) =>
  text.replace(/(?<=\n)[^]*/, (rows) =>
    rows
      .trim()
      .split('\n')
      .toSorted((a, b) => a[0].localeCompare(b[0]))
      .join('\n'),
  )

const LAYOUTS = {
  'a packet id': lines(
    'station,packet,lat,lon,rssi',
    heardTwice(({ seq, rssi }, name) => `${name},p${seq},34.7,136.5,${rssi}`),
  ),
  'a counter that restarts': lines(
    'gateway,fcnt,time,lat,lon,rssi',
    heardTwice(
      ({ seq, rssi }, name) =>
        `${name},${seq % 4},${new Date(START_MS + seq * 30_000 + (name === 'roof' ? 0 : 9000)).toISOString()},34.7,136.5,${rssi}`,
    ),
  ),
  'a counter with no times': lines(
    'gateway,fcnt,lat,lon,rssi',
    heardTwice(({ seq, lat, lon, rssi }, name) => `${name},${seq % 4},${lat},${lon},${rssi}`),
  ),
  'clocks that differ a little': lines(
    'gateway,time,lat,lon,rssi',
    heardTwice(
      ({ time, rssi }, name) => `${name},${later(time, name === 'roof' ? 0 : -700)},34.7,136.5,${rssi}`,
    ),
  ),
  'places alone': lines(
    'gateway,lat,lon,rssi',
    heardTwice(({ lat, lon, rssi }, name) => `${name},${lat},${lon},${rssi}`),
  ),
}

test.for(Object.entries(LAYOUTS))(
  'receptions are tied to their packet by %s, in any order of rows',
  ([, text]) => {
    expect(hearers(read(text))).toEqual(HEARERS)
    expect(hearers(read(byStation(text)))).toEqual(HEARERS)
  },
)

test('the receptions of one record are one packet, even where nothing else tells', () => {
  const content = jsonLines(({ seq }) => ({
    lat: 34.7,
    lon: 136.5,
    gateways: [['roof'], ['tower'], ['roof', 'tower']][seq % 3].map((id) => ({ id, rssi: -90 })),
  }))
  expect(hearers(read(content)).slice(0, 3)).toEqual(['roof', 'tower', 'roof+tower'])
})

test.for(
  Object.entries({
    'blanks under names': lines(
      'lat,lon,rssi_roof,rssi_tower',
      ({ seq, lat, lon, rssi }) => `${lat},${lon},${seq === 1 ? '' : rssi},${seq % 2 ? -70 : ''}`,
    ),
    '−200 under bare names': lines(
      'roof,tower,lat,lon',
      ({ seq, lat, lon, rssi }) => `${seq === 1 ? -200 : rssi},${seq % 2 ? -70 : -200},${lat},${lon}`,
    ),
    'slots that name their gateway': lines(
      'lat,lon,gw1_id,gw1_rssi,gw2_id,gw2_rssi',
      ({ seq, lat, lon, rssi }) =>
        `${lat},${lon},${seq === 1 ? 'tower,-70,,' : seq % 2 ? `tower,-70,roof,${rssi}` : `roof,${rssi},,`}`,
    ),
    'keys of an object': jsonLines(({ seq, lat, lon, rssi }) => ({
      lat,
      lon,
      rssi: { roof: seq === 1 ? undefined : rssi, tower: seq % 2 ? -70 : undefined },
    })),
  }),
)('a wide table with %s is a network, and reads the same by its stored recipe', ([, text]) => {
  const survey = read(text)
  expect(hearers(survey)).toEqual(HEARERS.with(1, 'tower'))
  expect(read(text, survey.resolved).packets).toEqual(survey.packets)
  expectWalk(read(text, { where: [{ column: 'station', value: 'roof' }] }), WALK.toSpliced(1, 1))
})

test('a wide table gives each station its own SNR and position, and a filler is no reception', () => {
  const survey = read(
    lines(
      'lat,lon,gw1_rssi,gw1_snr,gw1_lat,gw1_lon,gw2_rssi,gw2_snr',
      ({ seq, lat, lon }) =>
        `${lat},${lon},${seq < 8 ? -80 - seq : -130},5,34.746,136.525,${seq < 8 ? -130 : -90},-2`,
    ),
  )
  expect(survey).toMatchObject({
    heardBy: 'gw1 (8), gw2 (4)',
    stations: [{ position: STATION }, { position: null }],
  })
  expect(Array.from(survey.packets.snr).slice(7, 9)).toEqual([5, -2])
})

test('numbered levels may be repeated readings, so they are stations only on request', () => {
  const text = lines('lat,lon,rssi1,rssi2', ({ lat, lon, rssi }) => `${lat},${lon},${rssi},${rssi - 1}`)
  expect(() => read(text)).toThrow('--station-columns')
  expect(read(text, { stationColumns: ['rssi1', 'rssi2'] }).heardBy).toBe('1 (12), 2 (12)')
  expect(() => read(text.replace('rssi1,rssi2', 'up rssi,down rssi'))).toThrow(/rssi=NAME"\.$/)
})

test('a loss belongs to the station that its row names', () => {
  const { losses, stations } = read(
    lines('gateway,lat,lon,rssi,lost', ({ seq, lat, lon, rssi }) => [
      `roof,${lat},${lon},${rssi},0`,
      `tower,${lat},${lon},${seq < 2 ? ',1' : '-70,0'}`,
    ]),
  )
  expect(Array.from(losses.station, (index) => stations[index].name)).toEqual(['tower', 'tower'])
})

test('a gateway that was moved has its position on each row, and one that only wanders has not', () => {
  const at = (latOf) =>
    read(
      lines(
        'gateway,gw_lat,gw_lon,lat,lon,rssi',
        ({ seq, lat, lon, rssi }) => `roof,${latOf(seq)},136.525,${lat},${lon},${rssi}`,
      ),
    )
  expect(Array.from(at((seq) => (seq < 8 ? 34.746 : 34.75)).packets.stationLat).slice(7, 9)).toEqual([
    34.746, 34.75,
  ])
  expect(at((seq) => 34.746 + (seq % 3) * 3e-4).packets.stationLat).toBeUndefined()
})

test('pooled senders, their powers and the frequency are kept', () => {
  const text = lines(
    'node,tx power,freq,lat,lon,rssi',
    ({ seq, lat, lon, rssi }) => `${seq < 8 ? 'a,13' : 'b,7'},923200000,${lat},${lon},${rssi}`,
  )
  const survey = read(text, { where: ['a', 'b'].map((value) => ({ column: 'node', value })) })
  expect(survey).toMatchObject({ senders: ['a', 'b'], radio: { frequencyMhz: 923.2 } })
  expect([survey.packets.sender[11], survey.packets.powerDbm[11]]).toEqual([1, 7])
})

test('senders that stand still are offered as stations, whose rows are not tied', () => {
  const text = lines('from,sender lat,sender long,rx lat,rx long,rx rssi', ({ lat, lon, rssi }) => [
    `7,34.746,136.525,${lat},${lon},${rssi}`,
    `8,34.8,136.6,${lat},${lon},-70`,
  ])
  expect(() => read(text)).toThrow('--columns gateway=from')
  const survey = read(text, { columns: { gateway: 'from' } })
  expect(survey.stations).toEqual([
    { name: '7', position: STATION },
    { name: '8', position: TOWER },
  ])
  expect(survey.packets.packet).toBeUndefined()
})

test('a gateway of another network has one name in a file, in `where` and in a live uplink', () => {
  const roamed = {
    ...tower,
    gateway_ids: { gateway_id: 'packetbroker' },
    packet_broker: { forwarder_gateway_id: 'far' },
  }
  const content = jsonLines((packet) => thingsStack(packet, [roamed]))
  expect(read(content).heardBy).toBe('far (12), roof (12)')
  expect(read(content, { where: [{ column: 'gateway_id', value: 'far' }] }).rows).toHaveLength(12)
  expect(readUplink(thingsStack(WALK[0], [roamed])).receptions[0].gateway).toBe('far')
  const relayed = thingsStack(WALK[0], [{ ...roamed, relay: { device_id: 'repeater' } }])
  expect(readUplink(relayed).receptions.map(({ gateway }) => gateway)).not.toContain('far')
})

test.for([
  ['an EUI', { forwarder_gateway_eui: 'AA00000000000001' }, 'AA00000000000001'],
  ['only its place', {}, 'packetbroker 34.900/136.700'],
])('a forwarded gateway that gives %s is kept apart from the others', ([, given, name]) => {
  const forwarded = (packet_broker, latitude) => ({
    gateway_ids: { gateway_id: 'packetbroker' },
    packet_broker,
    rssi: -90,
    location: { latitude, longitude: 136.7 },
  })
  const own = forwarded(given, 34.9)
  expect(readUplink(thingsStack(WALK[0], [own])).receptions[0].gateway).toBe(name)
  for (const [other, otherName] of [
    [tower, 'tower'],
    [forwarded({}, 34.6), 'packetbroker 34.600/136.700'],
    [forwarded({ forwarder_gateway_id: 'far' }, 34.6), 'far'],
  ]) {
    const content = jsonLines(({ lat, lon }) => ({
      decoded_payload: { lat, lon },
      rx_metadata: [own, other],
    }))
    const { stations } = read(content)
    expect(stations.map((each) => each.name)).toEqual([name, otherName])
    expect(stations[0].position).toEqual({ lat: 34.9, lon: 136.7 })
    expect(read(content, { where: [{ column: 'gateway_id', value: name }] }).rows).toHaveLength(12)
  }
})

test('files of one uplink each become one survey, in which a join is only set aside', () => {
  const events = [
    ...WALK.map((packet) => thingsStack(packet, packet.seq % 2 ? [tower] : [])),
    { join_accept: {} },
  ]
  const given = [fileOf(PLAIN), ...events.map((event) => fileOf(JSON.stringify(event, null, 1), 'up'))].map(
    (file) => ({ file }),
  )
  const [plain, bundle, ...rest] = bundleUplinks(given)
  expect([plain, rest]).toEqual([given[0], []])
  const survey = read(bundle.file.bytes)
  expect(hearers(survey)).toEqual(HEARERS)
  expect(survey.said).toContain('record 13')
})

test('an uplink is read as plain data, and other events are not', () => {
  const [{ lat, lon, rssi, time }] = WALK
  const event = thingsStack(WALK[0], [tower])
  Object.assign(event.uplink_message, {
    f_cnt: undefined,
    frm_payload: 'AYg=',
    settings: { ...event.uplink_message.settings, frequency: '923200000' },
  })
  expect(readUplink(event)).toEqual({
    device: 'node',
    timeMs: Date.parse(time),
    counter: 0,
    position: { lat, lon },
    hdop: null,
    payload: Uint8Array.of(1, 0x88),
    radio: { sf: 9, bandwidthKhz: 125, frequencyMhz: 923.2 },
    receptions: [
      { gateway: 'tower', position: TOWER, rssi: -70, snr: -3 },
      { gateway: 'roof', position: STATION, rssi, snr: 4 },
    ],
  })
  expect(readUplink(chirpStackV4(WALK[0]))).toMatchObject({
    position: { lat, lon },
    receptions: [{ gateway: '0016', rssi }],
  })
  expect(readUplink({ ...chirpStackV4(WALK[0]), object: { lat: 0, lon: 0 } }).position).toBeNull()
  expect([null, 'up', [], { join_accept: {} }].map(readUplink)).toEqual([null, null, null, null])
})

test('a stations file gives names, places and heights, and refuses what it would have to guess', () => {
  const stations = (text) => importStations(fileOf(text)).stations
  expect(stations('station,lat,lon,height\nroof,34.746,136.525,12\ntower,34.8,136.6,')).toEqual([
    { name: 'roof', position: STATION, heightM: 12 },
    { name: 'tower', position: TOWER, heightM: null },
  ])
  expect(() => stations('station,lat,lon\na,34.7,136.5\nA,34.8,136.6')).toThrow(/line 3.*already taken/)
  expect(() => stations('station,lat,lon,height\na,34.7,136.5,tall')).toThrow('"tall" at line 2')
  expect(() => stations('lat,lon\n34.7,136.5')).toThrow('station,lat,lon')
})

sharedTest('the public networks keep every reception, tied by packet id or by time', () => {
  const counts = ['ulm-network.csv', 'utah-network.csv.gz'].map((name) => {
    const { stations, packets } = read(readFileSync(sharedFile(`surveys/${name}`)))
    return [stations.length, packets.lat.length, new Set(packets.packet).size]
  })
  expect(counts).toEqual([
    [7, 6646, 2035],
    [28, 85_093, 4645],
  ])
})

test('a station goes by its commonest spelling, and a garbled one is pointed out', () => {
  const named = (first) =>
    read(
      lines(
        'gateway,lat,lon,rssi',
        ({ seq, lat, lon }) => `${seq === 0 ? first : seq < 8 ? 'café' : 'hill'},${lat},${lon},-90`,
      ),
    )
  expect(named('CAFE\u0301').heardBy).toBe('café (8), hill (4)')
  expect(named('caf\uFFFD').said).toContain('UTF-8')
})

test('whoever hears what, a long table and a wide one give the same packets', () => {
  const heard = fc.array(fc.subarray(['gw1', 'gw2', 'gw3'], { minLength: 1 }), {
    minLength: 11,
    maxLength: 11,
  })
  const check = (drawn) => {
    const names = [['gw1', 'gw2', 'gw3'], ...drawn]
    const long = lines('time,gateway,lat,lon,rssi', ({ seq, time, lat, lon, rssi }) =>
      names[seq].map((name) => `${time},${name},${lat},${lon},${rssi}`),
    )
    const wide = lines('lat,lon,gw1,gw2,gw3', ({ seq, lat, lon, rssi }) =>
      [lat, lon, ...names[0].map((name) => (names[seq].includes(name) ? rssi : 100))].join(),
    )
    for (const text of [long, wide]) expect(hearers(read(text))).toEqual(names.map((each) => each.join('+')))
  }
  fc.assert(fc.property(heard, check), { seed: 13, numRuns: 25 })
})

test('accented names in a Windows code page are not taken for Japanese', () => {
  const bytes = Buffer.from('station,lat,lon\nTaë Nöbé-Doçvâgü,34.746,136.525\n', 'latin1')
  expect(importStations(fileOf(bytes)).stations[0].name).toBe('Taë Nöbé-Doçvâgü')
})
