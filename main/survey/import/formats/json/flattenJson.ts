import { LIMITS, overLimit } from '../../Question'
import type { Fields } from '../../records/RecordTable'
import { headingOf, isOfStation, meaningOf, type Meaning } from '../../values/headings'
import { endOfValue, isObject, parseJson, type Json, type JsonObject } from './parseJson'

/** Of a list that makes no rows, such as a decoder's readings, only the first few items make columns. */
const MAX_LISTED_ITEMS = 4

interface List {
  path: string
  items: Json[]
  keys?: string[]
}

/**
 * Turns JSON into rows whose columns are paths. A list of things that each carry an RSSI gives a row an
 * item, and those rows share the fields around the list. That one rule reads a network server's event (a
 * row for each gateway that heard it), and whatever a backend has wrapped the events in.
 */
export class JsonFlattener {
  /** For each row made, the uplink that it is a reception of. */
  readonly uplinks: number[] = []

  constructor(private readonly emit: (fields: Fields) => void) {}

  add(value: Json): void {
    const whole = this.unwrap(value, 0)
    this.addRows(whole, '', [], this.mentions(whole, 'rssi') ? 'rssi' : 'lat')
  }

  private addRows(value: Json, path: string, inherited: Fields, subject: Meaning, uplink?: number): void {
    const fields = [...inherited]
    const firstRow = this.uplinks.length
    const lists: List[] = []
    this.collect(value, path, fields, lists, subject)
    if (lists.length === 0) {
      this.uplinks.push(uplink ?? firstRow)
      this.emit(fields)
    }
    const isPlaced = lists.length > 0 && fields.some(([name]) => meaningOf(name) === 'lat')
    for (const list of lists) {
      const areReceptions =
        (isPlaced || isOfStation(headingOf(list.path))) && !list.items.some((item) => this.holdsUplink(item))
      list.items.forEach((item, index) => {
        const gateway = isPlaced ? this.unnamedGateway(list, index) : []
        this.addRows(
          item,
          list.path,
          gateway.length > 0 ? [...fields, ...gateway] : fields,
          subject,
          areReceptions ? firstRow : undefined,
        )
      })
    }
  }

  /** A gateway's log lists whole uplinks, which count their frames, and not the receptions of one. */
  private holdsUplink(item: Json): boolean {
    return this.mentions(item, 'seq') || this.mentions(item, 'sender')
  }

  /** Several receptions of one packet are several gateways, even if nothing in them is called that. */
  private unnamedGateway({ path, items, keys }: List, index: number): Fields {
    const item = items[index]
    if (!isObject(item)) return []
    const isNamed = (below: string) => ['gateway', 'lat'].includes(meaningOf(`${path}.${below}`) ?? '')
    if (Object.keys(item).some(isNamed) || this.mentions(item, 'gateway') || this.mentions(item, 'lat'))
      return []
    const name = keys?.[index] ?? item.id ?? item.name ?? (isOfStation(headingOf(path)) ? index + 1 : null)
    return typeof name === 'object' ? [] : [[`${path}.gateway`, `${name}`]]
  }

  private collect(value: Json, path: string, fields: Fields, lists: List[], subject: Meaning): void {
    const below = (key: string | number) => (path === '' ? `${key}` : `${path}.${key}`)
    if (fields.length > LIMITS.columns) throw overLimit('columns')
    if (isObject(value)) {
      if (this.isKeyedList(value, subject))
        lists.push({ path, items: Object.values(value), keys: Object.keys(value) })
      else for (const key in value) this.collect(value[key]!, below(key), fields, lists, subject)
    } else if (!Array.isArray(value)) {
      fields.push([path, value === null ? '' : String(value)])
    } else if (value.some((item) => this.mentions(item, subject))) {
      lists.push({ path, items: value })
    } else if (value.every((item) => typeof item !== 'object')) {
      fields.push([path, value.join(', ')])
    } else {
      value
        .slice(0, MAX_LISTED_ITEMS)
        .forEach((item, index) => this.collect(item, below(index), fields, lists, subject))
    }
  }

  /** Firebase and its like keep records in an object, under keys that they make up. */
  private isKeyedList(value: JsonObject, subject: Meaning): boolean {
    let count = 0
    for (const key in value) {
      const item = value[key]
      if (!isObject(item)) return false
      if (this.mentions(item, subject) && (this.mentions(item, 'lat') || this.mentions(item, 'time'))) count++
    }
    const keys = Object.keys(value)
    return count >= 2 && (keys.length > MAX_LISTED_ITEMS || keys.every((key) => /\d|^-/.test(key)))
  }

  private mentions(value: Json, meaning: Meaning): boolean {
    if (Array.isArray(value)) return value.some((item) => this.mentions(item, meaning))
    if (!isObject(value)) return false
    for (const key in value)
      if (meaningOf(key) === meaning || this.mentions(value[key]!, meaning)) return true
    return false
  }

  /** Parses the JSON that strings hold, as ChirpStack's `objectJSON` and webhook bodies do, and reshapes. */
  private unwrap(value: Json, depth: number): Json {
    if (depth > LIMITS.nesting) throw overLimit('nesting')
    if (typeof value === 'string') {
      const inner = holdsJson(value) && endOfValue(value, 0) > 0 ? parseJson(value) : undefined
      return inner === undefined ? value : this.unwrap(inner, depth + 1)
    }
    if (Array.isArray(value)) return reshape(value.map((item) => this.unwrap(item, depth + 1)))
    if (!isObject(value)) return value
    for (const key in value) value[key] = this.unwrap(value[key]!, depth + 1)
    return reshape(value)
  }
}

export function holdsJson(text: string): boolean {
  return (text[0] === '{' || text[0] === '[') && /^\[?\s*\{\s*["']/.test(text)
}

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
