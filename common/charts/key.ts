import { FONT_SIZE, type ChartStyle, type SymbolName } from './ChartStyle'
import { svgNode, type SvgNode } from './svgNode'
import { symbolPath } from './symbolPath'
import { fitText, textWidth, wrapText } from './textWidth'

/** One line of a legend. It shows a line if it has a `dash`, a symbol if it has one, a patch if `fill`. */
export interface KeyEntry {
  label: string
  colour: string
  dash?: string
  symbol?: SymbolName
  /** Draws the symbol as an outline. */
  hollow?: boolean
  /** For one as small as the dots of a map. */
  radius?: number
  /** The colour of a pale patch, or `hatch`. `colour` is then its outline. */
  fill?: string
  /** Draws the patch in full colour. */
  solid?: boolean
}

/** For a band or an area that a patch in the key stands for. */
export const PATCH_OPACITY = 0.18

const ROW = 15
const GAP = 12
const LABEL_GAP = 4

/** A legend in rows no wider than `width`, from the origin. It stays outside the frame, and so hides no data. */
export function layOutKey(entries: KeyEntry[], width: number, style: ChartStyle) {
  const nodes: SvgNode[] = []
  let [x, row] = [0, 0]
  const edited = entries.map((entry) => ({ ...entry, label: style.edits?.label(entry.label) ?? entry.label }))
  // Words with no sample may be a credit, which is owed in full.
  const wrapped = edited.flatMap((entry) =>
    entry.fill || entry.dash || entry.symbol
      ? entry
      : wrapText(entry.label, width).map((label) => ({ ...entry, label })),
  )
  for (const entry of wrapped) {
    const sampleWidth = entry.fill ? 14 : entry.dash ? 22 : entry.symbol ? 9 : -LABEL_GAP
    const label = fitText(entry.label, width - sampleWidth - LABEL_GAP)
    const entryWidth = sampleWidth + LABEL_GAP + textWidth(label)
    if (x > 0 && x + entryWidth > width) [x, row] = [0, row + 1]
    const middle = (row + 0.5) * ROW
    const place = { x: x + sampleWidth + LABEL_GAP, y: middle + 0.35 * FONT_SIZE }
    nodes.push(...sampleOf(entry, x, middle, sampleWidth), svgNode('text', place, label))
    x += entryWidth + GAP
  }
  const node = svgNode('g', { fill: style.ink, 'text-anchor': 'start' }, ...nodes)
  return { node, height: entries.length > 0 ? (row + 1) * ROW : 0 }
}

function sampleOf(entry: KeyEntry, x: number, y: number, width: number): SvgNode[] {
  const { colour, dash, symbol, hollow, radius = 3, fill } = entry
  const stroke = { stroke: colour, 'stroke-dasharray': dash }
  const patch = { x, y: y - 4.5, width, height: 9, ...stroke, 'stroke-width': 0.8 }
  if (fill === 'hatch') {
    const d = `M${x},${y}l4.5,-4.5M${x},${y + 4.5}l9,-9M${x + 5},${y + 4.5}l9,-9M${x + 9.5},${y + 4.5}l4.5,-4.5`
    return [
      svgNode('path', { d, stroke: colour, 'stroke-width': 0.5 }),
      svgNode('rect', { ...patch, fill: 'none' }),
    ]
  }
  if (fill) return [svgNode('rect', { ...patch, fill, 'fill-opacity': entry.solid ? 1 : PATCH_OPACITY })]
  const paint = hollow ? { fill: 'none', stroke: colour } : { fill: colour }
  return [
    ...(dash ? [svgNode('path', { d: `M${x},${y}h${width}`, 'stroke-width': 1.5, ...stroke })] : []),
    ...(symbol ? [svgNode('path', { d: symbolPath(symbol, x + width / 2, y, radius), ...paint })] : []),
  ]
}
