import { roundTo } from '../../../common/maths/statistics'
import { outlineSchema, type Building } from '../../../common/stored/planning'
import { sha256 } from '../../runtime/files'
import { FOOT_M } from '../import/values/coordinateSystems'

const STOREY_M = 3
/** In lower case, the best first. */
const HEIGHT_TAGS = ['height', 'building:height', 'measuredheight', '計測高さ']
const STOREY_TAGS = ['building:levels', 'storeysaboveground', '地上階数', 'num_floors']

/** Tags as OpenStreetMap names them, and as Japan's PLATEAU data does. */
export type Tags = Record<string, unknown>

/** Null unless `polygons` are the coordinates of a MultiPolygon in degrees. Open rings are closed. */
export function makeBuilding(polygons: unknown, tags: Tags): Building | null {
  const outline = outlineSchema.safeParse(tidy(polygons))
  if (!outline.success) return null
  const name = [tags.name, tags['名称']].find((each) => typeof each === 'string' || typeof each === 'number')
  return {
    id: sha256(JSON.stringify(outline.data)).slice(0, 12),
    name: String(name ?? '').trim(),
    heightM: heightOf(tags),
    polygons: outline.data,
  }
}

/** Drops altitudes and rounds to about a centimetre. What is not shaped like an outline is left to the schema. */
function tidy(polygons: unknown): unknown {
  const each = (value: unknown, change: (item: unknown) => unknown) =>
    Array.isArray(value) ? value.map(change) : []
  const degrees = (value: unknown) => (typeof value === 'number' ? roundTo(value, 7) : value)
  return each(polygons, (rings) =>
    each(rings, (ring) => {
      const corners = each(ring, (corner) => each(corner, degrees).slice(0, 2))
      return String(corners[0]) === String(corners.at(-1)) ? corners : [...corners, corners[0]]
    }),
  )
}

function heightOf(tags: Tags): number | null {
  // A shapefile that was converted to GeoJSON has its names in capitals.
  const values = new Map(Object.entries(tags).map(([name, value]) => [name.toLowerCase(), value]))
  const metresOf = (name: string, unitM: number) => {
    const value = values.get(name)
    const text = typeof value === 'string' || typeof value === 'number' ? String(value) : ''
    return Number.parseFloat(text) * (/'|ft|feet/.test(text) ? FOOT_M : unitM)
  }
  const stated = [
    ...HEIGHT_TAGS.map((name) => metresOf(name, 1)),
    ...STOREY_TAGS.map((name) => metresOf(name, STOREY_M)),
  ]
  return stated.find((metres) => metres > 0 && metres < 1000) ?? null
}
