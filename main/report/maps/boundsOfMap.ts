import { gridBounds } from '../../../common/geo/Grid'
import { verticesOf } from '../../../common/geo/Points'
import { boundsOf, longerSide, widen, type Bounds, type Vertex } from '../../../common/geo/polygons'
import type { MapDescription, Mark, RasterMark } from '../../../common/map/MapDescription'

const PADDING_SHARE = 0.05
const MIN_PADDING_M = 8

/** The area to show, in metres. It has air all round, except where a raster runs to the edge of its grid. */
export function boundsOfMap({ focus, marks }: MapDescription, stations: Vertex[]): Bounds {
  const places = focus?.length ? focus : [...stations, ...marks.flatMap(placesOf)]
  const tight = boundsOf([[places]])
  const padded = widen(tight, Math.max(MIN_PADDING_M, PADDING_SHARE * longerSide(tight)))

  const raster = marks.find((mark) => mark.kind === 'raster')
  if (!raster) return padded
  const [edges, cut] = [gridBounds(raster.grid), cutSides(raster)]
  return padded.map((value, side) =>
    cut[side] && Math.abs(tight[side]! - edges[side]!) <= 2 * raster.grid.stepM ? edges[side]! : value,
  ) as Bounds
}

export function isVisible({ values, opacity }: RasterMark, pixel: number): boolean {
  return !Number.isNaN(values[pixel]) && (opacity?.[pixel] ?? 1) >= 0.5
}

/** Whether it is still visible at its west, south, east and north edges. */
function cutSides(raster: RasterMark): boolean[] {
  const { columns, rows } = raster.grid
  const along = (first: number, stride: number, count: number) =>
    Array.from({ length: count }, (_, at) => isVisible(raster, first + at * stride)).includes(true)
  return [
    along(0, columns, rows),
    along((rows - 1) * columns, 1, columns),
    along(columns - 1, columns, rows),
    along(0, 1, columns),
  ]
}

/** Places that span what a mark draws. Of a raster, they are every other visible pixel. */
export function placesOf(mark: Mark): Vertex[] {
  if (mark.kind === 'points' || mark.kind === 'cells') return verticesOf(mark.at)
  if (mark.kind === 'image') return []
  if (mark.kind === 'polygons') return mark.polygons.flat(2)
  if (mark.kind === 'lines') return mark.lines.flat()
  if (mark.kind === 'labels') return mark.labels.map(({ at }) => at)
  const { westM, northM, stepM, columns, rows } = mark.grid
  const places: Vertex[] = []
  for (let row = 0; row < rows; row += 2) {
    for (let column = 0; column < columns; column += 2) {
      if (!isVisible(mark, row * columns + column)) continue
      places.push([westM + (column + 0.5) * stepM, northM - (row + 0.5) * stepM])
    }
  }
  return places
}
