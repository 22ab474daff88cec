import { expect, test } from 'vitest'
import { importPoints } from '../../../main/survey/import/importPoints'
import { fileOf, sheetOf, workbookOf } from './helpers'

const pointsOf = (content) => {
  const { lat, lon } = importPoints(fileOf(content)).points
  return Array.from(lat, (_, row) => [lat[row], lon[row]])
}
const PLACES = [
  [51.06277, 3.71013],
  [51.05733, 3.71206],
  [51.06277, 3.71013],
]

test.for(
  Object.entries({
    'a spreadsheet export': `Sites\n\nName;Longitude;Latitude\n${PLACES.map(([lat, lon]) => `A;${lon};${lat}`.replaceAll('.', ',')).join('\r\n')}`,
    'two bare columns': PLACES.join('\n'),
    'a workbook': workbookOf({ A: sheetOf([['緯度', '経度'], ...PLACES]) }),
    GeoJSON: JSON.stringify({
      features: PLACES.map(([lat, lon]) => ({
        type: 'Feature',
        geometry: { type: 'Point', coordinates: [lon, lat] },
      })),
    }),
    'GPX waypoints': `<gpx>${PLACES.map(([lat, lon]) => `<wpt lat="${lat}" lon="${lon}"/>`).join('')}</gpx>`,
    'a list of sites': `name,site_lat,site_lon\n${PLACES.map((place) => `Max,${place.join()}`).join('\n')}`,
  }),
)('points come in order, repeats included, from %s', ([, content]) =>
  expect(pointsOf(content)).toEqual(PLACES),
)

test('points far apart, or at 0,0, are all kept', () => {
  expect(pointsOf('lat,lon\n51,3\n51,3\n51,3\n0,0\n-31,115')).toHaveLength(5)
})

test('a single bare point with few decimals is read', () => {
  expect(pointsOf('51.06,3.71')).toEqual([[51.06, 3.71]])
})

test.for(['51.06,', 'n/a,n/a', '91,3.7', 'here,there'])(
  'the row %s is refused by its line, since to skip it would shift the answers',
  (bad) => {
    expect(() => pointsOf(`lat,lon\n51.06,3.71\n${bad}\n51.07,3.72\n51.08,3.73`)).toThrow('line 3')
  },
)

test('places keep their names, where the file gives any', () => {
  expect(importPoints(fileOf('id,名称,lat,lon\n1,図書館,34.7,136.5')).names).toEqual(['図書館'])
  expect(
    importPoints(fileOf('<gpx><wpt lat="34.7" lon="136.5"><name>A &amp; B</name></wpt></gpx>')).names,
  ).toEqual(['A & B'])
  expect(importPoints(fileOf('lat,lon\n34.7,136.5')).names).toBeNull()
})

test('a point is kept although its name is that of a spreadsheet total', () => {
  expect(
    pointsOf(
      `name,lat,lon\n${PLACES.map((place, at) => `${['Ann', 'Bo', 'Max'][at]},${place.join()}`).join('\n')}`,
    ),
  ).toEqual(PLACES)
})
