import { notice } from '../../../../common/messages/Notice'
import { asArgument, excerpt, listOf } from '../../../../common/messages/quoting'
import type { Choice } from '../../../../common/survey/ImportPreview'
import type { ImportState } from '../ImportState'
import { Question } from '../Question'
import { shortNameOf } from '../records/RecordTable'
import type { Pair } from '../roles/findPairs'
import { findUnnamedLink, type UnnamedLink } from '../roles/findUnnamedLink'
import { isBlank } from '../values/plainText'
import { sampleRows, spreadM } from '../values/spread'
import { groupRows, tallyValues, type Groups, type Tallied } from './filterRows'
import { hasFix, type Placed } from './readPair'

const MOST_CHOICES = 200
const MOST_TAKING_TURNS = 8
/** The fixes of a receiver that stands still wander less than this. */
export const STILL_M = 100

/** What a row goes by where the others name their gateway and it does not. */
export const UNNAMED = '?'

/** The ends of a file's links. */
export interface Links {
  /** The columns that tell several gateways apart, the chief one first. */
  gatewayColumns: number[]
  /** The recipe names each of those gateways. */
  areChosen?: boolean
  /** The gateway's name, where there is just one. */
  gateway?: string
  /** The column that tells apart the senders that the user has pooled. */
  senderColumn?: number
}

/** Several senders are pooled only where the recipe names each of them, and otherwise the user is asked. */
export function findLinks(
  work: ImportState,
  rows: Uint32Array,
  filteredColumns: Set<number>,
  candidates: Placed[],
): Links {
  const links: Links = { gatewayColumns: [] }
  const unnamed = unnamedLink(work, candidates[0]?.pair)
  for (const role of ['gateway', 'sender'] as const) {
    // Transmitters that stand still have been made the stations.
    if (
      role === 'sender' &&
      work.isOpen(role) &&
      work.headings[work.roles.gateway ?? -1]?.meaning === 'sender'
    )
      break
    const stated = work.roles[role]
    const named = work.isOpen(role) ? identityColumns(work, role) : []
    const guessed = unnamed?.role === role && work.isOpen(role) ? [unnamed.column] : []
    const columns = stated === undefined ? [...new Set([...named, ...guessed])] : [stated]
    const tallies = columns.flatMap((column) => {
      const values = tallyValues(work, column, rows).filter(({ text }) => !isBlank(text))
      // A value for each row is a row number, not a name, unless the rows are all of one packet.
      const isOnePacket = work.table.uplink?.(rows.at(-1)!) === (work.table.uplink?.(rows[0]!) ?? NaN)
      return values.length > 0 && (values.length < rows.length || rows.length < 10 || isOnePacket)
        ? { column, values }
        : []
    })
    const differing = tallies.filter(({ values }) => values.length > 1)
    const varied =
      differing.length > 0
        ? differing
        : tallies.slice(0, 1).filter(({ column }) => aliasesVary(work, column, rows))
    const [mixed] = varied
    const isPooled = varied.some(({ column }) => filteredColumns.has(column))
    if (mixed && role === 'gateway') {
      links.areChosen = isPooled
      work.roles.gateway = mixed.column
      links.gatewayColumns = varied.map(({ column }) => column)
      // With only the chief column in a stored recipe, the others would no longer be looked at.
      if (varied.length > 1) work.undecided.add('gateway')
      if (guessed.includes(mixed.column))
        work.warnings.push(notice('importing.inferredGateway', { column: work.name(mixed.column) }))
      continue
    }
    // In a cellular survey, a bare "device" is the phone that listened to the one cell chosen.
    const isMake =
      mixed &&
      (filteredColumns.size > 0 ||
        links.gatewayColumns.some((at) => /^(pci|cell)/.test(work.headings[at]!.leaf))) &&
      work.headings[mixed.column]!.leaf === 'device'
    if (mixed && !isPooled && !isMake) {
      work.roles.sender = mixed.column
      throw askWhichSender(work, mixed.column, mixed.values, standStill(work, mixed.column, candidates))
    }
    work.roles[role] = columns.find((column) => filteredColumns.has(column)) ?? tallies[0]?.column
    if (mixed) {
      const list = listOf(mixed.values.map(({ text }) => text))
      work.warnings.push(notice('importing.pooled.sender', { list }))
      links.senderColumn = mixed.column
    } else if (role === 'gateway' && tallies[0]) {
      const { column, values } = tallies[0]
      links.gateway = (work.table.alias?.(rows[0]!, column) || values[0]!.text).normalize()
    }
  }
  return links
}

function aliasesVary({ table }: ImportState, column: number, rows: Uint32Array): boolean {
  if (!table.alias) return false
  const first = table.alias(rows[0]!, column)
  return rows.some((row) => table.alias!(row, column) !== first)
}

