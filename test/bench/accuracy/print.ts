export const percent = (share) => `${(100 * share).toFixed(1)}%`

export function heading(title, ...columns) {
  console.log(`\n${title}\n`)
  row(...columns)
  row(...columns.map(() => '-'))
}

/** A row of a Markdown table. Numbers that are not whole get two decimals. */
export function row(...cells) {
  const text = (cell) => (typeof cell === 'number' && !Number.isInteger(cell) ? cell.toFixed(2) : cell)
  console.log(`| ${cells.map(text).join(' | ')} |`)
}

/** A miss fails the run. */
export function target(claim, met) {
  console.log(`${met ? 'met' : 'MISSED'}: ${claim}`)
  if (!met) process.exitCode = 1
}
