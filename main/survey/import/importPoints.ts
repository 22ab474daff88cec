import { isDeepStrictEqual } from 'node:util'
import type { NamedFile } from '../../../common/bridge/call'
import type { Positions } from '../../../common/geo/LatLon'
import type { Notice } from '../../../common/messages/Notice'
import { excerpt, quotedList } from '../../../common/messages/quoting'
import { userError } from '../../../common/messages/UserError'
import { noProgress } from '../../../common/Progress'
import { recipeSchema, type Recipe } from '../../../common/stored/importing'
import type { Manifest } from '../../../common/stored/manifest'
import { selectRows } from '../../../common/survey/Packets'
import { ImportState } from './ImportState'
import { tablesOf } from './importSurvey'
import { aboutFile, inFile } from './Question'
import { describeSetAside } from './readSurvey'
import { chooseTable } from './readTables'
import { headingsOf, type RecordTable } from './records/RecordTable'
import { readOnlyPosition } from './steps/placePackets'
import { isProse } from './steps/readLevels'
import { hasSlipped } from './steps/siftNonReadings'
import type { Meaning } from './values/headings'
import { isBlank } from './values/plainText'

export interface ImportedPoints {
  points: Positions
  /** Null where the file does not name its places. */
  names: string[] | null
  warnings: Notice[]
}

/** The likeliest heading first. */
const NAME_HEADINGS = [
  /^((site|point|place) )?name$|^(地点名|名前|名称)$/,
  /^(label|title|site|地点|候補地)$/,
  /^(id|no)$/,
]

/** The places in a file, in order. Of a survey's recipe, only the coordinate system applies. */
export function importPoints(file: NamedFile, recipe: Partial<Recipe> = {}): ImportedPoints {
  return inFile(file.name, () => {
    const { work, rows, points, warnings } = readPoints(file, recipe)
    const column = findNameColumn(work)
    const names = column === undefined ? null : Array.from(rows, (row) => work.table.cell(row, column))
    return { points, names, warnings }
  })
}

export function findNameColumn({ headings }: Pick<ImportState, 'headings'>): number | undefined {
  return NAME_HEADINGS.map((pattern) => headings.findLastIndex(({ leaf }) => pattern.test(leaf))).find(
    (column) => column >= 0,
  )
}

/** A row with no usable position is refused: to skip it would shift the rest. */
export function readPoints(file: NamedFile, { crs, origin }: Partial<Recipe>, sheets: RegExp[] = []) {
  const request = { file, recipe: recipeSchema.parse({ crs, origin }) }
  const table = choosePoints(tablesOf(request, noProgress), request.recipe, sheets)
  if (table.rows === 0) throw userError('importing.noRows')
  const work = new ImportState(table, request.recipe, noProgress)
  const placed = readOnlyPosition(work)
  const cellsAt = (row: number) => [placed.pair.lat, placed.pair.lon].map((column) => table.cell(row, column))
  const isUnplaced = (row: number) =>
    Number.isNaN(placed.lat[row]) ||
    (placed.lat[row] === 0 && cellsAt(row).some(isBlank)) ||
    hasSlipped(table, placed.pair, row)
  // Units may stand under the header and a note under the table, but not between points.
  const isEdge = (row: number) => row === 0 || row === table.rows - 1
  work.sift((row) => (isEdge(row) && isUnplaced(row) && isProse(table, row) ? 'text' : null))

  const rows = work.rowsInUse()
  const bad = rows.find(isUnplaced) ?? (rows.length === 0 ? 0 : undefined)
  const place = bad === undefined ? table.damaged?.[0] : table.place(bad)
  if (place !== undefined) {
    const found = bad === undefined ? '' : excerpt(cellsAt(bad).join(', '))
    throw userError('importing.badPoint', { place: work.describePlaces([place]), found })
  }
  const warnings = [...work.warnings, ...work.tally().map(describeSetAside)].map((text) =>
    aboutFile(file.name, text),
  )
  const points = selectRows({ lat: placed.lat, lon: placed.lon }, rows)
  return { work, rows, points, positionColumns: [placed.pair.lat, placed.pair.lon], warnings }
}

/**
 * A GPX or KML file lists its marked places after its track. In a workbook, the sheet is the one whose name the first
 * of `sheets` matches, or else the only one that has positions and no levels.
 */
function choosePoints(tables: RecordTable[], recipe: Recipe, sheets: RegExp[]): RecordTable {
  const last = tables.findLast(({ format }) => format !== 'xlsx')
  if (last || sheets.length === 0) return last ?? chooseTable(tables, recipe)
  const has = (table: RecordTable, meaning: Meaning) =>
    headingsOf(table).some((each) => each.meaning === meaning)
  const placed = tables.filter((table) => table.rows > 0 && has(table, 'lat') && !has(table, 'rssi'))
  const [named] = sheets.flatMap((pattern) =>
    [...placed, ...tables].filter(
      (table) => pattern.test(table.sheet ?? '') && table.rows > 0 && !has(table, 'rssi'),
    ),
  )
  if (!named && placed.length > 1)
    throw userError('places.severalSheets', { list: quotedList(placed.map(({ sheet = '' }) => sheet)) })
  return named ?? placed[0] ?? chooseTable(tables, recipe)
}

/** A project's stations and sites are read in the coordinate system of its surveys, if those share one. */
export function placesRecipeIn({ surveys }: Manifest): Partial<Pick<Recipe, 'crs' | 'origin'>> {
  const stated = surveys.flatMap((entry) =>
    entry.kind === 'imported' && (entry.recipe.crs !== null || entry.recipe.origin)
      ? { crs: entry.recipe.crs, origin: entry.recipe.origin }
      : [],
  )
  return stated.every((each) => isDeepStrictEqual(each, stated[0])) ? { ...stated[0] } : {}
}