/** Names each row by the first of some columns, and by the next too where one name covers several of that. */
export function groupByColumns(work: ImportState, columns: number[], rows: Uint32Array): Groups {
  const { table } = work
  const chief = columns[0]!
  const nameOf = (row: number) => table.alias?.(row, chief) || table.cell(row, chief)
  let groups = groupRows(work, rows, (row) => nameOf(row) || UNNAMED)
  for (const column of columns.slice(1)) {
    const { names, index } = groups
    const seen = names.map(() => new Set<string>())
    for (const row of rows) seen[index[row]!]!.add(table.cell(row, column).toLowerCase())
    for (const values of seen) values.delete('')
    groups = groupRows(work, rows, (row) =>
      `${names[index[row]!]} ${seen[index[row]!]!.size > 1 ? table.cell(row, column) : ''}`.trim(),
    )
  }
  const garbled = groups.names.filter((name) => name.includes('\uFFFD'))
  if (garbled.length > 0) work.warnings.push(notice('importing.garbledNames', { list: listOf(garbled) }))
  return groups
}

/** A name can be edited and a device address changes at each join, so both count only for want of an ID. */
function identityColumns(work: ImportState, role: 'gateway' | 'sender'): number[] {
  const columns = work.named(role).filter((column) => work.sample(column).length > 0)
  if (columns.length === 0 && role === 'sender')
    return work.named(null).filter((column) => takesTurns(work, column))
  const lasting = columns.filter((column) => !/name$|^dev ?addr/.test(work.headings[column]!.leaf))
  const isEui = (column: number) => Number(work.headings[column]!.leaf.endsWith('eui'))
  return lasting.length > 0 ? lasting.sort((a, b) => isEui(a) - isEui(b)) : columns
}

/** A bare ID may number rows or places. Only senders have a few values that keep coming back. */
function takesTurns(work: ImportState, column: number): boolean {
  if (!/^(id|addr|address|アドレス|tx|source|module|sensor)$/.test(work.headings[column]!.path)) return false
  const cells = Array.from(work.rowsInUse().subarray(0, 1000), (row) => work.table.cell(row, column))
  const different = new Set(cells).size
  const changes = cells.filter((cell, index) => cell !== cells[index - 1]).length
  return different <= MOST_TAKING_TURNS && changes > 3 * different
}

function askWhichSender(
  work: ImportState,
  column: number,
  values: Tallied[],
  mayBeStations: boolean,
): Question {
  const name = work.name(column)
  const list = listOf(values.map(({ text, count }) => `${text} (${count})`))

  const shortName = shortNameOf(work.table, column)
  const text = notice('importing.several.sender', {
    count: values.length,
    list,
    example: asArgument(`${shortName}=${excerpt(values[0]!.text)}`),
  })
  const choices = values.slice(0, MOST_CHOICES).map(({ text: value, count }): Choice => ({
    label: notice('importing.choice.rows', { value: excerpt(value), count }),
    change: { where: [{ column: name, value }] },
  }))
  if (!mayBeStations) return new Question(text, choices)
  return new Question(
    notice('importing.stillSenders', { text, example: asArgument(`gateway=${shortName}`) }),
    [
      { label: notice('importing.choice.sendersAreStations'), change: { columns: { gateway: name } } },
      ...choices,
    ],
  )
}

/** Whether the file gives the senders' own positions, and it was the receiver that moved. */
function standStill(work: ImportState, sender: number, candidates: Placed[]): boolean {
  return (
    candidates.length > 1 &&
    candidates.some((placed) => {
      const rows = work.rowsInUse((row) => hasFix(placed, row))
      const isSenders = /\b(sender|transmitter|tx|from|source|src)|送信/.test(
        work.headings[placed.pair.lat]!.path,
      )
      return isSenders && rows.length > 0 && spreadWithin(work, placed, rows, sender) < STILL_M
    })
  )
}

/** Where a heading already tells links apart, other columns only repeat it. */
function unnamedLink(work: ImportState, pair: Pair | undefined): UnnamedLink | null {
  const { gateway, sender, rssi, snr } = work.roles
  const known = [gateway, sender, ...work.named('gateway'), ...work.named('sender')]
  const isTold = known.some((column) => column !== undefined && new Set(work.sample(column)).size > 1)
  return isTold || !(work.isOpen('gateway') || work.isOpen('sender'))
    ? null
    : findUnnamedLink(work, (rssi ?? snr)!, pair)
}

/** Several stations lie far apart though each stands still, so only the busiest one's rows are measured. */
export function spreadWithin(
  work: ImportState,
  placed: Placed,
  rows: Uint32Array,
  nameColumn?: number,
): number {
  if (nameColumn === undefined) return spreadM(placed, rows)
  const sample = sampleRows(rows)
  const [busiest] = tallyValues(work, nameColumn, sample)
  return spreadM(
    placed,
    sample.filter((row) => work.table.cell(row, nameColumn) === busiest!.text),
  )
}
