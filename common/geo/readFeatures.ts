import { isRecord } from '../json'
import { userError } from '../messages/UserError'
import { polygonSchema, type Polygon, type Ring } from './polygons'

export interface AreaFeature {
  properties: Record<string, unknown>
  /** The GeoJSON type of its geometry, or null where it has none. */
  geometry: string | null
  /** Empty for points, lines and no geometry. */
  polygons: Polygon[]
}

/** The names that GIS programs write for WGS84, and for the Japanese datums that agree with it. */
const DEGREES_CRS = /CRS:?84|\b(4326|4612|6668)$/

/** The features of a GeoJSON file: a collection, one feature or a bare geometry. `file` names it in errors. */
export function readFeatures(bytes: Uint8Array, file: string): AreaFeature[] {
  const root = parseJson(bytes, file)
  if (!isRecord(root) || typeof root.type !== 'string') throw userError('geojson.notGeoJson', { file })
  const crs = (root.crs as { properties?: { name?: unknown } } | null | undefined)?.properties?.name
  if (typeof crs === 'string' && !DEGREES_CRS.test(crs)) throw userError('geojson.otherCrs', { file, crs })

  const single = root.type === 'Feature' ? root : { geometry: root }
  const features = root.type === 'FeatureCollection' ? root.features : [single]
  if (!Array.isArray(features) || !features.every(isRecord)) throw userError('geojson.notGeoJson', { file })
  return features.map(({ properties, geometry }, index) => ({
    properties: isRecord(properties) ? properties : {},
    geometry: isRecord(geometry) ? String(geometry.type) : null,
    polygons: coordinatesOf(geometry).map((rings) => checkPolygon(rings, { file, feature: index + 1 })),
  }))
}

function parseJson(bytes: Uint8Array, file: string): unknown {
  let text: string
  try {
    text = new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    throw userError('geojson.notUtf8', { file })
  }
  try {
    return JSON.parse(text)
  } catch {
    throw userError('geojson.notGeoJson', { file })
  }
}

function coordinatesOf(geometry: unknown): unknown[] {
  if (!isRecord(geometry)) return []
  const { type, coordinates, geometries } = geometry
  if (type === 'Polygon') return [coordinates]
  if (type === 'MultiPolygon') return Array.isArray(coordinates) ? coordinates : [coordinates]
  return type === 'GeometryCollection' && Array.isArray(geometries) ? geometries.flatMap(coordinatesOf) : []
}

function checkPolygon(rings: unknown, where: { file: string; feature: number }): Polygon {
  const isPosition = (value: unknown) =>
    Array.isArray(value) && typeof value[0] === 'number' && typeof value[1] === 'number'
  const isRing = (value: unknown): value is Ring =>
    Array.isArray(value) && value.length >= 3 && value.every(isPosition)
  if (!Array.isArray(rings) || rings.length === 0 || !rings.every(isRing))
    throw userError('geojson.badPolygon', where)
  const polygon = rings.map(closed)
  if (polygon.some((ring) => ring.length < 4)) throw userError('geojson.badPolygon', where)
  if (!polygonSchema.safeParse(polygon).success) throw userError('geojson.notDegrees', where)
  return polygon
}

/** Without heights, and ending where it began. */
function closed(positions: Ring): Ring {
  const ring: Ring = positions.map(([x, y]) => [x, y])
  const [first, last] = [ring[0]!, ring.at(-1)!]
  return first[0] === last[0] && first[1] === last[1] ? ring : [...ring, first]
}
