import { textWidth } from '../charts/textWidth'
import { sum } from '../maths/statistics'
import type { Translator } from '../messages/translate'
import { escapeLatex, plainForLatex } from './escapeLatex'
import { cellText, type Table } from './Table'

/**
 * What fits the text of LaTeX's `article` at 10 to 12 pt, the narrowest of the usual pages: a width and the gap
 * between columns in ems, and a count of lines.
 */
const NORMAL = { setup: [], widthEm: 33, gapEm: 1.2, lines: 30 }
const SMALL = {
  setup: ['\\footnotesize', '\\setlength{\\tabcolsep}{0.4em}'],
  widthEm: 40.5,
  gapEm: 0.8,
  lines: 42,
}
type Size = typeof SMALL

/** A wider table spans both columns of a paper that has two. */
const ONE_COLUMN_EM = 23
/** Text is wrapped at the first of these widths that lets the table fit, or else at the last. */
const WRAPS_EM = [Infinity, 22, 18, 14, 11]
/** Only a longer word is broken. */
const LONGEST_WORD_EM = 16
const LEAST_HEADING_EM = 5
/** One of our own sentences that is longer goes beneath the table, and leaves a mark in its cell. */
const LONGEST_SENTENCE_EM = 24

interface Column {
  right: boolean
  name: string[]
  unit: string
  /** The lines of each cell. */
  cells: string[][]
  widthEm: number
}

const emsOf = (text: string) => textWidth(text, 1)

function wrap(text: string, widthEm: number): string[] {
  if (emsOf(text) <= widthEm) return [text]
  const words =
    text.match(
      /[^\s\p{sc=Han}\u3000-\u30ff]+\s*|\p{sc=Han}{1,4}[\p{sc=Hiragana}、。]{0,3}\s*|[\u30a0-\u30ff]+\s*|./gsu,
    ) ?? []
  const lines = ['']
  for (const piece of words.flatMap((word) =>
    emsOf(word.trim()) > Math.max(widthEm, LONGEST_WORD_EM) ? Array.from(word) : word,
  )) {
    if (lines.at(-1) && emsOf((lines.at(-1) + piece).trim()) > widthEm) lines.push('')
    lines[lines.length - 1] += piece
  }
  return lines.map((line) => line.trim())
}

/** The unit goes beneath its heading. Where `narrow`, the heading is broken to the width of its cells. */
function columnOf(title: string, right: boolean, texts: string[], wrapEm: number, narrow: boolean): Column {
  const [, heading = '', unit = ''] = /^(.*?)\s*(\([^()]*\))?$/s.exec(title)!
  const cells = texts.map((text) => (right ? [text] : wrap(text, wrapEm)))
  const bodyEm = Math.max(
    emsOf(unit),
    ...cells.flatMap((lines) => lines.map((line, at) => emsOf(line) + (at > 0 ? 1 : 0))),
  )
  const name = narrow ? wrap(heading, Math.max(LEAST_HEADING_EM, bodyEm)) : [heading]
  return { right, name, unit, cells, widthEm: Math.max(bodyEm, ...name.map(emsOf)) }
}

const widthOf = (columns: Column[], { gapEm }: Size) => sum(columns.map(({ widthEm }) => widthEm + gapEm))
const tallest = (cells: string[][]) => Math.max(...cells.map(({ length }) => length))

/** Columns that are too many for the page are set in blocks of like widths, each with the first column again. */
function blocksOf([first, ...rest]: Column[], size: Size): Column[][] {
  function within(widthEm: number) {
    const blocks = [[first!]]
    for (const column of rest) {
      const block = blocks.at(-1)!
      if (block.length > 1 && widthOf([...block, column], size) > widthEm) blocks.push([first!, column])
      else block.push(column)
    }
    return blocks
  }
  const fewest = within(size.widthEm).length
  let widthEm = size.widthEm
  while (widthEm > 1 && within(widthEm - 1).length === fewest) widthEm--
  return within(widthEm)
}

/** Rows that are too many for the page go on in another float. */
function pagesOf(blocks: Column[][], rowCount: number, size: Size): number[][] {
  const headLines = sum(blocks.map((block) => 3 + tallest(block.map(({ name }) => name))))
  const pages: number[][] = [[]]
  for (let row = 0, used = headLines; row < rowCount; row++) {
    const lines = sum(blocks.map((block) => tallest(block.map(({ cells }) => cells[row]!))))
    if (used + lines > size.lines && pages.at(-1)!.length > 0) {
      pages.push([])
      used = headLines
    }
    pages.at(-1)!.push(row)
    used += lines
  }
  return pages
}

