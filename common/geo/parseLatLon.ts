import { parseTypedNumber } from '../format'
import { latLonSchema, type LatLon } from './LatLon'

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
  return `${Number(lat.toFixed(7))}, ${Number(lon.toFixed(7))}`
}
