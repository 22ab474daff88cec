import * as Plot from '@observablehq/plot'
import type { Translator } from '../messages/translate'
import { decades, tickFormat, ticksOf, type Axis } from './axis'
import { FONT_SIZE, type ChartStyle } from './ChartStyle'
import { layOutKey, type KeyEntry } from './key'
import { placed, svgNode, toElement } from './svgNode'
import { textWidth } from './textWidth'

/** Every chart has this form, so that the window and a report draw it with the same code. */
export type ChartOf<Data> = (data: Data, t: Translator, style: ChartStyle) => ChartContent

export interface ChartContent {
  /** What a screen reader says of the chart. */
  description: string
  x: Axis
  y: Axis
  /** Give them their colours from the style, as constants: Plot's own legends do not print. */
  marks: Plot.Markish[]
  key?: KeyEntry[]
  /** The frame's height over its width. */
  aspect?: number
}

const MARGIN = { top: 6, right: 12, bottom: 36 }
const TICK_LENGTH = 4
const LABEL_GAP = 5
const AXIS_TITLE_ROOM = 19
/** A wide chart grows longer, not taller. */
const MAX_WIDE_HEIGHT = 250

/** Puts marks in the frame that all charts share: boxed axes, inward ticks, a faint grid and the key above. */
export function framedChart(content: ChartContent, style: ChartStyle): Plot.PlotOptions {
  const { description, marks, key = [], aspect = 0.66 } = content
  const x = style.edits?.axis('x', content.x) ?? content.x
  const y = style.edits?.axis('y', content.y) ?? content.y
  const left = scaleOf(y, 8)
  const marginLeft = Math.ceil(left.labelWidth + LABEL_GAP + AXIS_TITLE_ROOM)
  const room = style.width - marginLeft - MARGIN.right
  const frameWidth = aspect >= 1 ? Math.min(room, style.maxFrameHeight / aspect) : room
  const tallest = Math.min(style.maxFrameHeight, aspect >= 1 ? Infinity : MAX_WIDE_HEIGHT)
  const frameHeight = Math.round(Math.min(aspect * frameWidth, tallest))
  const indent = (room - frameWidth) / 2
  const bottom = scaleOf(x, Math.min(10, frameWidth / 34))
  const legend = layOutKey(key, frameWidth + MARGIN.right, style)
  const marginTop = MARGIN.top + legend.height
  const height = marginTop + frameHeight + MARGIN.bottom
  const frameLeft = marginLeft + indent

  const titles = svgNode(
    'g',
    { fill: style.ink, 'text-anchor': 'middle' },
    placed(frameLeft, 1, legend.node),
    svgNode('text', { x: frameLeft + frameWidth / 2, y: height - 4 }, x.label),
    svgNode(
      'text',
      { transform: `translate(${indent + FONT_SIZE},${marginTop + frameHeight / 2}) rotate(-90)` },
      y.label,
    ),
  )
  const labels = { tickSize: 0, tickPadding: LABEL_GAP, label: null, fill: style.ink, fontVariant: 'normal' }
  const grid = { stroke: style.grid, strokeOpacity: 1, strokeWidth: 0.6 }
  return {
    width: style.width,
    height,
    marginTop,
    marginLeft: frameLeft,
    marginRight: MARGIN.right + indent,
    marginBottom: height - marginTop - frameHeight,
    ariaLabel: description,
    // Only limits that the user has set can leave data outside the frame.
    clip: x.domain !== content.x.domain || y.domain !== content.y.domain || undefined,
    x: bottom.scale,
    y: left.scale,
    marks: [
      Plot.gridX(bottom.ticks, grid),
      Plot.gridY(left.ticks, grid),
      Plot.axisX({ ...labels, ...bottom.labels }),
      Plot.axisY({ ...labels, ...left.labels }),
      ...marks,
      tickMarks(bottom, left, style),
      Plot.frame({ stroke: style.ink, strokeWidth: 0.8 }),
      (_index, _scales, _values, _dimensions, { document }) => toElement(titles, document),
    ],
  }
}

function scaleOf(axis: Axis, mostTicks: number) {
  const ticks = ticksOf(axis, mostTicks)
  const format = axis.type === 'log' ? (tick: number) => tickFormat([tick])(tick) : tickFormat(ticks)
  return {
    scale: { type: axis.type ?? 'linear', domain: axis.domain },
    // As `tickFormat`, a logarithmic scale would blank some of the labels.
    labels: { ticks, text: format },
    labelWidth: Math.max(0, ...ticks.map((tick) => textWidth(format(tick)))),
    ticks,
    minorTicks: axis.type === 'log' ? decades(axis.domain, [1, 2, 3, 4, 5, 6, 7, 8, 9]) : [],
  }
}

type Ticked = { ticks: number[]; minorTicks: number[] }

function tickMarks(bottom: Ticked, left: Ticked, style: ChartStyle): Plot.RenderFunction {
  return (_index, { x, y }, _values, { height, marginLeft, marginBottom }, { document }) => {
    const strokes = ({ ticks, minorTicks }: Ticked, stroke: (tick: number, length: number) => string) => [
      ...ticks.map((tick) => stroke(tick, TICK_LENGTH)),
      ...minorTicks.map((tick) => stroke(tick, TICK_LENGTH / 2)),
    ]
    const d = [
      ...strokes(bottom, (tick, length) => `M${x!(tick)},${height - marginBottom}v${-length}`),
      ...strokes(left, (tick, length) => `M${marginLeft},${y!(tick)}h${length}`),
    ].join('')
    return toElement(svgNode('path', { d, stroke: style.ink, 'stroke-width': 0.8 }), document)
  }
}
