import { notice } from '../../../../common/messages/Notice'
import type { Recipe } from '../../../../common/stored/importing'
import { splitPosition } from '../values/coordinates'
import { isOfStation } from '../values/headings'
import {
  headingsOf,
  most,
  sampleOf,
  withColumns,
  withUnused,
  withWarnings,
  type RecordTable,
} from './RecordTable'

const NAMED_POSITION = /lat|lon|lng|loc|pos|coord|gps|gnss|geo|wkt|point|位置|座標|緯度/i
const LON_FIRST = /(lon|lng).*lat|経度.*緯度/i

/** Gives a column that holds whole positions a latitude column and a longitude column, at the table's end. */
export function expandPositionCells(table: RecordTable): RecordTable {
  const sources = table.names.flatMap((name, column) => {
    if (!NAMED_POSITION.test(name)) return []
    const pairs = sampleOf(table, column).map((cell) => splitPosition(cell, false))
    if (!most(pairs, (pair) => pair)) return []
    const startsWithLongitude = most(pairs, (pair) => Math.abs(Number(pair?.[0])) > 90)
    const stem = name.replace(/lat(itude)?|lon(g(itude)?)?|lng|[緯経]度/gi, '').replace(/[^\p{L}\d]+$/u, '')
    const isGeoJson = table.format === 'json' && /(^|\.)coordinates$/.test(name)
    const endsWithLongitude = most(pairs, (pair) => Math.abs(Number(pair?.[1])) > 90)
    const isMarked = /lat|緯度/i.test(name) || most(sampleOf(table, column), (cell) => /[a-z]/i.test(cell))
    const lonFirst = !endsWithLongitude && (startsWithLongitude || isGeoJson || LON_FIRST.test(name))
    return {
      name,
      stem: stem || 'position',
      column,
      lonFirst,
      isAssumed: !startsWithLongitude && !endsWithLongitude && !isMarked,
    }
  })
  if (sources.length === 0) return table

  const assumed = sources.map(
    ({ name, lonFirst, isAssumed }) =>
      isAssumed &&
      notice(lonFirst ? 'importing.assumedLonFirst' : 'importing.assumedLatFirst', { column: name }),
  )
  const names = sources.flatMap(({ stem }) => [`${stem}.lat`, `${stem}.lon`])
  return withColumns(withWarnings(table, ...assumed), names, (row, added) => {
    const { column, lonFirst } = sources[added >> 1]!
    return splitPosition(table.cell(row, column), lonFirst)?.[added % 2] ?? ''
  })
}

/** Gives every row the position that the recipe states, in place of any of its own. */
export function withPosition(table: RecordTable, { position }: Recipe): RecordTable {
  if (!position) return table

  const cells = [position.lat.toFixed(8), position.lon.toFixed(8)]
  const own = headingsOf(table).flatMap((heading, column) =>
    ['lat', 'lon', 'fix'].includes(heading.meaning ?? '') && !isOfStation(heading)
      ? table.names[column]!
      : [],
  )
  return withUnused(
    withColumns(table, ['given lat', 'given lon'], (_, added) => cells[added]!),
    own,
  )
}
