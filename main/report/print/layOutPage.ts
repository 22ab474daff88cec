import type { FigureControls } from '../../../common/bridge/exporting'
import { FONT_SIZE, printStyle, type ChartStyle } from '../../../common/charts/ChartStyle'
import { svgNode, type SvgNode } from '../../../common/charts/svgNode'
import { textWidth, wrapText } from '../../../common/charts/textWidth'
import type { Notice } from '../../../common/messages/Notice'
import type { FigureSettings } from '../../../common/stored/exporting'

export const MM_PER_PT = 25.4 / 72
/** Two thirds of a page's text, or of a slide. Any figure wider than a page is taken for a slide. */
const MAX_FRAME = { pageMm: 150, widestPageMm: 200, slideShare: 0.53 }
/** Any narrower and the axes leave no room for data, so the letters shrink instead. */
const MIN_WIDTH = 230
const NOTE_SIZE = 0.82 * FONT_SIZE
const NOTE_LINE = 1.3 * NOTE_SIZE

/** `left` is where the small print beneath it starts. */
export type Body = Drawing & { notes: string[]; left?: number }

export function pageStyle({ widthMm, fontPt, greyscale }: FigureSettings): ChartStyle {
  const width = Math.max(MIN_WIDTH, Math.round((FONT_SIZE * widthMm) / (fontPt * MM_PER_PT)))
  const maxFrameMm = widthMm > MAX_FRAME.widestPageMm ? MAX_FRAME.slideShare * widthMm : MAX_FRAME.pageMm
  return printStyle(width, maxFrameMm / (widthMm / width), greyscale)
}

/** Gives a drawing its size and its small print. `body` was drawn in the `pageStyle` of the same settings. */
export function layOutPage(title: string, body: Body, settings: FigureSettings): Page {
  const style = pageStyle(settings)
  const [{ width }, { widthMm }] = [style, settings]
  const footer = drawNotes(body.notes, body.left ?? 1, body.height, style)
  const height = Math.ceil(body.height + footer.height)
  const paper = svgNode('rect', { width, height, fill: style.paper })
  const node = svgNode('g', {}, paper, body.node, footer.node)
  return { node, title, width, height, widthMm, heightMm: height * (widthMm / width) }
}

/** Small print, on as few lines as will hold it. */
function drawNotes(notes: string[], x: number, top: number, { width, muted }: ChartStyle): Drawing {
  const room = width - x - 1
  const lines: string[] = []
  for (const note of notes) {
    // A credit is owed in full, so a long one is wrapped and never cut short.
    const joined = `${lines.at(-1)} · ${note}`
    if (lines.length > 0 && textWidth(joined, NOTE_SIZE) <= room) lines[lines.length - 1] = joined
    else lines.push(...wrapText(note, room, (line) => textWidth(line, NOTE_SIZE)))
  }
  const texts = lines.map((line, row) => svgNode('text', { x, y: top + (row + 0.85) * NOTE_LINE }, line))
  const node = svgNode('g', { fill: muted, 'font-size': NOTE_SIZE }, ...texts)
  return { node, height: lines.length * NOTE_LINE + 1 }
}

/** Something laid out from the origin, in the units of `FONT_SIZE`. */
export interface Drawing {
  node: SvgNode
  height: number
}

/** A finished figure, and the size at which it is printed. */
export interface Page extends Drawing {
  title: string
  width: number
  widthMm: number
  heightMm: number
  controls?: FigureControls
  /** What it lacks, for the user to be told. */
  warnings?: Notice[]
}
