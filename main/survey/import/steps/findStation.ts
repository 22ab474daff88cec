import { latLonSchema, type LatLon, type Positions } from '../../../../common/geo/LatLon'
import { distanceM } from '../../../../common/geo/LocalFrame'
import { notice } from '../../../../common/messages/Notice'
import { listOf, quotedList } from '../../../../common/messages/quoting'
import { SAME_STATION_M } from '../../../../common/survey/Survey'
import type { ImportState } from '../ImportState'
import { Question } from '../Question'
import { findColumn } from '../records/RecordTable'
import type { Pair } from '../roles/findPairs'
import { isOfLinkEnd, isOfStation } from '../values/headings'
import { foldedText } from '../values/plainText'
import { centralPosition, positionAt, sampleRows, spreadM } from '../values/spread'
import { groupRows, tallyValues, type Groups } from './filterRows'
import { UNNAMED } from './findLinks'
import { hasFix, readPair } from './readPair'

/** A gateway's own GNSS wanders, but not this far. */
const WANDER_M = 200
const MOST_STAYS = 4
const MOST_PLACES = 1000
const STATION_WORD = 'gateway|gw|base ?station|station|base|transmitter|tx|固定局|基地局|ゲートウェイ|送信機'
const STATION_CELL = new RegExp(`^(${STATION_WORD})$`)
const DEGREES = String.raw`(-?\d{1,3}\.\d+)`
const STATION_NOTE = new RegExp(
  String.raw`(?:^|[^a-z])(?<!mobile )(?:${STATION_WORD})[^\d\n-]{0,30}${DEGREES}[^\d\n-]{1,30}${DEGREES}(?:°? ?w(?:est)?\b)?`,
  'g',
)
/** Notes also give heights, gains and powers. Two such numbers do not land this near the packets. */
const NOTED_WITHIN_M = 300_000

/** A row or two whose type says "gateway" is no packet, whatever RSSI it was given for drawing. */
export function siftStationRows(work: ImportState): void {
  const columns = work
    .freeColumns()
    .filter((column) => /^(type|kind|role|種別)$/.test(work.headings[column]!.leaf))
  if (columns.length === 0) return
  const rows = new Set(
    work.rowsInUse((row) =>
      columns.some((column) => STATION_CELL.test(work.table.cell(row, column).toLowerCase())),
    ),
  )
  if (rows.size <= 2 && work.table.rows > 4 * rows.size) work.sift((row) => (rows.has(row) ? 'noRssi' : null))
}

/** Where a file says that its stations stood. */
export interface Stated {
  /** One group for each station. Null where there is just one. */
  groups: Groups | null
  positions: (LatLon | null)[]
  /** For every row, where a station was moved. */
  byRow?: Positions
}

/** The stations' positions, from their columns, from a row of its own as in GeoJSON, or from a note above. */
export function findStations(
  work: ImportState,
  groups: Groups | null,
  others: Pair[],
  packets: Positions,
): Stated {
  return (
    fromColumns(work, groups, others) ?? {
      groups,
      positions: groups
        ? groups.names.map(() => null)
        : [fromRows(work, packets) ?? fromPreamble(work, packets)],
    }
  )
}

/** Gateways that were each chosen by name are one station if the file puts them together, or the recipe does. */
export function poolIfOneSite(work: ImportState, stated: Stated, others: Pair[], packets: Positions): Stated {
  const { groups, positions } = stated
  const [first, ...rest] = positions.filter((position) => position !== null)
  const areApart = rest.some((position) => distanceM(first!, position) > WANDER_M)
  const pooled = areApart ? { positions: [null] } : findStations(work, null, others, packets)
  if (!pooled.positions[0] && !work.recipe.poolGateways) return stated
  work.warnings.push(notice('importing.pooled.gateway', { list: listOf(groups!.names) }))
  return { groups: null, positions: pooled.positions }
}

