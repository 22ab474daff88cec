import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseCoordinate } from '../../../main/survey/import/values/coordinates'
import { expectWalk, lines, read, WALK } from './helpers'

function parts(degrees) {
  const seconds = Math.round(Math.abs(degrees) * 3600e4) / 1e4
  return [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, Number((seconds % 60).toFixed(4))]
}
const two = (value) => `${value < 10 ? 0 : ''}${value}`
const ddmm = (degrees) => (Math.floor(degrees) * 100 + (degrees % 1) * 60).toFixed(5)
const SOUTH_WEST = WALK.map((packet) => ({ ...packet, lat: -packet.lat, lon: -packet.lon }))

test('any latitude reads back from each way of writing degrees, minutes and seconds', () => {
  const spellings = [
    (d, m, s, side) => `${d}°${m}'${s}"${side}`,
    (d, m, s, side) => `${side} ${d}º ${m}′ ${s}″`,
    (d, m, s, side) => `${d} ${m} ${s} ${side}`,
    (d, m, s, side) => `${d}d${m}m${s}s${side}`,
    (d, m, s, side) => `${d}°${m}’${`${s}`.replace('.', ',')}”${side}`,
    (d, m, s, side) => `${side === 'N' ? '北緯' : '南緯'}${d}度${m}分${s}秒`,
    (d, m, s, side) => `${side === 'N' ? '' : '−'}${d}° ${(m + s / 60).toFixed(7)}'`,
    (d, m, s, side) => `${side === 'N' ? '' : '-'}${d}:${m}:${s.toFixed(4)}`,
  ]
  const latitudes = fc.integer({ min: -899_999, max: 899_999 }).map((value) => value / 1e4)
  fc.assert(
    fc.property(latitudes, fc.constantFrom(...spellings), (lat, spell) => {
      const [d, m, s] = parts(lat)
      expect(parseCoordinate(spell(d, m, s, lat < 0 ? 'S' : 'N'), 'lat')).toBeCloseTo(lat, 6)
    }),
    { seed: 5, numRuns: 500 },
  )
})

test.for([
  '34°61\'0"N',
  '34.7E',
  '-34.7N',
  '12:30:45',
  '34 44',
  '34.7.45',
  '0x22',
  'about 34.7',
  '1e999',
  '34.745abc',
])('%s is not a latitude', (text) => expect(parseCoordinate(text, 'lat')).toBeNaN())

test.for([
  ['letters in the cells', 'lat,lon,rssi', ({ lat, lon }) => `${ddmm(lat)}S,${ddmm(lon)}W`],
  ['letters in their own columns', 'lat,N/S,lon,E/W,rssi', ({ lat, lon }) => `${ddmm(lat)},S,${ddmm(lon)},W`],
  ['letters in columns further on', 'lat,lon,lat_dir,lon_dir,rssi', ({ lat, lon }) => `${lat},${lon},S,W`],
  ['letters in the headings', 'Latitude (°S),Longitude (°W),rssi', ({ lat, lon }) => `${lat},${lon}`],
  ['signed NMEA numbers', 'lat,lon,rssi', ({ lat, lon }) => `-${ddmm(lat)},-${ddmm(lon)}`],
  ['longitudes from 0 to 360', 'lat,lon,rssi', ({ lat, lon }) => `${-lat},${360 - lon}`],
] as const)('south and west are read from %s', ([, header, position]) => {
  expectWalk(read(lines(header, (packet) => `${position(packet)},${packet.rssi}`)), SOUTH_WEST)
})

test('integers that fit more than one scale are asked about, unless the heading says', () => {
  const rowOf = ({ lat, lon, rssi }) => `${Math.round(lat * 1e6)},${Math.round(lon * 1e6)},${rssi}`
  expect(() => read(lines('lat,lon,rssi', rowOf))).toThrow(/e7: 3\.47.*e6: 34\.7.*--coordinates/)
  expectWalk(read(lines('lat,lon,rssi', rowOf), { coordinates: 'e6' }))
  expectWalk(read(lines('latE6,lonE6,rssi', rowOf)))
})

test('packed degrees, minutes and seconds are read once the user confirms them', () => {
  const packed = (degrees) => parts(degrees).map(two).join('')
  const content = lines('緯度,経度,rssi', ({ lat, lon, rssi }) => `${packed(lat)},${packed(lon)},${rssi}`)
  expect(() => read(content)).toThrow('ddmmss')
  expectWalk(read(content, { coordinates: 'ddmmss' }))
})

test('swapped columns are pointed out, not swapped silently', () => {
  const content = lines('lat,lon,rssi', ({ lat, lon, rssi }) => `${lon},${lat},${rssi}`)
  expect(() => read(content)).toThrow('--columns "lat=lon,lon=lat"')
  expectWalk(read(content, { columns: { lat: 'lon', lon: 'lat' } }))
})

test('a placeholder of 1000 in most rows does not make the rest look like NMEA', () => {
  const content = lines('lat,lon,rssi', ({ lat, lon, rssi }) => [
    '1000.0,1000.0,-80',
    '1000.0,1000.0,-81',
    `${lat},${lon},${rssi}`,
  ])
  expectWalk(read(content))
})

test('grid coordinates are refused, also where they would pass for NMEA numbers', () => {
  const utm = lines(
    'lat,lon,rssi',
    ({ seq, rssi }) => `${3845678.12 + seq * 31},${639512.5 + seq * 17},${rssi}`,
  )
  expect(() => read(utm)).toThrow('--crs')
  const local = lines('lat,lon,rssi', ({ seq, rssi }) => `${1200.5 + seq * 9},${3400.5 + seq * 8},${rssi}`)
  expect(() => read(local)).toThrow('--crs')
})

test('a walk across longitude 180 has no strays', () => {
  const walk = WALK.map((packet) => ({
    ...packet,
    lon: packet.seq < 8 ? 179.9992 + packet.seq / 1e4 : -180 + packet.seq / 1e4,
  }))
  expectWalk(read(lines('lat,lon,rssi', ({ seq, lat, rssi }) => `${lat},${walk[seq].lon},${rssi}`)), walk)
})

test.for(['3,444.7', '3.444,7', '3 444,7', "3'444.7"])(
  '%s is a number with a thousands separator',
  (text) => {
    expect(parseCoordinate(text, 'lat')).toBe(3444.7)
  },
)

test.for([
  'lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec',
  '緯度(度),緯度(分),緯度(秒),経度(度),経度(分),経度(秒)',
])('degrees, minutes and seconds may have a column each: %s', (header) =>
  expectWalk(
    read(lines(`${header},rssi`, ({ lat, lon, rssi }) => [...parts(lat), ...parts(lon), rssi].join())),
  ),
)

test('radians are not taken for degrees', () => {
  expect(() =>
    read(lines('lat (rad),lon (rad),rssi', ({ lat, lon, rssi }) => `${lat / 57.3},${lon / 57.3},${rssi}`)),
  ).toThrow('latitude')
})

test('positions that a spreadsheet rounded to one value are warned of', () => {
  expect(read(lines('lat,lon,rssi', ({ rssi }) => `3.47E+08,1.37E+09,${rssi}`)).said).toContain(
    'same position',
  )
})
