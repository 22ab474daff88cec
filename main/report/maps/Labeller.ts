import { FONT_SIZE, type ChartStyle } from '../../../common/charts/ChartStyle'
import { svgNode, type SvgNode } from '../../../common/charts/svgNode'
import { fitText, textWidth } from '../../../common/charts/textWidth'
import type { Bounds, Vertex } from '../../../common/geo/polygons'
import { boxAround, boxBeside, LabelSpace, overlap } from '../../../common/map/LabelSpace'
import { clamp } from '../../../common/maths/statistics'
import type { Viewport } from './Viewport'

type Line = [from: Vertex, to: Vertex]

export interface Label {
  text: string
  at: Vertex
  /** A symbol stands at its place, so it is set beside that. */
  beside?: boolean
  small?: boolean
}

const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
] as const
/** From the middle of a symbol to its label. */
const CLEARANCE = 7.5
/** Between two labels, and from a label to the frame. */
const AIR = { across: 3, down: 1, frame: 3 }
/** A label may be this wide even in a small frame. */
const USUAL_ROOM = 100
const LEADER = { shortest: 12, growth: 1.25, directions: 24 }
/** What a leader would rather be longer by than cover a cell, cross another leader, or cross a label. */
const DETOURS = { cell: 4, leader: 15, label: 60 }
const SMALL = 0.78 * FONT_SIZE

/** Sets labels in a map's frame. None covers another, or anything that was reserved. */
export class Labeller extends LabelSpace {
  /** How many that were owed found no room anywhere. */
  omitted = 0
  /** Half the width of the narrowest of those. The search is not repeated for any as wide. */
  private hopelessAcross = Infinity

  private readonly symbols: Vertex[] = []
  /** The places of labels, which another label would seem to name if it stood there. */
  private readonly anchors: Vertex[] = []
  private readonly cells: Bounds[] = []
  private readonly leaders: Line[] = []

  constructor(
    private readonly view: Viewport,
    private readonly style: ChartStyle,
  ) {
    // A label that is moved inward lies on the inset itself, give or take its rounding.
    super(view, AIR.frame - 0.01)
  }

  reserveSymbol(at: Vertex, radius: number): void {
    this.symbols.push(at)
    this.reserve(boxAround(at, radius, radius))
  }

  /** Labels keep off it where that costs little. */
  spareCell(at: Vertex): void {
    this.cells.push(boxAround(at, 2, 2))
  }

  /**
   * Symbols that touch another are named first, while a leader can still get out. Then come the labels that have
   * room at their place, and the rest move off on leader lines.
   */
  labelAll(labels: Label[]): SvgNode[] {
    this.anchors.push(...labels.flatMap(({ at, beside }) => (beside ? [] : [at])))
    const isHemmedIn = ({ at: [x, y], beside }: Label) =>
      beside && this.symbols.filter((other) => Math.hypot(other[0] - x, other[1] - y) < CLEARANCE).length > 1
    const nodes = [labels.filter(isHemmedIn), labels.filter((label) => !isHemmedIn(label))].flatMap(
      (group) => {
        const near = group.map((label) => this.labelIfRoom(label))
        return group.flatMap((label, index) =>
          near[index]!.length > 0 ? near[index]! : this.labelOnLeader(label),
        )
      },
    )
    return [...nodes.filter(({ tag }) => tag !== 'text'), ...nodes.filter(({ tag }) => tag === 'text')]
  }

  /** At its place, or not at all: a little way off, it would name something else. */
  private labelIfRoom(label: Label): SvgNode[] {
    const { view } = this
    const { across, down } = this.measure(label)
    const [x, y] = label.at
    const inward = (value: number, half: number, length: number) =>
      clamp(value, half + AIR.frame, length - half - AIR.frame)
    const boxes = label.beside
      ? SIDES.map((side) => {
          const gap = side[0] !== 0 && side[1] !== 0 ? 0.7 * CLEARANCE : CLEARANCE
          return boxBeside([side[0] === 0 ? inward(x, across, view.width) : x, y], side, across, down, gap)
        })
      : [boxAround([inward(x, across, view.width), inward(y, down, view.height)], across, down)]
    const [best] = boxes
      .filter((box) => this.isFree(box, label.at) && this.isClearlyOf(label, box))
      .sort((a, b) => countIn(this.cells, a) - countIn(this.cells, b))
    return best ? [this.set(label, best)] : []
  }

  /** An area's name may stand just above or below its place, where a station stands on that. */
  labelArea(label: Label): SvgNode[] {
    const [x, y] = label.at
    const { across, down } = this.measure(label)
    const step = down + 0.8 * CLEARANCE
    const isTaken = this.symbols.some((at) => distanceTo(boxAround([x, y], across, down), at) < CLEARANCE)
    for (const shift of isTaken ? [0, -step, step] : [0]) {
      const nodes = this.labelIfRoom({ ...label, at: [x, y + shift] })
      if (nodes.length > 0) return nodes
    }
    return []
  }

  /** In small letters, on the first of these points that has room. */
  labelOnLine(text: string, points: Vertex[]): SvgNode[] {
    const label = { text, at: points[0]!, small: true }
    const { across, down } = this.measure(label)
    const box = points.map((at) => boxAround(at, across + 1, down + 2)).find((each) => this.isFree(each))
    return box ? [this.set(label, box)] : []
  }