function fromColumns(work: ImportState, named: Groups | null, others: Pair[]): Stated | null {
  const { stationLat: lat, stationLon: lon } = work.roles
  const isNamed = (test: typeof isOfStation) => (pair: Pair) => test(work.headings[pair.lat]!)
  const detected = work.isOpen('stationLat')
    ? [...others.filter(isNamed(isOfStation)), ...others.filter(isNamed(isOfLinkEnd))]
    : []
  for (const pair of lat !== undefined && lon !== undefined ? [{ lat, lon }] : new Set(detected)) {
    const placed = readIfClear(work, pair)
    const rows = placed && work.rowsInUse((row) => hasFix(placed, row))
    if (!placed || !rows?.length) continue
    const groups = named ?? groupByPlace(work, pair, placed, rows)
    const lists = (groups?.names ?? ['']).map((): number[] => [])
    for (const row of rows) lists[groups ? groups.index[row]! : 0]?.push(row)
    const stations = lists.map((list) => stayOf(placed, Uint32Array.from(list)))
    if (stations.some(({ travels }) => travels))
      work.warnings.push(notice('importing.stationMoves', { column: work.name(pair.lat) }))
    if (!stations.some(({ position }) => position)) continue

    Object.assign(work.roles, { stationLat: pair.lat, stationLon: pair.lon })
    const positions = stations.map(({ position }) => position)
    if (!stations.some(({ wasMoved }) => wasMoved)) return { groups, positions }
    const isStated = (row: number) => hasFix(placed, row) && positions[groups ? groups.index[row]! : 0]
    const stated = (degrees: Float64Array) => degrees.map((value, row) => (isStated(row) ? value : NaN))
    return { groups, positions, byRow: { lat: stated(placed.lat), lon: stated(placed.lon) } }
  }
  return null
}

/** A station that was moved stood in a few places. One that travels has no position. */
function stayOf(placed: Positions, rows: Uint32Array) {
  if (rows.length === 0) return { position: null }
  const position = centralPosition(placed, rows)
  const sample = Array.from(sampleRows(rows), (row) => positionAt(placed, row))
  if (spreadM(placed, rows) <= WANDER_M && sample.every((each) => distanceM(each, position) <= WANDER_M)) {
    // Wander comes back to where it was, and a move does not.
    const isAway = sample.map((each) => distanceM(each, position) > SAME_STATION_M)
    const changes = isAway.filter((away, at) => at > 0 && away !== isAway[at - 1]).length
    return { position, wasMoved: changes === 1 }
  }
  let rest = sample
  for (let stay = 0; stay < MOST_STAYS && rest.length > 0; stay++) {
    const centre = rest[rest.length >> 1]!
    rest = rest.filter((each) => distanceM(each, centre) > SAME_STATION_M)
  }
  const travels = rest.length > sample.length / 10 && spreadM(placed, rows) > WANDER_M
  return { position: travels ? null : position, wasMoved: !travels, travels }
}

/** Stations that have no names go by their latitude, which is how `where` would choose one. */
function groupByPlace(work: ImportState, pair: Pair, placed: Positions, rows: Uint32Array): Groups | null {
  const isChosen = work.recipe.where.some(({ column }) => findColumn(work.table, column) === pair.lat)
  if (work.roles.gateway !== undefined || isChosen || spreadM(placed, rows) <= WANDER_M) return null
  if (tallyValues(work, pair.lat, rows).length * 2 > rows.length) return null
  const places: { name: string; position: LatLon }[] = []
  const known = new Map<string, string>()
  function nameOf(row: number): string {
    const [name, position] = [work.table.cell(row, pair.lat), positionAt(placed, row)]
    if (!hasFix(placed, row)) return UNNAMED
    const near = places.find((place) => distanceM(place.position, position) <= SAME_STATION_M)
    if (near || places.length >= MOST_PLACES) return near?.name ?? UNNAMED
    const isTaken = places.some((place) => place.name === name)
    places.push({ name: isTaken ? `${name} ${position.lon}` : name, position })
    return places.at(-1)!.name
  }
  const groups = groupRows(work, work.rowsInUse(), (row) => {
    const key = `${placed.lat[row]},${placed.lon[row]}`
    if (!known.has(key)) known.set(key, nameOf(row))
    return known.get(key)!
  })
  if (places.length >= MOST_PLACES) return null
  work.roles.stationLat = pair.lat
  return groups
}

