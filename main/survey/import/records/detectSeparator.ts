import { LIMITS } from '../limits'
import { parseCoordinate } from '../values/parseCoordinate'
import { parseStamp } from '../values/parseStamp'
import { splitPosition } from '../values/splitPosition'
import { splitDelimited } from './splitDelimited'
import { cellsOf } from './Table'

/** A tie goes to the earlier one. */
const SEPARATORS = ['\t', ';', ',', '|', '，', '、']
const SAMPLE_CHARACTERS = 20_000

export function isValue(cell: string): boolean {
  const isNumber = !Number.isNaN(parseCoordinate(cell, 'lat')) || !Number.isNaN(parseCoordinate(cell, 'lon'))
  return isNumber || parseStamp(cell) !== null || splitPosition(cell, false) !== null
}

/**
 * The separator that leaves the most text in cells that read as numbers or times. Counting separators would
 * take the decimal commas of `136,5;34,7` for them.
 */
export function detectSeparator(text: string): string {
  const stated = /^"?sep=(.)"?\s*\n/.exec(text.slice(0, 20))?.[1]
  if (stated) return stated
  const middle = text.indexOf('\n', Math.max(SAMPLE_CHARACTERS, text.length / 2))
  const sample =
    text.slice(0, SAMPLE_CHARACTERS) + (middle < 0 ? '' : text.slice(middle, middle + SAMPLE_CHARACTERS))
  const lines = sample
    .split('\n')
    .map((line) => line.slice(0, LIMITS.columns - 1))
    .join('\n')

  function score(separator: string): number {
    if (!lines.includes(separator)) return 0
    const grid = splitDelimited(lines, separator)
    let characters = 1
    for (let row = 0; row < grid.rows; row++) {
      if (grid.width(row) > 1) characters += cellsOf(grid, row).filter(isValue).join('').length
    }
    return characters
  }

  const scores = SEPARATORS.map(score)
  const best = Math.max(...scores)
  // Spaces also occur inside the cells of any other table, so they have to win by far.
  return score(' ') > 2 * best ? ' ' : SEPARATORS[scores.indexOf(best)]!
}
