import type { NamedFile } from '../../../../common/bridge/call'
import type { ExpectedKind, FileKind } from '../../../../common/bridge/importing'
import { UserError } from '../../../../common/messages/UserError'
import { noProgress } from '../../../../common/Progress'
import { recipeSchema } from '../../../../common/stored/importing'
import { isCityGml } from '../../../survey/buildings/cityGmlShapes'
import { kmlIn } from '../../../survey/import/importArea'
import { findNameColumn } from '../../../survey/import/importPoints'
import { INSTALL } from '../../../survey/import/importSites'
import { tablesOf } from '../../../survey/import/importSurvey'
import { SHEETS } from '../../../survey/import/PlaceColumns'
import { headingsOf, type RecordTable } from '../../../survey/import/records/RecordTable'
import type { Meaning } from '../../../survey/import/values/headings'
import { parseNumber } from '../../../survey/import/values/numbers'

/** A longer table holds more places than a project can. */
const MOST_PLACES_BYTES = 512 * 1024
const SAMPLE_BYTES = 64 * 1024
/** An area is seldom of more polygons than this, and a town's footprints never of fewer. */
const MOST_AREA_POLYGONS = 10
/** A column that stays below this is a level, whatever it is called. */
const HIGHEST_LEVEL_DBM = -20

/**
 * What a file holds. Only a workbook holds several kinds. `expected` settles a list of places that does not say what
 * they are. Whatever is in doubt is a survey, whose import shows what it reads before it adds anything.
 */
export function kindsOfFile(file: NamedFile, expected: ExpectedKind): FileKind[] {
  try {
    const kind = kindOfShapes(file)
    if (kind) return [kind]
    const tables =
      file.bytes.length > MOST_PLACES_BYTES
        ? []
        : tablesOf({ file, recipe: recipeSchema.parse({}) }, noProgress)
    const kinds = new Set(tables.flatMap((table) => kindOfTable(table, file.name, expected) ?? []))
    const isMixed = kinds.has('survey') && tables.some(({ format }) => format !== 'xlsx')
    return kinds.size === 0 || isMixed ? ['survey'] : [...kinds]
  } catch (error) {
    if (error instanceof UserError) return ['survey']
    throw error
  }
}

function kindOfShapes({ name, bytes }: NamedFile): FileKind | null {
  const textOf = (part: Uint8Array) => Buffer.from(part).toString()
  const head = textOf(bytes.subarray(0, SAMPLE_BYTES))
  // A zip ends in the names of its files.
  const names = /\.zip$/i.test(name) ? textOf(bytes.subarray(-SAMPLE_BYTES)) : ''
  if (/\.(tiff?|hgt)(\.gz)?$/i.test(name) || /\.(tiff?|hgt)/i.test(names)) return 'terrain'
  if (/^HORIZONTAL\s+360\s*$/im.test(head)) return 'pattern'
  if (isCityGml(bytes) || /<osm[\s>]/.test(head)) return 'buildings'
  if (/\.km[lz]$/i.test(name)) {
    const kml = kmlIn(bytes) ?? ''
    return /<(\w+:)?Polygon\b/.test(kml) && !/<(\w+:)?(Point|Track)\b/.test(kml) ? 'area' : null
  }
  const polygons = head.match(/"type"\s*:\s*"(Multi)?Polygon"/g)?.length
  if (!polygons || /"rss/i.test(head)) return null
  if (/"role"\s*:/i.test(head) || /\.regions\./i.test(name)) return 'regions'
  const isBuilt = /"(building[^"]*|[^"]*height[^"]*)"\s*:/i.test(head) || /build|footprint|建物/i.test(name)
  return isBuilt || polygons > MOST_AREA_POLYGONS ? 'buildings' : 'area'
}

/** Null for a sheet of notes. */
function kindOfTable(table: RecordTable, fileName: string, expected: ExpectedKind): FileKind | null {
  const headings = headingsOf(table)
  const has = (...meanings: Meaning[]) =>
    headings.some(({ meaning }) => meaning && meanings.includes(meaning))
  const hasHeading = (pattern: RegExp) => headings.some(({ leaf }) => pattern.test(leaf))
  const cellsOf = (column: number) => Array.from({ length: table.rows }, (_, row) => table.cell(row, column))
  const isLevel = (column: number) =>
    headings[column]!.meaning === null &&
    cellsOf(column).some((cell) => parseNumber(cell) < HIGHEST_LEVEL_DBM)
  if (table.rows === 0) return null
  if (has('rssi', 'level', 'snr') || [...headings.keys()].some(isLevel)) return 'survey'
  if (!has('lat')) return null

  const called = (name = '') =>
    (['candidates', 'stations', 'sites'] as const).find((kind) => SHEETS[kind].test(name))
  const byColumns = hasHeading(INSTALL) ? 'sites' : has('gateway') ? 'stations' : undefined
  const stated = called(table.sheet) ?? called(fileName) ?? byColumns
  const isNamed = has('gateway', 'sender') || findNameColumn({ headings }) !== undefined
  // A track has times, and no names.
  if (has('time') && !(stated && isNamed)) return 'survey'
  if (!stated) return isNamed || headings.length === 2 ? expected : 'survey'
  return stated === 'stations' && expected === 'candidates' ? expected : stated
}