/** Doubt about how the station's position is written must not keep the packets out. */
function readIfClear(work: ImportState, pair: Pair): Positions | null {
  try {
    return readPair(work, pair)
  } catch (error) {
    if (error instanceof Question) return null
    throw error
  }
}

function fromRows(work: ImportState, packets: Positions): LatLon | null {
  const { table } = work
  const withoutRssi = work.rowsSetAside('noRssi').filter((row) => hasFix(packets, row))
  const [anyPacket] = work.rowsInUse()
  const says = (row: number, column: number) => STATION_CELL.test(foldedText(table.cell(row, column)))
  const labels = [...table.names.keys()].filter(
    (column) => anyPacket === undefined || !says(anyPacket, column),
  )
  const rows = withoutRssi.subarray(0, 1000).filter((row) => labels.some((column) => says(row, column)))
  if (rows.length === 0) return null
  if (spreadM(packets, rows) > WANDER_M) {
    work.warnings.push(notice('importing.severalStationRows', { count: rows.length }))
    return null
  }
  work.excuse(rows)
  return centralPosition(packets, rows)
}

function fromPreamble(work: ImportState, packets: Positions): LatLon | null {
  const text = (work.table.preamble ?? '').slice(0, 10_000).split('\n').map(foldedText).join('\n')
  for (const [note, lat, lon] of text.matchAll(STATION_NOTE)) {
    if (/(lon|lng|経度).*(lat|緯度)/.test(note)) continue
    const signed = (degrees: number, negative: RegExp) => (negative.test(note) ? -Math.abs(degrees) : degrees)
    const station = latLonSchema.safeParse({
      lat: signed(Number(lat), /\d°? ?s(outh)?\b|\bs ?\d|南緯/),
      lon: signed(Number(lon), /\d°? ?w(est)?\b|\bw ?\d|西経/),
    }).data
    if (station && distanceM(station, centralPosition(packets, work.rowsInUse())) < NOTED_WITHIN_M)
      return station
  }
  return null
}

/** Consoles and exports differ in the case of these. */
const HEX_ID = /^(eui-|0x|!)?[\da-f:-]{4,}$/i

/** `Roof` and `roof` are one station typed two ways, unless the file puts them apart. Either way it is said. */
export function judgeSpellings(work: ImportState, others: Pair[]): void {
  const column = work.roles.gateway ?? (work.isOpen('gateway') ? work.named('gateway')[0] : undefined)
  if (column === undefined) return
  const rowsByName = new Map<string, number[]>()
  for (const row of sampleRows(work.rowsInUse(), 20_000)) {
    const name = work.table.cell(row, column)
    if (!rowsByName.get(name)?.push(row)) rowsByName.set(name, [row])
  }
  const spellings = new Map<string, string[]>()
  for (const name of rowsByName.keys())
    if (!spellings.get(foldedText(name))?.push(name)) spellings.set(foldedText(name), [name])
  const alike = [...spellings.values()].filter((names) => names.length > 1)
  if (alike.length === 0) return

  const { stationLat: lat, stationLon: lon } = work.roles
  const pair =
    lat !== undefined && lon !== undefined
      ? { lat, lon }
      : others.find((each) => isOfStation(work.headings[each.lat]!))
  const placed = pair && readIfClear(work, pair)
  const areApart = (names: string[]) => {
    const [first, ...rest] = names.flatMap((name) => {
      const rows = Uint32Array.from(rowsByName.get(name)!).filter((row) => placed && hasFix(placed, row))
      return rows.length > 0 ? centralPosition(placed!, rows) : []
    })
    return rest.some((position) => distanceM(first!, position) > WANDER_M)
  }
  const apart = alike.filter(areApart)
  work.matchesCase = apart.length > 0
  for (const names of work.matchesCase ? apart : alike.filter(([name]) => !HEX_ID.test(name!)))
    work.warnings.push(
      notice(work.matchesCase ? 'importing.spellingsApart' : 'importing.spellingsPooled', {
        list: quotedList(names),
      }),
    )
}
