import { meaningOf } from '../../values/headings'
import { isObject, type Json, type JsonObject } from './parseJson'

const NAME_KEYS = ['variable', 'type', 'name', 'key', 'n']
const VALUE_KEYS = ['measurementValue', 'value', 'v']

/** Rewrites the layouts that keep a value apart from its name, so that every value stands under a key. */
export function reshape(value: Json[] | JsonObject): Json {
  if (Array.isArray(value)) return fromReadings(value) ?? value
  return fromFeature(value) ?? fromPoint(value) ?? fromRows(value) ?? fromColumns(value) ?? value
}

/** GeoJSON's own `type` must not hide a property of that name. */
function fromFeature({ geometry, properties, ...rest }: JsonObject): Json | undefined {
  if (geometry === undefined || !('type' in rest || properties !== undefined)) return undefined
  const { type: _type, bbox: _bbox, ...others } = rest
  const isPlaced = Array.isArray(geometry) || (isObject(geometry) && 'lat' in geometry)
  const point = isPlaced ? geometry : { lat: null, lon: null }
  return { geometry: point, ...others, ...(isObject(properties) ? properties : {}) }
}

function fromPoint({ type, coordinates }: JsonObject): Json | undefined {
  if (typeof type !== 'string' || !Array.isArray(coordinates)) return undefined
  if (type === 'MultiPoint') {
    const points = coordinates.map((each) => fromPoint({ type: 'Point', coordinates: each }) ?? null)
    return points.length === 1 ? points[0] : points
  }
  const [lon = null, lat = null] = coordinates
  return Array.isArray(lon) ? undefined : { lat, lon }
}

/** `[{type: "Latitude", measurementValue: 34.7}, …]`, as SenseCAP, TagoIO and SenML decoders give. */
function fromReadings(items: Json[]): Json | undefined {
  const readings: [string, Json][] = []
  let fixTime: Json | undefined
  for (const item of items) {
    if (!isObject(item)) return undefined
    const name = item[NAME_KEYS.find((key) => key in item) ?? '']
    const value = item[VALUE_KEYS.find((key) => key in item) ?? '']
    if (typeof name !== 'string' || value === undefined || meaningsOf(Object.keys(item)).has('lat'))
      return undefined
    readings.push([name, value])
    if (meaningOf(name) === 'lat') fixTime = item.timestamp
  }
  const object = Object.fromEntries(readings)
  const names = Object.keys(object)
  const meanings = meaningsOf(names)
  return names.length === readings.length && (meanings.has('lat') || meanings.has('rssi'))
    ? { ...(fixTime !== undefined && { timestamp: fixTime }), ...object }
    : undefined
}

/** `{columns: […], data: [[…], …]}`, as pandas and InfluxDB give. */
function fromRows({ columns, data, values = data }: JsonObject): Json | undefined {
  if (!Array.isArray(columns) || !Array.isArray(values)) return undefined
  if (!columns.every((name) => typeof name === 'string') || !values.every((row) => Array.isArray(row)))
    return undefined
  return values.map((row) => Object.fromEntries(row.map((cell, column) => [columns[column] ?? '', cell])))
}

/** `{lat: […], rssi: […]}`, and the same with the row numbers as keys, which is what pandas gives unasked. */
function fromColumns(object: JsonObject): Json | undefined {
  const columns: [string, Json[]][] = []
  for (const key in object) {
    const value = object[key]!
    const cells = Array.isArray(value) ? value : isObject(value) && '0' in value ? Object.values(value) : null
    if (cells?.every((cell) => typeof cell !== 'object' || cell === null)) columns.push([key, cells])
  }
  if (columns.length < 2) return undefined
  const length = columns[0]![1].length
  const meanings = meaningsOf(columns.map(([name]) => name))
  const isSurvey = meanings.has('lat') || (meanings.has('rssi') && meanings.has('time'))
  if (!isSurvey || columns.some(([, cells]) => cells.length !== length)) return undefined
  return Array.from({ length }, (_, row) =>
    Object.fromEntries(columns.map(([name, cells]) => [name, cells[row]!])),
  )
}

function meaningsOf(names: string[]) {
  return new Set(names.map((name) => meaningOf(name)))
}
