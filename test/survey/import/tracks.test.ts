import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { numberRows } from '../../support/cli'
import { sharedFile, sharedTest } from '../../support/shared'
import { expectWalk, lines, read, START_MS, WALK } from './helpers'

const iso = (seconds) => new Date(START_MS + seconds * 1000).toISOString()
const fixAt = (seconds) => ({
  time: iso(seconds),
  lat: 34.74501 - seconds * 0.000027,
  lon: 136.52401 + seconds * 0.000036,
})
/** Never at the time of a packet, so that every position is interpolated. */
const FIXES = Array.from({ length: 32 }, (_, index) => fixAt(4 * index - 3))
const gpx = (fixes) =>
  `<gpx><metadata><time>${iso(9999)}</time></metadata><trk><trkseg>${fixes.map(({ time, lat, lon }) => `<trkpt lon='${lon}' lat='${lat}'><time>${time}</time></trkpt>`).join('')}</trkseg></trk></gpx>`

function rmc({ time, lat, lon }, status = 'A') {
  const ddmm = (degrees) => (Math.floor(degrees) * 100 + (degrees % 1) * 60).toFixed(6)
  const body = `GPRMC,${time.slice(11, 19).replaceAll(':', '')}.00,${status},${ddmm(lat)},N,${ddmm(lon)},E,1.0,90.0,140524,,,A`
  const checksum = Buffer.from(body).reduce((sum, byte) => sum ^ byte, 0)
  return `$${body}*${checksum.toString(16).toUpperCase().padStart(2, '0')}`
}

const LOG = lines('time,rssi', ({ time, rssi }) => `${time},${rssi}`)
const tokyo = ({ time }) =>
  new Date(Date.parse(time) + 9 * 3600e3).toISOString().slice(0, 23).replace('T', ' ')
const hex = ({ rssi }) => (rssi + 65_536).toString(16).toUpperCase()

test.for(
  Object.entries({
    GPX: gpx(FIXES),
    'GPX out of order, with a stray fix': gpx([
      ...FIXES.toReversed(),
      { time: iso(20.5), lat: 45, lon: 136 },
    ]),
    NMEA: FIXES.map((fix) => rmc(fix)).join('\r\n'),
    CSV: `Timestamp,Latitude,Longitude\n${FIXES.map(({ time, lat, lon }) => `${time},${lat},${lon}`).join('\n')}`,
  }),
)('a log takes its positions from a track in %s', ([, track]) => expectWalk(read(LOG, {}, track)))

sharedTest("a real receiver's log, binary messages and all, places packets where gpsd put its fixes", () => {
  const name = 'ublox-zed-f9t-ubx_nmea_l5'
  const expected = readFileSync(sharedFile('nmea', `${name}.expected.csv`), 'utf8')
  const times = expected.match(/\d{4}-\d\d-\d\dT[\d:.]+Z/g)
  const { rows } = read(
    `time,rssi\n${times.map((time) => `${time},-90`).join('\n')}`,
    {},
    readFileSync(sharedFile('nmea', `${name}.nmea`)),
  )
  expect(rows).toMatchObject(
    numberRows(expected).map(({ lat, lon }) => ({
      lat: expect.closeTo(lat, 6),
      lon: expect.closeTo(lon, 6),
    })),
  )
})

test('a clock offset is added to the log, and to the times that come out', () => {
  const slow = lines('time,rssi', ({ seq, rssi }) => `${iso(seq * 10 - 7)},${rssi}`)
  const survey = read(slow, { clockOffsetS: 7 }, gpx(FIXES))
  expectWalk(survey)
  expect(survey.times[0]).toBe(WALK[0].time)
})

test('packets in a long gap or beyond the track get no position, unless the gap is allowed', () => {
  const track = gpx([...FIXES.slice(0, 7), ...FIXES.slice(17, 28)])
  const survey = read(LOG, {}, track)
  expectWalk(
    survey,
    WALK.filter(({ seq }) => seq < 3 || (seq > 6 && seq < 11)),
  )
  expect(survey.said).toContain('5 rows set aside: outside the track')
  expectWalk(read(LOG, { maxGapS: 60 }, track), WALK.slice(0, 11))
})

test('a join needs the zone of the log, and says so when the times miss the track', () => {
  const local = lines('time,rssi', (packet) => `${tokyo(packet)},${packet.rssi}`)
  expect(() => read(local, {}, gpx(FIXES))).toThrow('--time-zone')
  expect(() => read(local, { timeZone: 'UTC' }, gpx(FIXES))).toThrow(/12:20:00.*03:19:57.*do not overlap/)
  expectWalk(read(local, { timeZone: 'Asia/Tokyo' }, gpx(FIXES)))
})

