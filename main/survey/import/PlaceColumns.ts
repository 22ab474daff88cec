import type { z } from 'zod'
import { notice, type Notice } from '../../../common/messages/Notice'
import { excerpt, quotedList } from '../../../common/messages/quoting'
import { userError } from '../../../common/messages/UserError'
import type { ImportState } from './ImportState'
import { FOOT_M } from './values/coordinateSystems'
import { parseNumber } from './values/numbers'
import { isBlank } from './values/plainText'

export const SHEETS = {
  stations: /station|gateway|局|ゲートウェイ/i,
  candidates: /candidate|roof|候補局/i,
  sites: /site|sensor|device|meter|地点|候補地|センサ|端末/i,
}

export const GAIN = /^((antenna|ant) )?gain( dbi?)?$|^dbi$|^(アンテナ)?利得$/
export const POWER = /^((tx|transmit) ?)?(power|pwr)( dbm)?$|^送信(電力|出力)$/

/** No mast or roof is higher, so that more is a height above the sea, or in other units. */
const HIGHEST_M = 1000
const HEIGHT =
  /^((antenna|ant|mast|station|device) )?height( m| ft| feet)?( agl)?$|^agl$|^(高さ|地上高|アンテナ高)$/
const ABOVE_SEA = /\b(am?sl|msl|sea)\b|標高|海抜/
/** Consoles give a gateway's height above the sea, which inland is usually more than this. */
export const TALL_M = 150
/** A figure in one of these would be misread as one in dBm or dBi. */
const OTHER_UNIT = /\b(m?w|watts?|dbd|d bd|eirp|erp)\b/

type Reader<Value> = (row: number) => Value | undefined

/** The optional columns of a file of stations or sites. A reader gives undefined for a blank cell or no column. */
export class PlaceColumns {
  private readonly used: Set<number | undefined>

  constructor(
    private readonly work: ImportState,
    used: (number | undefined)[],
  ) {
    this.used = new Set(used)
  }

  /** `parse` gives undefined for a cell that is not `expected`. */
  read<Value>(heading: RegExp, parse: (cell: string) => Value | undefined, expected: Notice): Reader<Value> {
    const column = this.take(heading, OTHER_UNIT)
    return this.reader(column, (cell, place) => {
      const value = parse(cell)
      if (value !== undefined) return value
      throw userError('places.badCell', {
        place: place(),
        found: excerpt(cell),
        column: this.work.name(column),
        expected,
      })
    })
  }

  text(heading: RegExp): Reader<string> {
    return this.reader(this.take(heading), (cell) => cell)
  }

  number(heading: RegExp, schema: z.ZodNumber): Reader<number> {
    const expected = notice('flag.number', { min: schema.minValue!, max: schema.maxValue! })
    const parse = (cell: string) => schema.safeParse(parseNumber(cell.replace(/ ?(dbi|°|deg)$/i, ''))).data
    return this.read(heading, parse, expected)
  }

  /** In metres above the ground. */
  height(): Reader<number> {
    const column = this.take(HEIGHT, ABOVE_SEA)
    const unitM = /\b(ft|feet)\b/.test(this.work.headings[column]?.path ?? '') ? FOOT_M : 1
    return this.reader(column, (cell, place) => {
      const heightM = unitM * parseNumber(cell.replace(unitM === 1 ? / ?m$/ : / ?ft$/, ''))
      if (heightM >= 0 && heightM <= HIGHEST_M) return heightM
      throw userError('importing.badStationHeight', { place: place(), found: excerpt(cell), most: HIGHEST_M })
    })
  }

  /** The columns that nothing has taken, and that hold anything. */
  others(): number[] {
    const { table } = this.work
    const rows = this.work.rowsInUse()
    return [...table.names.keys()].filter(
      (column) => !this.used.has(column) && rows.some((row) => table.cell(row, column) !== ''),
    )
  }

  private take(heading: RegExp, unless?: RegExp): number {
    const column = this.work.headings.findIndex(
      ({ leaf, path }, each) => !this.used.has(each) && heading.test(leaf) && !unless?.test(path),
    )
    this.used.add(column)
    return column
  }

  private reader<Value>(column: number, parse: (cell: string, place: () => Notice) => Value): Reader<Value> {
    const { table } = this.work
    return (row) => {
      const cell = column < 0 ? '' : table.cell(row, column)
      return isBlank(cell) ? undefined : parse(cell, () => this.work.describePlaces([table.place(row)]))
    }
  }
}

export function tallWarnings(places: { name: string; heightM?: number | null }[]): Notice[] {
  const tall = places.filter(({ heightM }) => (heightM ?? 0) > TALL_M).map(({ name }) => name)
  return tall.length > 0 ? [notice('importing.tallStations', { list: quotedList(tall), metres: TALL_M })] : []
}

/** Without the fields that are undefined, so that it can be spread over another. */
export function stated<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined),
  ) as Partial<Fields>
}
