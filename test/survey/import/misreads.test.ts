import { describe, expect, test } from 'vitest'
import { importPoints } from '../../../main/survey/import/importPoints'
import { expectWalk, fileOf, lines, PLAIN, read, STATION, WALK } from './helpers'

const SOUTH_WEST = WALK.map((packet) => ({ ...packet, lat: -packet.lat, lon: -packet.lon }))
const TRACK = lines('time,lat,lon', ({ time, lat, lon }) => `${time},${lat},${lon}`)
const without = (seq) => WALK.filter((packet) => packet.seq !== seq)
const row = ({ lat, lon, rssi }) => `${lat},${lon},${rssi}`
const hex = (rssi) => (rssi & 0xffff).toString(16).toUpperCase()
const ddmm = (degrees) => (Math.floor(degrees) * 100 + (degrees % 1) * 60).toFixed(5)

describe('hemispheres', () => {
  test.each([
    'Lat S,Long W',
    'lat_south,lon_west',
    'Latitude °S,Longitude °W',
    '緯度（南）,経度（西）',
    'South latitude,West longitude',
  ])('the headings %s give the sign', (names) => expectWalk(read(lines(`${names},rssi`, row)), SOUTH_WEST))

  test.each(['Lat N/S,Lon E/W', 'lat_s,lon_s'])('the headings %s give no sign', (names) =>
    expectWalk(read(lines(`${names},rssi`, row))),
  )

  test('their columns are found although rows with no fix fill them with zeros', () => {
    const text = lines('lat,a,lon,b,rssi', ({ seq, lat, lon, rssi }) =>
      seq < 5 ? `0,0,0,0,${rssi}` : `${lat},S,${lon},W,${rssi}`,
    )
    expectWalk(read(text), SOUTH_WEST.slice(5))
  })

  test('their columns may both follow the position', () => {
    expectWalk(
      read(lines('lat,lon,a,b,rssi', ({ lat, lon, rssi }) => `${lat},${lon},S,W,${rssi}`)),
      SOUTH_WEST,
    )
  })

  test('O, which is east or west by language, is not taken as east', () => {
    const text = lines('lat,a,lon,b,rssi', ({ lat, lon, rssi }) => `${lat},N,${lon},O,${rssi}`)
    expect(() => read(text)).toThrow('No row holds a packet')
  })

  test.each([
    ['方向', '南'],
    ['direction', 'S'],
  ])('a walk whose %s is %s stays in the north', (name, way) =>
    expectWalk(read(lines(`${name},lat,lon,rssi`, (packet) => `${way},${row(packet)}`))),
  )

  test.each([
    ['after a unit', ({ lat, lon, rssi }) => `Lat: ${lat} deg S, Lon: ${lon} deg W, RSSI: ${rssi}`],
    ['in brackets', ({ lat, lon, rssi }) => `Lat: ${lat} (S) Lon: ${lon} (W) RSSI: ${rssi}`],
    ['with labels of their own', ({ lat, lon, rssi }) => `Lat=${lat} NS=S Lon=${lon} EW=W RSSI=${rssi}`],
    ['before the numbers of a payload', ({ lat, lon, rssi }) => `${hex(rssi)}S${lat},W${lon}`],
    [
      'in a payload of NMEA',
      ({ lat, lon, rssi }) => `${hex(rssi)}00010002$GPGGA,032000,${ddmm(lat)},S,${ddmm(lon)},W,1,08`,
    ],
  ])('a log may give them %s', (_, lineOf) => expectWalk(read(lines('', lineOf)), SOUTH_WEST))

  test('a western integer that was printed as unsigned is refused', () => {
    const text = lines(
      'lat,lon,rssi',
      ({ seq, rssi }) => `${407128000 + seq},${(-740060000 + seq) >>> 0},${rssi}`,
    )
    expect(() => read(text)).toThrow('3554907')
  })
})

describe('notes above the table', () => {
  test.each(['# Gateway: 34.746 S, 136.525 W', '固定局,南緯34.746,西経136.525'])(
    '%s keeps its signs',
    (note) => {
      const text = lines(`${note}\nlat,lon,rssi`, ({ lat, lon, rssi }) => `${-lat},${-lon},${rssi}`)
      expect(read(text).station).toEqual({ lat: -STATION.lat, lon: -STATION.lon })
    },
  )

  test('a height and a gain are not the station', () => {
    const note = '# Gateway antenna 2.5 m high, gain 3.0 dBi\n'
    expect(read(note + PLAIN).station).toBeNull()
    expect(read(`${note}# Gateway at 34.746, 136.525\n${PLAIN}`).station).toEqual(STATION)
  })
})

