import { FONT_SIZE, printStyle, type ChartStyle } from '../../../common/charts/ChartStyle'
import { svgNode } from '../../../common/charts/svgNode'
import { fitText, textWidth } from '../../../common/charts/textWidth'
import { translator } from '../../../common/messages/translate'
import type { FigureSettings } from '../../../common/stored/exporting'
import type { Figure } from '../Figure'
import { drawMap } from '../maps/drawMap'
import { mapCredits, type Ground } from '../maps/Ground'
import { drawChart } from './drawChart'
import type { Drawing, Page } from './Drawing'

const MM_PER_PT = 25.4 / 72
const MAX_FRAME_HEIGHT = { mm: 120, units: 380 }
/** Any narrower and the axes leave no room for data, so the letters shrink instead. */
const MIN_WIDTH = 230
const NOTE_SIZE = 0.82 * FONT_SIZE
const NOTE_LINE = 1.3 * NOTE_SIZE

/** Gives a figure its language and size, and its credits. */
export function layOutFigure(figure: Figure, ground: Ground, settings: FigureSettings): Page {
  const { widthMm, fontPt, greyscale, language } = settings
  const t = translator(language ?? 'en')
  const width = Math.max(MIN_WIDTH, Math.round((FONT_SIZE * widthMm) / (fontPt * MM_PER_PT)))
  const mmPerUnit = widthMm / width
  const style = printStyle(
    width,
    Math.min(MAX_FRAME_HEIGHT.units, MAX_FRAME_HEIGHT.mm / mmPerUnit),
    greyscale,
  )

  const notes = ground.simulated && !figure.schematic ? [t('figure.simulated')] : []
  let body: Drawing & { left?: number }
  if ('chart' in figure) body = drawChart(figure.chart(t, style))
  else {
    body = drawMap(figure.map(t), ground, t, style)
    notes.push(...mapCredits(ground, t))
  }
  const footer = drawNotes(notes, body.left ?? 1, body.height, style)
  const height = Math.ceil(body.height + footer.height)
  const paper = svgNode('rect', { width, height, fill: style.paper })
  const node = svgNode('g', {}, paper, body.node, footer.node)
  return { node, title: t.of(figure.title), width, height, widthMm, heightMm: height * mmPerUnit }
}

/** Small print, on as few lines as will hold it. */
function drawNotes(notes: string[], x: number, top: number, { width, muted }: ChartStyle): Drawing {
  const room = width - x - 1
  const lines: string[] = []
  for (const note of notes) {
    const joined = `${lines.at(-1)} · ${note}`
    if (lines.length > 0 && textWidth(joined, NOTE_SIZE) <= room) lines[lines.length - 1] = joined
    else lines.push(fitText(note, (room * FONT_SIZE) / NOTE_SIZE))
  }
  const texts = lines.map((line, row) => svgNode('text', { x, y: top + (row + 0.85) * NOTE_LINE }, line))
  const node = svgNode('g', { fill: muted, 'font-size': NOTE_SIZE }, ...texts)
  return { node, height: lines.length * NOTE_LINE + 1 }
}