test('times of day take their date from the track, across midnight', () => {
  const clock = ({ seq }) => new Date(Date.UTC(2000, 0, 1, 23, 59, seq * 10)).toISOString().slice(11, 19)
  const log = lines('time,rssi', (packet) => `${clock(packet)},${packet.rssi}`)
  expectWalk(read(log, { timeZone: '-03:21' }, gpx(FIXES)))
})

test('a track is interpolated the short way across longitude 180', () => {
  const track = gpx([
    { time: iso(0), lat: -16.8, lon: 179.9999 },
    { time: iso(4), lat: -16.8, lon: -179.9999 },
  ])
  expect(read(`time,rssi\n${iso(3)},-90`, {}, track).rows[0].lon).toBeCloseTo(-179.99995, 7)
})

test('a route with no times is refused under its own name', () => {
  expect(() => read(LOG, {}, '<gpx><rte><rtept lat="34.7" lon="136.5"/></rte></gpx>')).toThrow(
    /^track: .*no fixes/,
  )
})

test.for(
  Object.entries({
    'processor lines under Tera Term stamps': (packet) =>
      `[${tokyo(packet)}] ${hex(packet)}00010002hello ${packet.seq}`,
    'processor lines with no IDs, under Arduino stamps': (packet) =>
      `${tokyo(packet).slice(11)} -> ${hex(packet)}hello`,
    'processor lines in a CSV': (packet) => `${tokyo(packet)},${hex(packet)}00010002${packet.seq}`,
    'terminal lines': (packet) => [
      `[Tue May 14 ${tokyo(packet).slice(11)} 2024] --> receive data info[panid = 0001, srcid = 0002, dstid = 0000, length = 02]`,
      `[Tue May 14 ${tokyo(packet).slice(11)} 2024] RSSI(${packet.rssi}dBm):PAN ID(0001):Src ID(0002):Receive Data(Hi)`,
    ],
    'REYAX lines': (packet) => `[${tokyo(packet)}] +RCV=7,3,a,b,${packet.rssi},9`,
    'Wio-E5 lines': (packet) => [
      `[${tokyo(packet)}] +TEST: LEN:2, RSSI:${packet.rssi}, SNR:9`,
      `[${tokyo(packet)}] +TEST: RX "4869"`,
    ],
    "a sketch's sentences": (packet) =>
      `${tokyo(packet).slice(11)} -> Received packet 'hello ${packet.seq}' with RSSI ${packet.rssi}`,
  }),
)('a terminal capture of %s is joined to a track', ([, lineOf]) => {
  const capture = lines(
    'Select Mode [1.terminal or 2.processor]\r\nOK\r\n  RSSI information            : ON\r',
    lineOf,
  )
  expectWalk(read(capture, { timeZone: 'JST' }, gpx(FIXES)))
})

test('a capture of two ES920LR senders lists them', () => {
  const capture = lines('', (packet) => `[${packet.time}] ${hex(packet)}0001000${2 + (packet.seq % 2)}hello`)
  expect(() => read(capture, {}, gpx(FIXES))).toThrow('0002 (6), 0003 (6)')
})

test.for(
  Object.entries({
    'positions in the payloads': (packet) => `${hex(packet)}00010002loc=(${packet.lat},${packet.lon})`,
    'NMEA between the packets': (packet) => [rmc(packet), `${hex(packet)}00010002hello`],
    'a level in front of each NMEA sentence': (packet) => `${packet.rssi},${rmc(packet)}`,
    'labelled values': ({ lat, lon, rssi }) =>
      `Packet #3 Lat: ${lat}, Lng: ${lon} | RSSI=${rssi} dBm (good) SNR: 4.5 dB`,
    'labelled values a line each': ({ lat, lon, rssi }) => [
      `Latitude : ${lat}`,
      `Longitude: ${lon}`,
      `RSSI: ${rssi}`,
      '-----',
    ],
  }),
)('a capture with %s needs no track', ([, lineOf]) => expectWalk(read(lines('', lineOf))))

test('a packet after the fix was lost does not take the last good one', () => {
  const capture = lines('', (packet) => [
    rmc(packet, packet.seq === 5 ? 'V' : 'A'),
    `${hex(packet)}00010002hello`,
  ])
  expectWalk(read(capture), WALK.toSpliced(5, 1))
})

test("a table under a terminal's stamps is joined by them, and keeps its column numbers", () => {
  const capture = lines('', (packet) => `[${tokyo(packet)}] ${packet.seq},${packet.rssi},-120`)
  expectWalk(read(capture, { timeZone: 'JST', columns: { rssi: '2' } }, gpx(FIXES)))
})