describe('logs', () => {
  test('a later value with the same label does not replace the first', () => {
    const line = ({ lat, lon, rssi }) =>
      `My Lat:${lat} My Lon:${lon} Home Lat:34.7 Home Lon:136.5 RSSI:${rssi} Ambient RSSI:-131`
    expectWalk(read(lines('', line)))
    const twoWays = lines('', ({ lat, lon, rssi }) => `Lat:${lat} Lon:${lon} Out RSSI:${rssi} Back RSSI:-99`)
    expect(() => read(twoWays)).toThrow('"Out RSSI", "Back RSSI"')
  })

  test('a position may be in a quoted payload, and may have lost its last zeros', () => {
    const walk = WALK.with(3, { ...WALK[3], lon: 136.525 })
    const text = walk.map(({ lat, lon, rssi }) => `Received packet '${lat},${lon}' with RSSI ${rssi}\n`)
    expectWalk(read(text.join('')), walk)
  })
})

describe('links', () => {
  test.each([
    'ID',
    'addr',
    'node_no',
    'sensor_id',
    'gateway_no',
    'rx_id',
    '送信元アドレス',
    '端末番号',
    '子機ID',
    'GW番号',
    '受信局',
  ])('two values of %s are not pooled', (name) => {
    const text = lines(`${name},lat,lon,rssi`, (packet) => `${1 + (packet.seq % 2)},${row(packet)}`)
    expect(() => read(text)).toThrow('1 (6), 2 (6)')
  })

  test('an ID that numbers the places of a walk is no sender', () => {
    expectWalk(read(lines('ID,lat,lon,rssi', (packet) => `${packet.seq >> 2},${row(packet)}`)))
  })

  test('the RSSI at the far end is a second RSSI', () => {
    expect(() => read(lines('lat,lon,rssi,remrssi', (packet) => `${row(packet)},-80`))).toThrow('"remrssi"')
  })
})

describe('cells out of place', () => {
  test('a comma between position and RSSI does not make the SNR the RSSI', () => {
    const survey = read(
      lines(
        'lat,lon,note,snr,rssi',
        ({ seq, lat, lon, rssi }) => `${lat},${lon},${seq === 4 ? 'a,b' : 'a'},-7,${rssi}`,
      ),
    )
    expectWalk(survey, without(4))
    expect(survey.said).toContain('(line 6)')
  })

  test('a row that breaks off in its RSSI is set aside, and one that only lacks the SNR is kept', () => {
    const text = lines('lat,lon,rssi,snr', (packet) =>
      packet.seq === 4 ? row(packet).slice(0, -1) : row(packet) + (packet.seq === 6 ? '' : ',5'),
    )
    expectWalk(read(text), without(4))
  })

  test('units in a header that spaces separate stay with their names', () => {
    expectWalk(
      read(
        lines('Lat Lon Alt (m) RSSI (dBm) SNR (dB)', ({ lat, lon, rssi }) => `${lat} ${lon} 12 ${rssi} -7`),
      ),
    )
  })

  test('an RSSI that looks like an SNR gives a warning', () => {
    const text = lines('lat,lon,rssi,snr', ({ lat, lon, rssi }) => `${lat},${lon},-7,${rssi}`)
    expect(read(text).said).toContain('more like an SNR')
  })

  test.each(['-1,-1', '90,0'])('%s is no fix, even in most rows', (placeholder) => {
    expectWalk(
      read(lines('lat,lon,rssi', (packet) => (packet.seq < 9 ? `${placeholder},-90` : row(packet)))),
      WALK.slice(9),
    )
  })

  test('a point named #2 is not a comment', () => {
    const { names } = importPoints(
      fileOf('name,lat,lon\nGate,34.74,136.52\n#2,34.75,136.53\nHall,34.76,136.54\n'),
    )
    expect(names).toEqual(['Gate', '#2', 'Hall'])
  })
})

test.each([
  ['受信', '○', '×'],
  ['received', 'OK', 'LOST'],
  ['lost', 'OK', 'LOST'],
  ['lost', '', 'x'],
])('under %s, "%s" arrived and "%s" did not', (name, arrived, lost) => {
  const survey = read(
    lines(`lat,lon,rssi,${name}`, (packet) =>
      packet.seq === 4 ? `${row({ ...packet, rssi: -140 })},${lost}` : `${row(packet)},${arrived}`,
    ),
  )
  expectWalk(survey, without(4))
  expect(survey.losses.lat).toHaveLength(1)
})

describe('times for a track', () => {
  const utc = { timeZone: 'UTC' }

  test('times that have lost their seconds give a warning', () => {
    const text = lines('time,rssi', ({ time, rssi }) => `2024/5/14 ${time.slice(12, 16)},${rssi}`)
    expect(read(text, utc, TRACK).said).toContain('no seconds')
  })

  test.each([
    ['start_time', WALK[0].time],
    ['date', '2024-05-14 00:00:00'],
  ])('the clock that runs is used, not a %s of %s', (name, value) => {
    const text = lines(`${name},time,rssi`, ({ time, rssi }) => `${value},${time.slice(11, 19)},${rssi}`)
    expectWalk(read(text, utc, TRACK))
  })

  test('a time column that cannot be read is quoted', () => {
    const text = lines('time,rssi', ({ seq, rssi }) => `${seq * 1000},${rssi}`)
    expect(() => read(text, utc, TRACK)).toThrow('"11000" in "time"')
  })
})
