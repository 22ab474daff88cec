import fc from 'fast-check'
import { expect, test } from 'vitest'
import { UserError } from '../../common/messages/UserError'
import { buildingsAround } from '../../main/survey/buildings/loadBuildings'
import { readBuildings } from '../../main/survey/buildings/readBuildings'
import { box } from '../support/buildings'

const read = (content) =>
  readBuildings({
    name: 'campus',
    bytes: Buffer.from(typeof content === 'string' ? content : JSON.stringify(content)),
  })
const feature = (properties, ...rings) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Polygon', coordinates: rings },
})
const collection = (...features) => ({ type: 'FeatureCollection', features })

const CORNERS = [
  [0, 0],
  [9, 0],
  [9, 9],
  [0, 9],
  [3, 3],
  [6, 3],
  [6, 6],
]
const way = (id, refs, tags = '') =>
  `<way id="${id}">${refs.map((ref) => `<nd ref="${ref}"/>`).join('')}${tags}</way>`
const OSM = `<?xml version="1.0"?><osm version="0.6">
  ${CORNERS.map(([x, y], id) => `<node id="${id}" lat="34.700${y}" lon="136.500${x}"><tag k="name" v="gate"/></node>`).join('')}
  ${way(1, [0, 1, 2, 0], '<tag k="building" v="yes"/><tag k="name" v="図書館 &amp; Co"/><tag k="building:levels" v="4"/>')}
  ${way(2, [0, 1, 2])}${way(3, [0, 3, 2])}${way(4, [4, 5, 6, 4])}
  ${way(5, [0, 1, 3, 0], '<tag k="leisure" v="park"/>')}
  ${way(6, [0, 1, 99, 0], '<tag k="building" v="yes"/>')}
  <relation id="1"><member type="way" ref="2" role="outer"/><member type="way" ref="3" role="outer"/>
    <member type="way" ref="4" role="inner"/><tag k="building" v="school"/><tag k="height" v="50 ft"/></relation>
</osm>`

test('OpenStreetMap ways and multipolygons become buildings, with names, heights and the credit', () => {
  const { buildings, buildingCredits, warnings } = read(OSM)
  expect(buildings.map(({ name, heightM }) => [name, heightM])).toEqual([
    ['図書館 & Co', 12],
    ['', 15.24],
  ])
  expect(buildings[1].polygons.map((rings) => rings.map((ring) => ring.length))).toEqual([[5, 4]])
  expect(buildings[0].polygons[0][0][1]).toEqual([136.5009, 34.7])
  expect(buildingCredits).toEqual(['© OpenStreetMap contributors'])
  expect(warnings).toMatchObject([{ key: 'buildings.broken', params: { count: 1 } }])
})

test('Overpass output with positions in place of nodes is read', () => {
  const nds = [0, 1, 2, 0].map(
    (id) => `<nd ref="${id}" lat="34.700${CORNERS[id][1]}" lon="136.500${CORNERS[id][0]}"/>`,
  )
  expect(
    read(`<osm><way id="1">${nds.join('')}<tag k="building" v="yes"/></way></osm>`).buildings,
  ).toHaveLength(1)
})

test('in GeoJSON every polygon is a building, unless some are tagged as one', () => {
  const [first, second] = [box(0, 0, 10, 10), box(20, 0, 30, 10)]
  expect(
    read(collection(feature({}, first), feature(null, second), feature({}, first))).buildings,
  ).toHaveLength(2)
  const mixed = read(
    collection(feature({ building: 'yes', height: '9.5' }, first), feature({ landuse: 'grass' }, second)),
  )
  expect(mixed.buildings).toMatchObject([{ heightM: 9.5 }])
  expect(mixed.warnings).toMatchObject([{ key: 'buildings.untagged' }])
})

test.each([
  ['lat,lon\n1,2\n', /neither valid GeoJSON nor OpenStreetMap/],
  ['<kml></kml>', /neither valid GeoJSON nor OpenStreetMap/],
  [OSM.slice(0, -200), /ends before/],
  [collection(), /no building outlines/],
  [
    collection(
      feature({}, [
        [5e4, 1e5],
        [5e4, 2e5],
        [6e4, 2e5],
        [5e4, 1e5],
      ]),
    ),
    /WGS 84/,
  ],
])('a file that holds no usable footprints is refused with the remedy: %#', (content, message) => {
  expect(() => read(content)).toThrow(message)
})

test('damaged files give buildings or an explanation', () => {
  const text = fc.constantFrom(OSM, JSON.stringify(collection(feature({}, box(0, 0, 9, 9)))))
  const damaged = fc
    .tuple(text, fc.nat(900), fc.nat(40))
    .map(([whole, at, cut]) => whole.slice(0, at) + whole.slice(at + cut))
  const shapes = fc.jsonValue().map((coordinates) => ({ type: 'MultiPolygon', coordinates }))
  const explained = (content) => {
    try {
      return read(content).buildings.length > 0
    } catch (error) {
      return error instanceof UserError
    }
  }
  fc.assert(fc.property(fc.oneof(damaged, shapes), explained), { seed: 11, numRuns: 500 })
})

test('heights are read under the names of other sources, and what lies underground obstructs nothing', () => {
  const tags = [
    { HEIGHT: 12 },
    { 'building:height': '9' },
    { measuredHeight: -9999, storeysAboveGround: 2 },
    { location: 'underground' },
  ]
  const { buildings } = read(
    collection(...tags.map((each, at) => feature(each, box(20 * at, 0, 20 * at + 10, 10)))),
  )
  expect(buildings.map(({ heightM }) => heightM)).toEqual([12, 9, 6])
})

test('the corners of a relation’s other members are no part of its outline', () => {
  const corners = (...ids) =>
    ids.map((id) => `<nd lat="34.700${CORNERS[id][1]}" lon="136.500${CORNERS[id][0]}"/>`).join('')
  const members = `<member type="way" role="outer">${corners(0, 1, 2, 0)}</member><member type="way" role="part">${corners(4, 5, 6, 4)}</member>`
  const { buildings } = read(`<osm><relation>${members}<tag k="building" v="yes"/></relation></osm>`)
  expect(buildings[0].polygons.flat(2)).toHaveLength(4)
})

test('the buildings around every station of a network are kept, whichever is chosen', () => {
  const linkAt = (eastM) => {
    const [lon, lat] = box(eastM, 0, eastM, 0)[0]
    return {
      station: { lat, lon },
      packets: { lat: Float64Array.of(lat), lon: Float64Array.of(lon), rssi: Float64Array.of(-90) },
    }
  }
  const stations = [linkAt(0), linkAt(3000)]
  const bytes = Buffer.from(
    JSON.stringify(collection(...[0, 3000, 9000].map((eastM) => feature({}, box(eastM, 0, eastM + 9, 9))))),
  )
  expect(buildingsAround({ name: 'town', bytes }, { ...stations[0], stations })).toMatchObject({
    buildings: [{}, {}],
    far: 1,
  })
})
