import { z } from 'zod'
import { parseTypedNumber } from '../format'
import { roundTo } from '../maths/statistics'

/** A WGS84 position in degrees. */
export const latLonSchema = z.object({ lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) })
export type LatLon = z.infer<typeof latLonSchema>

/** Of latitude, to within 0.6%: for sizes and thresholds, and never for positions. */
export const METRES_PER_DEGREE = 111_200

/** Reads `LAT, LON` in decimal degrees, as typed or as copied from a web map. Null for anything else. */
export function parseLatLon(text: string): LatLon | null {
  const parts = text
    .normalize('NFKC')
    .replace(/[()°]/g, ' ')
    .trim()
    .split(/\s*[,、;]\s*|\s+/)
  const [lat, lon] = parts.map(parseTypedNumber)
  return parts.length === 2 ? (latLonSchema.safeParse({ lat, lon }).data ?? null) : null
}

/** Seven decimals are about a centimetre. */
export function formatLatLon({ lat, lon }: LatLon): string {
  return `${roundTo(lat, 7)}, ${roundTo(lon, 7)}`
}

/** Places in WGS84 degrees, a column each. */
export interface Positions {
  lat: Float64Array
  lon: Float64Array
}
