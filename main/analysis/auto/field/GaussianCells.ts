import type { Observations } from '../Observations'
import { layOut, noiseOf, type FieldShape } from './FieldShape'
import { toGaussian } from './Floor'

/**
 * Observations under a shape, with every parameter worked into them: two values have the covariance
 * `sd·sd'·exp(−distance)`, and each has its own `noise` besides.
 */
export interface GaussianCells {
  east: Float64Array
  north: Float64Array
  sd: Float64Array
  noise: Float64Array
  values: Float64Array
  terms: Float64Array[]
}

export function gaussianCells(shape: FieldShape, observations: Observations): GaussianCells {
  const layout = layOut(shape, observations)
  const sd = Math.sqrt(shape.sill)
  return {
    east: layout.east.map((each) => each / shape.rangeM),
    north: layout.north.map((each) => each / shape.rangeM),
    sd: layout.spread.map((each) => each * sd),
    noise: noiseOf(shape, layout, observations),
    values: observations.level.map((level) => toGaussian(shape.floor, level)),
    terms: layout.terms,
  }
}

/** The lower triangle of the covariance matrix of some of the cells, noise included. */
export function covarianceOf({ east, north, sd, noise }: GaussianCells, block: Uint32Array): Float64Array {
  const size = block.length
  const matrix = new Float64Array(size * size)
  for (let row = 0; row < size; row++) {
    const i = block[row]!
    const [eastI, northI, sdI] = [east[i]!, north[i]!, sd[i]!]
    for (let column = 0; column < row; column++) {
      const j = block[column]!
      const dx = eastI - east[j]!
      const dy = northI - north[j]!
      matrix[row * size + column] = sdI * sd[j]! * Math.exp(-Math.sqrt(dx * dx + dy * dy))
    }
    matrix[row * size + row] = sdI * sdI + noise[i]!
  }
  return matrix
}
