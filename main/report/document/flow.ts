import { svgNode, type SvgNode } from '../../../common/charts/svgNode'
import { wordsOf, wrapText } from '../../../common/charts/textWidth'
import { sum } from '../../../common/maths/statistics'
import type { Translator } from '../../../common/messages/translate'
import { cellText, type Table } from '../../../common/tables/Table'
import { widthOf } from '../print/fonts'
import { MM_PER_PT, type Page } from '../print/layOutPage'
import type { Sheet } from '../print/toPdf'

// Lengths here are in points, unless their names say otherwise.

const A4 = { widthMm: 210, heightMm: 297 }
const MARGIN_MM = { side: 16.5, top: 17 }
const TEXT_WIDTH = (A4.widthMm - 2 * MARGIN_MM.side) / MM_PER_PT
const TEXT_HEIGHT = (A4.heightMm - 2 * MARGIN_MM.top) / MM_PER_PT
const LEADING = 1.45
export const MUTED = '#595959'
export const SMALL = 8
const LEAST_SIZE = 5.5
const COLUMN_GAP = 12

/** A strip of a page, as wide as its text, that is never split. */
export interface Block {
  height: number
  pieces: Sheet['pieces']
  /** It goes on the same page as the next. */
  keep?: boolean
  /** It is set again above this, where this starts a page. */
  heading?: Block
}

export const gap = (height: number): Block => ({ height, pieces: [] })

export const kept = (blocks: Block[]) => blocks.map((block) => ({ ...block, keep: true }))

function drawn(height: number, ...nodes: SvgNode[]): Block {
  const node = svgNode('g', {}, ...nodes)
  return { height, pieces: [{ node, width: 1, widthMm: MM_PER_PT, xMm: 0, yMm: 0 }] }
}

function moved({ pieces }: Block, x: number, y: number): Block['pieces'] {
  return pieces.map((each) => ({ ...each, xMm: each.xMm + x * MM_PER_PT, yMm: each.yMm + y * MM_PER_PT }))
}

/** Blocks one under another, `x` from the left, as one. */
function stacked(blocks: Block[], x = 0): Block {
  let height = 0
  const pieces = blocks.flatMap((block) => moved(block, x, (height += block.height) - block.height))
  return { height, pieces }
}

function abreast(blocks: Block[]): Block {
  return {
    height: Math.max(...blocks.map(({ height }) => height)),
    pieces: blocks.flatMap(({ pieces }) => pieces),
  }
}

/** A block for each line. */
export function textBlocks(
  text: string,
  { size = 9.5, width = TEXT_WIDTH, fill = '#000000', anchor = 'start' } = {},
): Block[] {
  const x = anchor === 'end' ? width : anchor === 'middle' ? width / 2 : 0
  const attributes = { x, y: 1.08 * size, fill, 'font-size': size, 'text-anchor': anchor }
  return wrapText(text, width, (line) => widthOf(line, size)).map((line) =>
    drawn(LEADING * size, svgNode('text', attributes, line)),
  )
}

/** A figure over its caption, in the middle of a column. It is reduced only if the page cannot hold it. */
function figureBlock(page: Page, caption: string, width: number): Block {
  const under = textBlocks(caption, { size: SMALL, width })
  const roomMm = (TEXT_HEIGHT - stacked(under).height - 60) * MM_PER_PT
  const scale = Math.min(1, (width * MM_PER_PT) / page.widthMm, roomMm / page.heightMm)
  const widthMm = scale * page.widthMm
  const piece = { ...page, widthMm, xMm: (width * MM_PER_PT - widthMm) / 2, yMm: 0 }
  return stacked([{ height: (scale * page.heightMm) / MM_PER_PT + 3, pieces: [piece] }, ...under])
}

/** Two abreast where they fit at their own width. */
export function figureRows(figures: { page: Page; caption: string }[]): Block[] {
  const half = (TEXT_WIDTH - COLUMN_GAP) / 2
  const across = figures.every(({ page }) => page.widthMm <= half * MM_PER_PT) ? 2 : 1
  return Array.from({ length: Math.ceil(figures.length / across) }, (_, row) => {
    const columns = figures
      .slice(across * row, across * (row + 1))
      .map(({ page, caption }, column) =>
        stacked(
          [gap(6), figureBlock(page, caption, across > 1 ? half : TEXT_WIDTH), gap(6)],
          column * (half + COLUMN_GAP),
        ),
      )
    return abreast(columns)
  })
}

