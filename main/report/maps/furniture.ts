import { FONT_SIZE, type ChartStyle } from '../../../common/charts/ChartStyle'
import { placed, svgNode, type SvgNode } from '../../../common/charts/svgNode'
import { textWidth } from '../../../common/charts/textWidth'
import { roundStep } from '../../../common/colour/scales'
import { formatDistance } from '../../../common/format'
import type { Bounds, Vertex } from '../../../common/geo/polygons'
import { overlap } from '../../../common/map/LabelSpace'
import type { Labeller } from './Labeller'
import type { Viewport } from './Viewport'

const INSET = 5
const PLATE = 2.5
const NORTH_SIZE = [11, 25] as const

/**
 * The scale bar and the north arrow, each in the corner where it covers the fewest of `places`. `bearing` is
 * the compass direction that is up, in degrees.
 */
export function drawFurniture(
  view: Viewport,
  places: Vertex[],
  labeller: Labeller,
  style: ChartStyle,
  bearing = 0,
): SvgNode[] {
  const points = places.map((place) => view.project(place))
  const free = ['bottom left', 'bottom right', 'top left', 'top right']
  function put(node: SvgNode, [width, height]: readonly [number, number], corners: string[]): SvgNode {
    const boxes = corners.map((corner): Bounds => {
      const left = corner.endsWith('left') ? INSET : view.width - INSET - width
      const top = corner.startsWith('top') ? INSET : view.height - INSET - height
      return [left, top, left + width, top + height]
    })
    const covered = boxes.map(
      (box) =>
        (points.length + 1) * labeller.clashes(box) +
        points.filter(([x, y]) => overlap(box, [x - 4, y - 4, x + 4, y + 4])).length,
    )
    const best = covered.indexOf(Math.min(...covered))
    const box = boxes[best]!
    free.splice(free.indexOf(corners[best]!), 1)
    labeller.reserve([box[0] - PLATE, box[1] - PLATE, box[2] + PLATE, box[3] + PLATE])
    const plate = { x: -PLATE, y: -PLATE, width: width + 2 * PLATE, height: height + 2 * PLATE, rx: 1.5 }
    const behind = svgNode('rect', { ...plate, fill: style.paper, 'fill-opacity': 0.88 })
    return placed(box[0], box[1], behind, node)
  }

  const lengthM = roundStep((0.28 * view.width) / view.unitsPerM)
  const length = lengthM * view.unitsPerM
  const [arrowWidth, arrowHeight] = NORTH_SIZE
  const arrowRoom = bearing === 0 ? arrowWidth : arrowHeight
  const turn = `translate(${(arrowRoom - arrowWidth) / 2},0) rotate(${-bearing},${arrowWidth / 2},${arrowHeight / 2})`
  const turned = svgNode('g', { transform: turn }, northArrow(style))
  return [
    put(
      scaleBar(lengthM, length, style),
      [Math.max(length, textWidth(formatDistance(lengthM))), FONT_SIZE + 5.5],
      [...free],
    ),
    put(turned, [arrowRoom, arrowHeight], free.toReversed()),
  ]
}

function scaleBar(lengthM: number, length: number, style: ChartStyle): SvgNode {
  const bar = { y: FONT_SIZE + 2, width: length, height: 3.5 }
  const text = formatDistance(lengthM)
  const label = { x: Math.max(length, textWidth(text)) / 2, y: FONT_SIZE - 2, 'text-anchor': 'middle' }
  return svgNode(
    'g',
    { fill: style.ink },
    svgNode('rect', { ...bar, fill: style.paper, stroke: style.ink, 'stroke-width': 0.7 }),
    svgNode('rect', { ...bar, width: length / 2 }),
    svgNode('text', label, text),
  )
}

function northArrow(style: ChartStyle): SvgNode {
  const d = 'M5.5,11L10,25L5.5,21.5L1,25Z'
  return svgNode(
    'g',
    { fill: style.ink },
    svgNode('path', {
      d,
      fill: style.paper,
      stroke: style.ink,
      'stroke-width': 0.7,
      'stroke-linejoin': 'round',
    }),
    svgNode('path', { d: 'M5.5,11V21.5L1,25Z' }),
    svgNode('text', { x: 5.5, y: 8.5, 'text-anchor': 'middle' }, 'N'),
  )
}
