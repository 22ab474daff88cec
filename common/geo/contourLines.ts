import { contours } from 'd3-contour'
import type { Grid } from './Grid'
import type { Polygon, Vertex } from './polygons'

/** The areas where a grid's values are at least `level`, in metres. */
export function areasFrom(
  { westM, northM, stepM, columns, rows }: Grid,
  values: ArrayLike<number>,
  level: number,
): Polygon[] {
  const toMetres = ([column, row]: number[]): Vertex => [westM + column! * stepM, northM - row! * stepM]
  const { coordinates } = contours()
    .size([columns, rows])
    .contour(values as number[], level)
  return coordinates.map((rings) => rings.map((ring) => ring.map(toMetres)))
}

/** The borders of those areas, cut to the places that `keep` accepts. */
export function contourLines(
  grid: Grid,
  values: ArrayLike<number>,
  level: number,
  keep: (place: Vertex) => boolean,
): Vertex[][] {
  return areasFrom(grid, values, level)
    .flat()
    .flatMap((ring) => {
      const stretches: Vertex[][] = [[]]
      for (const vertex of ring) {
        if (keep(vertex)) stretches.at(-1)!.push(vertex)
        else if (stretches.at(-1)!.length > 0) stretches.push([])
      }
      return stretches.filter((stretch) => stretch.length > 1)
    })
}
