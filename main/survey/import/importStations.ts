import type { NamedFile } from '../../../common/bridge/call'
import type { LatLon } from '../../../common/geo/LatLon'
import { notice, type Notice } from '../../../common/messages/Notice'
import { excerpt, quotedList } from '../../../common/messages/quoting'
import { userError } from '../../../common/messages/UserError'
import type { Recipe } from '../../../common/stored/importing'
import { findNameColumn, readPoints } from './importPoints'
import { aboutFile, inFile } from './Question'
import { FOOT_M } from './values/coordinateSystems'
import { parseNumber } from './values/parseNumber'
import { foldedText, isBlank } from './values/plainText'
import { positionAt } from './values/spread'

/** No mast or roof is higher, so that more is a height above the sea, or in other units. */
const HIGHEST_M = 1000
const HEIGHT = /^((antenna|ant|mast|station) )?height( m| ft| feet)?( agl)?$|^agl$|^(高さ|地上高|アンテナ高)$/

const ABOVE_SEA = /\b(am?sl|msl|sea)\b|標高|海抜/
/** Consoles give a gateway's height above the sea, which inland is usually more than this. */
const TALL_M = 150

export interface ImportedStations {
  /** `heightM` is the antenna's, above the ground. */
  stations: { name: string; position: LatLon; heightM: number | null }[]
  warnings: Notice[]
}

/** Reads `station,lat,lon[,height]`, in any format that a file of points may have. */
export function importStations(file: NamedFile, recipe: Partial<Recipe> = {}): ImportedStations {
  return inFile(file.name, () => {
    const { work, rows, points, warnings } = readPoints(file, recipe)
    const nameColumn = work.named('gateway')[0] ?? findNameColumn(work) ?? work.named('sender')[0]
    if (nameColumn === undefined) throw userError('importing.noStationNames')
    const heightColumn = work.headings.findIndex(
      ({ leaf, path }) => HEIGHT.test(leaf) && !ABOVE_SEA.test(path),
    )
    const unitM = /\b(ft|feet)\b/.test(work.headings[heightColumn]?.path ?? '') ? FOOT_M : 1
    const taken = new Set([''])
    const stations = Array.from(rows, (row, index) => {
      const place = work.describePlaces([work.table.place(row)])
      const name = work.table.cell(row, nameColumn).normalize()
      if (taken.has(foldedText(name)))
        throw userError('importing.badStationName', { place, found: excerpt(name) })
      taken.add(foldedText(name))
      const height = heightColumn < 0 ? '' : work.table.cell(row, heightColumn)
      const heightM = isBlank(height)
        ? null
        : unitM * parseNumber(height.replace(unitM === 1 ? / ?m$/ : / ?ft$/, ''))
      if (heightM !== null && !(heightM >= 0 && heightM <= HIGHEST_M))
        throw userError('importing.badStationHeight', { place, found: excerpt(height), most: HIGHEST_M })
      return { name, position: positionAt(points, index), heightM }
    })
    const tall = stations
      .filter(({ heightM }) => heightM !== null && heightM > TALL_M)
      .map(({ name }) => name)
    if (tall.length > 0)
      warnings.push(
        aboutFile(file.name, notice('importing.tallStations', { list: quotedList(tall), metres: TALL_M })),
      )
    return { stations, warnings }
  })
}