  private labelOnLeader(label: Label): SvgNode[] {
    const { view, style } = this
    const { across, down } = this.measure(label)
    const [x, y] = label.at
    const start = label.beside ? 3 : 0
    let best: { cost: number; box: Bounds; line: Line } | undefined
    const longest = across < this.hopelessAcross ? Math.hypot(view.width, view.height) : 0
    for (
      let length = LEADER.shortest;
      length < Math.min(best?.cost ?? Infinity, longest);
      length *= LEADER.growth
    ) {
      for (let turn = 0; turn < LEADER.directions; turn++) {
        const angle = (2 * Math.PI * turn) / LEADER.directions
        const along = (distance: number): Vertex => [
          x + distance * Math.cos(angle),
          y + distance * Math.sin(angle),
        ]
        const [endX, endY] = along(length)
        // The line ends on the label's edge: the middle of a side, or a corner.
        const [right, below] = [Math.round(1.2 * Math.cos(angle)), Math.round(Math.sin(angle))]
        const box = boxAround([endX + right * (across + 1), endY + below * down], across, down)
        if (!this.isFree(box) || !this.isClearlyOf(label, box)) continue
        // Near its place a leader cannot help meeting what crowded it out.
        const beyond: Line = [along(CLEARANCE), [endX, endY]]
        const cost =
          length +
          DETOURS.cell * countIn(this.cells, box) +
          DETOURS.leader * this.leaders.filter((other) => cross(beyond, other)).length +
          DETOURS.label * this.taken.filter((other) => runsThrough(beyond, other)).length
        if (!best || cost < best.cost) best = { cost, box, line: [along(start), [endX, endY]] }
      }
    }
    if (!best) {
      this.omitted++
      this.hopelessAcross = Math.min(this.hopelessAcross, across)
      return []
    }
    this.leaders.push(best.line)
    const d = `M${best.line.map((at) => at.map((each) => each.toFixed(2)).join()).join('L')}`
    return [
      svgNode('path', { d, stroke: style.paper, 'stroke-width': 1.3, 'stroke-opacity': 0.8 }),
      svgNode('path', { d, stroke: style.ink, 'stroke-width': 0.5 }),
      ...(label.beside ? [] : [svgNode('circle', { cx: x, cy: y, r: 0.9, fill: style.ink })]),
      this.set(label, best.box),
    ]
  }

  /** Right beside another symbol, a name would be taken for that one's. */
  private isClearlyOf({ at: [x, y], beside }: Label, box: Bounds): boolean {
    const isOwn = (symbol: Vertex) => Math.hypot(symbol[0] - x, symbol[1] - y) < 0.01
    return (
      !beside || this.symbols.every((symbol) => isOwn(symbol) || distanceTo(box, symbol) > 1.2 * CLEARANCE)
    )
  }

  private measure({ text: full, small }: Label) {
    const text = fitText(full, Math.min(Math.max(USUAL_ROOM, 0.55 * this.view.width), 0.9 * this.view.width))
    const size = small ? SMALL : FONT_SIZE
    return { text, size, across: textWidth(text, size) / 2, down: size / 2 }
  }

  private isFree(box: Bounds, own?: Vertex): boolean {
    const hidesAnchor = () => this.anchors.some((at) => at !== own && distanceTo(box, at) < AIR.across)
    return this.hasRoom(box) && !this.leaders.some((line) => runsThrough(line, box)) && !hidesAnchor()
  }

  private set(label: Label, [left, top, right, bottom]: Bounds): SvgNode {
    const { text, size } = this.measure(label)
    const { ink, paper } = this.style
    this.reserve([left - AIR.across, top - AIR.down, right + AIR.across, bottom + AIR.down])
    const place = { x: (left + right) / 2, y: (top + bottom) / 2 + 0.35 * size, 'text-anchor': 'middle' }
    return svgNode(
      'text',
      { ...place, 'font-size': size, fill: ink, stroke: paper, 'stroke-width': 0.24 * size },
      text,
    )
  }
}

function countIn(boxes: Bounds[], box: Bounds): number {
  return boxes.reduce((count, other) => count + Number(overlap(box, other)), 0)
}

function distanceTo([left, top, right, bottom]: Bounds, [x, y]: Vertex): number {
  return Math.hypot(x - clamp(x, left, right), y - clamp(y, top, bottom))
}

/** Which side of a line a point is on: −1, 0 or 1. */
function sideOf([from, to]: Line, x: number, y: number): number {
  return Math.sign((to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]))
}

function cross(a: Line, b: Line): boolean {
  return sideOf(a, ...b[0]) !== sideOf(a, ...b[1]) && sideOf(b, ...a[0]) !== sideOf(b, ...a[1])
}

function runsThrough(line: Line, box: Bounds): boolean {
  const [[fromX, fromY], [toX, toY]] = line
  const span: Bounds = [
    Math.min(fromX, toX),
    Math.min(fromY, toY),
    Math.max(fromX, toX),
    Math.max(fromY, toY),
  ]
  if (!overlap(span, box)) return false
  const [left, top, right, bottom] = box
  const sides =
    sideOf(line, left, top) +
    sideOf(line, right, top) +
    sideOf(line, left, bottom) +
    sideOf(line, right, bottom)
  return Math.abs(sides) < 4
}
