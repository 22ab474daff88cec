import { describe, expect, test } from 'vitest'
import { expectWalk, lines, PLAIN, read, STATION, WALK } from './helpers'

const SOUTH_WEST = WALK.map((packet) => ({ ...packet, lat: -packet.lat, lon: -packet.lon }))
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

  test('they may be character codes, or share one cell, where the heading says what they are', () => {
    const withSides = (names, sides) =>
      read(lines(`lat,lon,${names},rssi`, ({ lat, lon, rssi }) => `${lat},${lon},${sides},${rssi}`))
    expectWalk(withSides('ns,ew', '83,87'), SOUTH_WEST)
    expectWalk(withSides('hemisphere', 'SW'), SOUTH_WEST)
    expectWalk(withSides('heading', 'SW'))
    expectWalk(withSides('battery,humidity', '83,87'))
  })

  test('only the latitude may need one', () => {
    const south = WALK.map((packet) => ({ ...packet, lat: -packet.lat }))
    expectWalk(read(lines('Lat S,Lon,rssi', row)), south)
    expectWalk(read(lines('lat,dir,lon,rssi', ({ lat, lon, rssi }) => `${lat},S,${lon},${rssi}`)), south)
  })

  test('O, which is east or west by language, is not taken as east', () => {
    const text = lines('lat,a,lon,b,rssi', ({ lat, lon, rssi }) => `${lat},N,${lon},O,${rssi}`)
    expect(() => read(text)).toThrow('No row holds a packet')
  })

  test.each([
    ['方向', '南'],
    ['経路', '南'],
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
