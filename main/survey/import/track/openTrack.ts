import type { NamedFile } from '../../../../common/bridge/call'
import type { Positions } from '../../../../common/geo/LatLon'
import { userError } from '../../../../common/messages/UserError'
import type { Progress } from '../../../../common/Progress'
import { recipeSchema, type Recipe } from '../../../../common/stored/importing'
import { selectRows } from '../../../../common/survey/Packets'
import { ImportState } from '../ImportState'
import { withSerialTimes } from '../layouts/withSerialTimes'
import { inFile } from '../Question'
import { readTables } from '../readTables'
import { assignMinorRoles } from '../roles/assignMinorRoles'
import { readOnlyPosition } from '../steps/placePackets'
import { readTimes } from '../steps/readTimes'
import { siftStrays, siftUnplaced } from '../steps/siftPositions'

/** Fixes in order of time. There is at least one. */
export interface Track extends Positions {
  timeMs: Float64Array
  hdop?: Float64Array
}

/** Gives a track's fixes. Times of day need a span to fall in, and without one give null. */
export type TrackSource = (nearMs?: [from: number, to: number]) => Track | null

/** Reads GPX, NMEA, or any table of times and positions, with a survey's zone, date order and coordinate system. */
export function openTrack(
  file: NamedFile,
  { timeZone, dateOrder, maxGapS, crs, origin }: Recipe,
  progress: Progress,
): TrackSource {
  return inFile(file.name, () => {
    const tables = readTables(file.bytes, { expectedNames: [], maxGapS, progress })
    const table = tables[0]?.format === 'xlsx' ? tables.toSorted((a, b) => b.rows - a.rows)[0] : tables[0]
    if (!table?.rows) throw userError('importing.emptyTrack')
    const recipe = recipeSchema.parse({ timeZone, dateOrder, crs, origin })
    const work = new ImportState(withSerialTimes(table, recipe), recipe, () => progress(1))
    assignMinorRoles(work)
    const placed = readOnlyPosition(work)
    siftUnplaced(work, placed)
    siftStrays(work, placed)

    if (work.roles.time === undefined) throw userError('importing.emptyTrack')
    return (nearMs) => inFile(file.name, () => timedFixes(work, placed, nearMs))
  })
}

function timedFixes(work: ImportState, { lat, lon }: Positions, nearMs?: [number, number]): Track | null {
  const timeMs = readTimes(work, { nearMs })
  if (!timeMs && !nearMs) return null
  const rows = work.rowsInUse((row) => Number.isFinite(timeMs?.[row]))
  if (!timeMs || rows.length === 0) throw userError('importing.emptyTrack')
  const ordered = rows.toSorted((a, b) => timeMs[a]! - timeMs[b]!)
  return selectRows({ lat, lon, timeMs, hdop: work.readQuantity('hdop') }, ordered)
}