/** The widest columns give up room first, down to their longest words. Beyond that the letters shrink, and then words break. */
function fitColumns(columns: string[][]): { widths: number[]; size: number } {
  const widest = (texts: string[]) => Math.max(0, ...texts.map((text) => widthOf(text.trimEnd(), SMALL)))
  const natural = columns.map(widest)
  const least = columns.map((texts) => Math.min(0.7 * TEXT_WIDTH, widest(texts.flatMap(wordsOf))))
  // A heading is broken before the cells under it are.
  const ofCells = columns.map((texts, at) => Math.max(least[at]!, widest(texts.slice(1))))
  const room = TEXT_WIDTH - COLUMN_GAP * (columns.length - 1)
  const [floors, ceilings] = sum(ofCells) <= room ? [ofCells, natural] : [least, ofCells]
  let widths = ceilings
  for (let cap = Math.max(...ceilings); sum(widths) > room && cap > 0; cap -= 2)
    widths = ceilings.map((each, at) => Math.max(floors[at]!, Math.min(each, cap)))
  const scale = Math.min(1, room / sum(widths))
  return { widths: widths.map((width) => scale * width), size: Math.max(LEAST_SIZE, scale * SMALL) }
}

/** A table of up to this many rows stays on one page. */
const SHORT_TABLE = 25

/** Ruled above, under its heading and below, with its note. */
export function tableBlocks({ columns, rows, note }: Table, t: Translator): Block[] {
  const texts = [
    columns.map(({ title }) => t.of(title)),
    ...rows.map((cells) => cells.map((cell, at) => cellText(cell, columns[at]!, t))),
  ]
  const { widths, size } = fitColumns(columns.map((_, at) => texts.map((row) => row[at]!)))
  const leftOf = (column: number) => sum(widths.slice(0, column)) + column * COLUMN_GAP
  const rule = (thickness: number) =>
    drawn(
      4,
      svgNode('line', {
        x2: leftOf(columns.length) - COLUMN_GAP,
        y1: 2,
        y2: 2,
        stroke: '#000000',
        'stroke-width': thickness,
      }),
    )
  const [head, ...body] = texts.map((cells) =>
    abreast(
      cells.map((text, at) => {
        const anchor = columns[at]!.decimals === undefined ? 'start' : 'end'
        return stacked(textBlocks(text, { size, width: widths[at], anchor }), leftOf(at))
      }),
    ),
  )
  const foot = stacked([rule(0.8), ...(note ? textBlocks(t.of(note), { size: 7, fill: MUTED }) : [])])
  const heading = stacked([rule(0.8), head!, rule(0.4)])
  const lines = body.map((block, at) => ({
    ...block,
    heading,
    keep: rows.length <= SHORT_TABLE || at === rows.length - 1,
  }))
  return [...kept([heading]), ...lines, foot, gap(8)]
}

/** Fills numbered pages of A4 from the top. */
export function paginate(blocks: Block[]): Sheet[] {
  const pages: Block[][] = [[]]
  let group: Block[] = []
  const heightOf = (some: Block[]) => sum(some.map(({ height }) => height))
  const add = (some: Block[]) => {
    const isFull = heightOf(pages.at(-1)!) + heightOf(some) > TEXT_HEIGHT
    if (isFull && some.every(({ pieces }) => pieces.length === 0)) return
    if (isFull) pages.push(some[0]!.heading ? [some[0]!.heading] : [])
    pages.at(-1)!.push(...some)
  }
  for (const block of [...blocks, gap(0)]) {
    group.push(block)
    if (block.keep) continue
    if (heightOf(group) <= TEXT_HEIGHT) add(group)
    else for (const each of group) add([each])
    group = []
  }
  const [left, top] = [MARGIN_MM.side / MM_PER_PT, MARGIN_MM.top / MM_PER_PT]
  return pages.map((page, index) => {
    const [number] = textBlocks(`${index + 1} / ${pages.length}`, {
      size: SMALL,
      fill: MUTED,
      anchor: 'middle',
    })
    return {
      ...A4,
      pieces: [...moved(stacked(page), left, top), ...moved(number!, left, top + TEXT_HEIGHT + 10)],
    }
  })
}