interface Layout {
  size: Size
  blocks: Column[][]
  pages: number[][]
}

/** The blocks beyond the first, and those that are still too wide. */
function overflowOf({ size, blocks }: Layout): number {
  return blocks.length - 1 + blocks.filter((block) => widthOf(block, size) > size.widthEm).length
}

function tabular(columns: Column[], rows: number[]): string[] {
  const line = (cells: string[]) => `  ${cells.join(' & ')} \\\\`
  const headLines = tallest(columns.map(({ name }) => name))
  const head = Array.from({ length: headLines }, (_, at) =>
    columns.map(({ name }) => name[at - headLines + name.length] ?? ''),
  )
  if (columns.some(({ unit }) => unit)) head.push(columns.map(({ unit }) => unit))
  const body = rows.flatMap((row) => {
    const cells = columns.map((column) => column.cells[row]!)
    // A wrapped cell's further lines are indented, so that none passes for a row.
    return Array.from({ length: tallest(cells) }, (_, at) =>
      cells.map((cell) => (at > 0 && cell[at] ? '\\quad ' : '') + escapeLatex(cell[at] ?? '')),
    )
  })
  return [
    `\\begin{tabular}{${columns.map(({ right }) => (right ? 'r' : 'l')).join('')}}`,
    '  \\toprule',
    ...head.map((cells) => line(cells.map(escapeLatex))),
    '  \\midrule',
    ...body.map(line),
    '  \\bottomrule',
    '\\end{tabular}',
  ]
}

/** Floating tables that fit the page, ready for `\input`. They need no package but booktabs. */
export function tableLatex({ title, columns, rows, note }: Table, t: Translator): string {
  const sentences: string[] = []
  const markOf = (sentence: string) => `*${sentences.indexOf(sentence) + 1}`
  const texts = rows.map((cells) =>
    cells.map((cell, index) => {
      const text = plainForLatex(cellText(cell, columns[index]!, t))
      if (index === 0 || typeof cell !== 'object' || emsOf(text) <= LONGEST_SENTENCE_EM) return text
      if (!sentences.includes(text)) sentences.push(text)
      return markOf(text)
    }),
  )
  const layOut = (size: Size, wrapEm: number): Layout => {
    const all = columns.map((column, index) =>
      columnOf(
        t.of(column.title),
        column.decimals !== undefined,
        texts.map((row) => row[index]!),
        wrapEm,
        size === SMALL,
      ),
    )
    const blocks = blocksOf(all, size)
    return { size, blocks, pages: pagesOf(blocks, rows.length, size) }
  }
  const plain = layOut(NORMAL, Infinity)
  const { size, blocks, pages } =
    plain.pages.length === 1 && overflowOf(plain) === 0
      ? plain
      : WRAPS_EM.map((wrapEm) => layOut(SMALL, wrapEm)).sort((a, b) => overflowOf(a) - overflowOf(b))[0]!

  const float = blocks.some((block) => widthOf(block, size) > ONE_COLUMN_EM) ? 'table*' : 'table'
  const floats = pages.flatMap((page, index) => {
    const marked = sentences.filter((each) => page.some((row) => texts[row]!.includes(markOf(each))))
    const notes = [
      ...marked.map((each) => `${markOf(each)} ${each}`),
      ...(note && index === pages.length - 1 ? [t.of(note)] : []),
    ]
    const body = [
      '\\centering',
      ...(index > 0 ? ['\\addtocounter{table}{-1}'] : []),
      `\\caption{${escapeLatex(index > 0 ? t('figure.continued', { title }) : t.of(title))}}`,
      '\\smallskip',
      ...size.setup,
      ...blocks.flatMap((block, at) => [...(at > 0 ? ['\\par\\medskip'] : []), ...tabular(block, page)]),
      ...notes.map((each) => `\\par\\smallskip{\\footnotesize ${escapeLatex(each)}\\par}`),
    ]
    return [`\\begin{${float}}[tbp]`, ...body.map((each) => `  ${each}`), `\\end{${float}}`]
  })
  const engine = /[\p{sc=Han}\u3000-\u30ff\uff00-\uffef]/u.test(floats.join(''))
    ? ', and upLaTeX or LuaLaTeX-ja for its Japanese'
    : ''
  return [`% Needs \\usepackage{booktabs}${engine}.`, ...floats, ''].join('\n')
}
