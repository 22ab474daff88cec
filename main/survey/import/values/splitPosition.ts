import { parseCoordinate } from './parseCoordinate'
import { MAX_VALUE_CHARACTERS, plainText } from './plainText'

const WKT_POINT = /^(?:SRID=4326;)?POINT ?Z? ?\( ?(\S+) ([^\s)]+)[^)]*\)$/i
const DECIMAL_PAIR =
  /^[([]? ?([-+]?\d{1,3}\.\d+)°?(?: ?[,;/] ?| )([-+]?\d{1,3}\.\d+)°?(?:, ?[-\d.]+)? ?[)\]]?$/
const SIDED_PAIR = /^(\d[^NS]*[NS]|[NS] ?\d[^EW]*?)[,; ]+(\d.*[EW]|[EW] ?\d.*)$/

/** The latitude and longitude of a cell that holds both, as in `34.745, 136.524` or `POINT (136.5 34.7)`. */
export function splitPosition(cell: string, lonFirst: boolean): [lat: string, lon: string] | null {
  if (cell.length > MAX_VALUE_CHARACTERS) return null
  const text = plainText(cell)
  const point = WKT_POINT.exec(text)
  if (point) return [point[2]!, point[1]!]
  const pair = DECIMAL_PAIR.exec(text)
  if (pair) return lonFirst ? [pair[2]!, pair[1]!] : [pair[1]!, pair[2]!]
  const [, lat = '', lon = ''] = SIDED_PAIR.exec(text) ?? []
  return Number.isNaN(parseCoordinate(lat, 'lat') + parseCoordinate(lon, 'lon')) ? null : [lat, lon]
}
