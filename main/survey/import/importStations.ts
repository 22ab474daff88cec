import type { NamedFile } from '../../../common/bridge/call'
import type { LatLon } from '../../../common/geo/LatLon'
import { notice, type Notice } from '../../../common/messages/Notice'
import { excerpt, quotedList } from '../../../common/messages/quoting'
import { userError } from '../../../common/messages/UserError'
import type { Recipe } from '../../../common/stored/importing'
import {
  antennaSchema,
  dbmSchema,
  gainSchema,
  lossSchema,
  type Antenna,
} from '../../../common/stored/stations'
import type { StatedStation } from '../../../common/survey/Survey'
import { importPattern } from './importPattern'
import { findNameColumn, readPoints } from './importPoints'
import { GAIN, PlaceColumns, POWER, SHEETS, stated } from './PlaceColumns'
import { aboutFile, inFile } from './Question'
import { foldedText } from './values/plainText'
import { positionAt } from './values/spread'

interface ImportedStation extends StatedStation {
  position: LatLon
  /** The antenna's, above the ground. */
  heightM: number | null
  /** The file says that no survey is of it. */
  planned?: boolean
  /** Whatever else the file says of it. */
  antenna?: Partial<Antenna>
}

/** A file whose `pattern` column names others, which `beside` reads. The window has only those that came with it. */
export type StationsFile = NamedFile & { beside?: (name: string) => NamedFile | null }

const YES_NO = new Map([
  ['yes', true],
  ['no', false],
])

/** Reads `station,lat,lon` and the optional columns, in any format that a file of points may have. */
export function importStations(
  file: StationsFile,
  recipe: Partial<Recipe> = {},
  sheets = [SHEETS.stations],
): { stations: ImportedStation[]; warnings: Notice[] } {
  return inFile(file.name, () => {
    const { work, rows, points, positionColumns, warnings } = readPoints(file, recipe, sheets)
    const nameColumn = work.named('gateway')[0] ?? findNameColumn(work) ?? work.named('sender')[0]
    if (nameColumn === undefined) throw userError('importing.noStationNames')
    const columns = new PlaceColumns(work, [nameColumn, ...positionColumns])
    const [heightAt, labelAt] = [columns.height(), columns.text(/^(label|表示名|ラベル)$/)]
    const plannedAt = columns.read(
      /^planned$/,
      (cell) => YES_NO.get(foldedText(cell)),
      notice('flag.choice', { choices: 'yes, no' }),
    )
    const notes: Notice[] = []
    const antennaAt = antennaReader(columns, file, notes)
    const taken = new Set([''])
    const stations = Array.from(rows, (row, index): ImportedStation => {
      const place = work.describePlaces([work.table.place(row)])
      const name = work.table.cell(row, nameColumn).normalize()
      if (taken.has(foldedText(name)))
        throw userError('importing.badStationName', { place, found: excerpt(name) })
      taken.add(foldedText(name))
      const more = stated({
        label: labelAt(row)?.slice(0, 200),
        planned: plannedAt(row),
        antenna: antennaAt(row, name),
      })
      return { name, position: positionAt(points, index), heightM: heightAt(row) ?? null, ...more }
    })
    const unused = columns.others().map((column) => work.name(column))
    if (unused.length > 0) notes.push(notice('places.unused', { list: quotedList(unused) }))
    const own = notes.map((text) => aboutFile(file.name, text))
    return { stations, warnings: [...warnings, ...own] }
  })
}

/** A pattern that is this much weaker one way than another must be pointed. */
const DIRECTIONAL_DB = 3

function antennaReader(columns: PlaceColumns, { beside }: StationsFile, notes: Notice[]) {
  const { bearingDeg, beamWidthDeg, tiltDeg } = antennaSchema.shape
  const readers = {
    gainDbi: columns.number(GAIN, gainSchema),
    gainChangeDb: columns.number(/^gain change( db)?$/, gainSchema),
    cableDb: columns.number(/^(cable|feeder)( loss)?( db)?$|^ケーブル損失?$/, lossSchema),
    powerDbm: columns.number(POWER, dbmSchema),
    bearingDeg: columns.number(
      /^(azimuth|bearing|direction)( deg)?$|^方位角?$/,
      bearingDeg.unwrap().unwrap(),
    ),
    beamWidthDeg: columns.number(/^beam ?width( deg)?$|^(ビーム幅|半値角)$/, beamWidthDeg.unwrap()),
    tiltDeg: columns.number(/^(down ?)?tilt( deg)?$|^チルト角?$/, tiltDeg.unwrap()),
  }
  const patternAt = columns.text(/^(antenna )?pattern( file)?$|^msi$/)
  return (row: number, name: string): Partial<Antenna> | undefined => {
    const given: Partial<Antenna> = stated(
      Object.fromEntries(Object.entries(readers).map(([field, read]) => [field, read(row)])),
    )
    const path = patternAt(row)
    const patternFile = path === undefined ? null : beside?.(path)
    if (path !== undefined && !patternFile) notes.push(notice('places.patternUnread', { name, path }))
    const antenna = { ...(patternFile && importPattern(patternFile)), ...given }
    const { pattern } = antenna
    const isDirectional = pattern
      ? Math.max(...pattern.horizontal) > DIRECTIONAL_DB
      : (given.beamWidthDeg ?? 360) < 360
    if (isDirectional && given.bearingDeg === undefined)
      notes.push(notice(pattern ? 'places.patternNorth' : 'places.noAzimuth', { name }))
    if (pattern && given.beamWidthDeg !== undefined) notes.push(notice('places.patternWins', { name }))
    if (given.beamWidthDeg === 360 && !pattern) antenna.bearingDeg = null
    return Object.keys(antenna).length > 0 ? antenna : undefined
  }
}
