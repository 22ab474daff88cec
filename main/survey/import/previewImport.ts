import { createHash } from 'node:crypto'
import { excerpt } from '../../../common/messages/quoting'
import { isCancelled, noticeOf } from '../../../common/messages/UserError'
import type { Progress } from '../../../common/Progress'
import { COLUMN_ROLES, type Recipe } from '../../../common/stored/importing'
import type { ImportPreview } from '../../../common/survey/ImportPreview'
import { rowsWhere, selectRows } from '../../../common/survey/Packets'
import type { ImportState } from './ImportState'
import { examineSurvey, finishImport, tablesOf, type Imported, type ImportRequest } from './importSurvey'
import { Question } from './Question'
import { chooseTable } from './readTables'
import { sampleOf, type RecordTable } from './records/RecordTable'
import { rssiCandidates } from './roles/chooseRssi'
import { sampleRows } from './values/spread'

const SAMPLE_ROWS = 6
const MOST_VALUES = 12
const DRAWN_PACKETS = 4000

export interface Previewed {
  preview: ImportPreview
  /** The recipe to store. Null unless the file can be imported. */
  resolved: Recipe | null
}

/** Tries an import, and reports how far it got instead of failing. */
export function previewImport(request: ImportRequest, progress: Progress): Previewed {
  let tables: RecordTable[] = []
  let work: ImportState | null = null
  let imported: Imported | null = null
  let problem: ImportPreview['problem'] = null
  try {
    tables = tablesOf(request, progress)
    work = examineSurvey(chooseTable(tables, request.recipe), request, progress)
    imported = finishImport(work, request, progress)
  } catch (error) {
    if (isCancelled(error)) throw error
    problem = { text: noticeOf(error), choices: error instanceof Question ? error.choices : [] }
  }

  const { packets, losses, station = null, stations = [] } = imported?.survey ?? {}
  const heard = stations.map(() => 0)
  for (const index of packets?.station ?? []) heard[index]!++
  const roles = work?.roles ?? {}
  const columns = COLUMN_ROLES.flatMap((role) =>
    roles[role] === undefined ? [] : [[role, work!.name(roles[role])]],
  )
  const hasRssi =
    roles.rssi !== undefined || roles.snr !== undefined || (work !== null && rssiCandidates(work).length > 0)
  const preview: ImportPreview = {
    source: tables.length > 0 ? describeSource(tables, work) : null,
    columns: Object.fromEntries(columns) as ImportPreview['columns'],
    isTrack: !hasRssi && roles.lat !== undefined && roles.time !== undefined,
    problem,
    rangeTest: work?.rangeTest,
    kept: packets?.lat.length ?? 0,
    lost: losses?.lat.length ?? null,
    setAside: work?.tally() ?? [],
    warnings: work?.warnings ?? [],
    packets: packets
      ? selectRows(
          packets,
          sampleRows(
            rowsWhere(packets.lat.length, () => true),
            DRAWN_PACKETS,
          ),
        )
      : null,
    station,
    stations: stations.map((each, index) => ({ ...each, packets: heard[index]! })),
  }
  return { preview, resolved: imported?.recipe ?? null }
}

function describeSource(tables: RecordTable[], work: ImportState | null): ImportPreview['source'] {
  const table = work?.table
  const { format, names } = table ?? tables[0]!
  // The rows that are kept show best what the columns hold.
  const inUse = work?.rowsInUse() ?? []
  const rows = inUse.length > 0 ? inUse : rowsWhere(table?.rows ?? 0, () => true)
  return {
    format,
    shape: createHash('sha256')
      .update(JSON.stringify([format, names.toSorted()]))
      .digest('hex')
      .slice(0, 16),
    sheets: tables.flatMap(({ sheet }) => sheet ?? []),
    sheet: table?.sheet ?? null,
    rows: table?.rows ?? 0,
    names: table?.names ?? [],
    values: table ? names.map((_, column) => commonValues(table, column)) : [],
    sample: Array.from(rows.slice(0, SAMPLE_ROWS), (row) => ({
      place: table!.place(row),
      cells: names.map((_, column) => excerpt(table!.cell(row, column))),
    })),
  }
}

function commonValues(table: RecordTable, column: number): string[] {
  const values = [...new Set(sampleOf(table, column))]
  return values.length <= MOST_VALUES ? values.filter((value) => excerpt(value) === value).sort() : []
}
