import { roundRange } from '../colour/scales'
import type { Grid } from '../geo/Grid'
import { clamp, rootMeanSquare } from '../maths/statistics'
import { notice } from '../messages/Notice'
import type { MapDescription } from './MapDescription'

/** A terrain, small enough to draw. */
export interface Relief {
  grid: Grid
  /** At the pixels of `geoGridOf(grid)`, with voids filled as paths fill them. */
  heightsM: Float32Array
  /** 1 where the height is made up. */
  voids: Uint8Array
  /** Of the terrain that paths use. */
  pixelM: number
}

/** Gentle ground is steepened until its usual slope is this, so that a plain shows its shape too. */
const USUAL_SLOPE = 0.3
const MOST_STEEPENING = 6
const DARKEST = 0.32
const VOID_RGBA = [214, 45, 160, 70]

/** Shadows and lights from the north-west, clear on level ground, so that they can lie over any map. */
export function shadeRelief({
  grid: { columns, rows, stepM },
  heightsM,
  voids,
}: Relief): Uint8ClampedArray<ArrayBuffer> {
  const at = (column: number, row: number) =>
    heightsM[clamp(row, 0, rows - 1) * columns + clamp(column, 0, columns - 1)]!
  const rises = Float64Array.from(heightsM, (_, pixel) => {
    const [column, row] = [pixel % columns, Math.floor(pixel / columns)]
    const southEastM = at(column + 1, row) + at(column, row + 1) - at(column - 1, row) - at(column, row - 1)
    return southEastM / (2 * Math.SQRT2 * stepM)
  })
  const steepening = clamp(USUAL_SLOPE / rootMeanSquare(rises), 1, MOST_STEEPENING)
  const rgba = new Uint8ClampedArray(4 * rises.length)
  rises.forEach((rise, pixel) => {
    const light = Math.tanh(1.5 * steepening * rise)
    const grey = light > 0 ? 255 : 0
    rgba.set(
      voids[pixel] ? VOID_RGBA : [grey, grey, grey, 255 * DARKEST * (light > 0 ? light / 2 : -light)],
      4 * pixel,
    )
  })
  return rgba
}

export function knownHeightsM({ heightsM, voids }: Relief): Float32Array {
  return heightsM.map((heightM, pixel) => (voids[pixel] ? NaN : heightM))
}

/** The ground for print, in the frame that the relief was made in. */
export function reliefMap(relief: Relief, credits: string[]): MapDescription {
  const { grid } = relief
  const values = knownHeightsM(relief)
  const [low, high] = roundRange(values, 5, 0)
  return {
    title: notice('terrain.ground'),
    caption: credits.length > 0 ? notice('terrain.credit', { credit: credits.join(', ') }) : undefined,
    origin: grid.origin,
    marks: [{ kind: 'raster', grid, values }],
    legend: { title: notice('terrain.axis.height'), scale: { ramp: 'cividis', low, high } },
  }
}
