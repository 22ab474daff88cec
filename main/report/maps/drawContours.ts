import { tickFormat } from '../../../common/charts/axis'
import { svgNode, type SvgNode } from '../../../common/charts/svgNode'
import { multiplesWithin, roundStep } from '../../../common/colour/scales'
import { contourLines } from '../../../common/geo/contourLines'
import { pixelAt } from '../../../common/geo/Grid'
import type { Vertex } from '../../../common/geo/polygons'
import type { Mark } from '../../../common/map/MapDescription'
import { isVisible } from './boundsOfMap'
import type { Labeller } from './Labeller'
import { isDarkColour, type MapCanvas } from './printColours'

/** Lengths on the page: a shorter line is a speck, or has no label of its own; and the run between two labels. */
const LENGTHS = { drawn: 20, labelled: 70, between: 260 }
/** How many places along a line are tried for each label. */
const TRIES = 8

interface Contour {
  text: string
  line: Vertex[]
  length: number
  dark: boolean
}

/** The contours of a map's surface at round values, longest first. A map of categories has none. */
export function contoursOf(marks: Mark[], { view, scale, colourOf }: MapCanvas): Contour[] {
  const raster = marks.findLast((mark) => mark.kind === 'raster')
  if (!raster || !('ramp' in scale)) return []
  const { grid } = raster
  const values = Array.from(raster.values)
  // The tracer also runs round the edge of the data, which is no contour.
  const isInside = ([eastM, northM]: Vertex) =>
    [-0.6, 0.6].every((across) =>
      [-0.6, 0.6].every((up) => {
        const pixel = pixelAt(grid, [eastM + across * grid.stepM, northM + up * grid.stepM])
        return pixel >= 0 && isVisible(raster, pixel)
      }),
    )
  const lengthOf = (line: Vertex[]) =>
    view.unitsPerM *
    line.slice(1).reduce((sum, [x, y], from) => sum + Math.hypot(x - line[from]![0], y - line[from]![1]), 0)
  const levels = multiplesWithin(scale.low, scale.high, roundStep((scale.high - scale.low) / 4))
  const format = tickFormat(levels)
  return levels
    .flatMap((level) =>
      contourLines(grid, values, level, isInside).map((line) => ({
        text: format(level),
        line,
        length: lengthOf(line),
        dark: isDarkColour(colourOf(level)),
      })),
    )
    .filter(({ length }) => length >= LENGTHS.drawn)
    .sort((a, b) => b.length - a.length)
}

export function drawContours(contours: Contour[], { view, style }: MapCanvas): SvgNode[] {
  return contours.map(({ line, dark }) =>
    svgNode('path', {
      d: view.path([line]),
      fill: 'none',
      stroke: dark ? style.paper : style.ink,
      'stroke-width': 0.55,
      'stroke-linejoin': 'round',
    }),
  )
}

export function labelContours(contours: Contour[], labeller: Labeller, { view }: MapCanvas): SvgNode[] {
  return contours.flatMap(({ text, line, length }, rank) => {
    const isLongestOfLevel = contours.findIndex((other) => other.text === text) === rank
    if (length < LENGTHS.labelled && !isLongestOfLevel) return []
    const count = Math.ceil(length / LENGTHS.between)
    return Array.from({ length: count }, (_, part) => {
      const shares = Array.from(
        { length: TRIES },
        (__, attempt) => (part + (((attempt + TRIES / 2) % TRIES) + 0.5) / TRIES) / count,
      )
      return labeller.labelOnLine(
        text,
        shares.map((share) => view.project(line[Math.floor(share * line.length)]!)),
      )
    }).flat()
  })
}
