import { isUnnamed, sampleOf, type RecordTable } from '../records/RecordTable'
import { ABOUT, meaningOf, RSSI, type Heading, type Meaning } from '../values/headings'
import { LOWEST_DBM, parseLevel, STRONGEST_USUAL_DBM } from '../values/numbers'

const STATION_LABEL =
  /^(gw|gtw|gateway|bs|ap|wap|station|base|anchor|beacon|receiver|hotspot|ゲートウェイ|基地局|固定局|受信機) ?\S|^eui |^([\da-f] ?){12,16}$/

/** Words for a direction, a statistic or another quantity, which do not name a station. */
const NOT_A_STATION =
  /\b(up|down|uplink|downlink|ul|dl|ed|node|device|local|remote|ack|packet|pkt|channel|current|last|avg|average|mean|median|best|raw|filtered|smoothed|corrected|rsrp|rsrq|rscp|rxlev|lte|gsm|wifi|ble|neighbou?r|model|pred|loss|temp\w*|x|y|z)\b|^(gw|gateway|rx|tx|lora|signal|level|power|)$|平均|上り|下り/

/** One station's columns. */
export interface Slot {
  rssi: number
  label: string
  /** Where each row names the station that fills the slot. */
  name?: number
  snr?: number
  lat?: number
  lon?: number
}

export const isLevel = (dbm: number) => dbm < 0 && dbm >= LOWEST_DBM

/** Whether some columns of levels could each be a station's, going by their names. */
export function mayBeStations(headings: Heading[], columns: number[]): boolean {
  return columns.length > 1 && columns.every((column) => isLabel(headings[column]!))
}

function labelOf({ path }: Heading): string {
  return path
    .replace(new RegExp(RSSI, 'g'), (word) => (/rsrp|rscp|rxlev/.test(word) ? word : ' '))
    .replace(/\bdbm?\b/g, ' ')
    .replace(/ +/g, ' ')
    .trim()
}

function isLabel(heading: Heading): boolean {
  return !NOT_A_STATION.test(labelOf(heading)) && !ABOUT.test(heading.leaf)
}

/** Finds the columns that repeat a level's label, as `gw2_snr` does that of `gw2_rssi`. */
export function slotOf(headings: Heading[], rssi: number): Slot {
  const slot: Slot = { rssi, label: labelOf(headings[rssi]!) }
  const label = slot.label.split(' ')
  headings.forEach(({ path, meaning }, column) => {
    if (column === rssi || !path.includes(label.at(-1)!)) return
    const words = path.split(' ')
    if (!label.every((word) => words.includes(word) && words.splice(words.indexOf(word), 1))) return
    const rest = words.join(' ')
    const part = meaning ?? meaningOf(rest)
    if (part === 'gateway' || /^(id|eui|name|mac|)$/.test(rest)) slot.name ??= column
    else if (part === 'snr' || part === 'lat' || part === 'lon') slot[part] ??= column
  })
  // Without a word for a station, lat1 and lat2 may be the two ends of a link.
  return slot.name !== undefined || !/^\d+$/.test(slot.label)
    ? slot
    : { ...slot, lat: undefined, lon: undefined }
}

/** Levels are several stations' if their names say so, or if each is missing where another is not. */
export function evidentSlots(table: RecordTable, headings: Heading[]): Slot[] {
  const columnsOf = (...meanings: (Meaning | null)[]) =>
    headings.flatMap(({ meaning }, column) => (meanings.includes(meaning) ? column : []))
  const named = columnsOf('rssi')
  if (named.length === 1) return []
  const columns = (named.length > 0 ? named : columnsOf(null, 'level')).filter(
    (column) => !isUnnamed(table, column) && isLabel(headings[column]!) && holdsLevels(table, column),
  )
  if (columns.length < 2) return []
  const slots = columns.map((column) => slotOf(headings, column))
  if (slots.every(({ name }) => name !== undefined)) return slots
  const isLong = columnsOf('gateway').some((column) => new Set(sampleOf(table, column)).size > 1)
  // A server's log has the same field under several paths, and numbered levels may be repeated readings.
  const isPlain = (slot: Slot) =>
    table.format !== 'json' || /^[^.]*$|(^|\.)rssi?[._]/i.test(table.names[slot.rssi]!)
  if (isLong || !slots.every(isPlain)) return []
  if (slots.every(({ label }) => STATION_LABEL.test(label))) return slots
  return slots.every(({ label }) => !/^\d+$/.test(label)) && missInTurn(table, columns) ? slots : []
}

/** Whether a column has levels, and besides them only marks for "not heard". */
function holdsLevels(table: RecordTable, column: number): boolean {
  const marks = new Set<string>()
  let found = false
  for (let row = 0; row < table.rows; row++) {
    const cell = table.cell(row, column)
    if (cell === '' || marks.has(cell)) continue
    const dbm = parseLevel(cell)
    if (isLevel(dbm)) found ||= dbm < STRONGEST_USUAL_DBM
    else if (marks.add(cell).size > 4) return false
  }
  return found
}

function missInTurn(table: RecordTable, columns: number[]): boolean {
  const missing = new Set<number>()
  let shared = 0
  for (let row = 0; row < table.rows && (missing.size < 2 || shared === 0); row++) {
    const absent = columns.filter((column) => !isLevel(parseLevel(table.cell(row, column))))
    if (absent.length < columns.length) for (const column of absent) missing.add(column)
    if (absent.length < columns.length - 1) shared++
  }
  return missing.size >= 2 && shared > 0
}
