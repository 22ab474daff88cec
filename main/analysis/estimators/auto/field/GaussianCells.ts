import { sum } from '../../../../../common/maths/statistics'
import type { Observations } from '../Observations'
import { DB_PER_LOG, layOut, liftOf, noiseOf, type FieldShape, type Layout } from './FieldShape'
import { toGaussian } from './Floor'

/**
 * Observations under a shape, with every parameter worked into them: two values have the covariance
 * `sd·sd'·exp(−distance)`, and each has its own `noise` besides.
 */
export interface GaussianCells extends Pick<
  Layout,
  'east' | 'north' | 'distanceDb' | 'noiseScale' | 'outward'
> {
  sd: Float64Array
  noise: Float64Array
  values: Float64Array
}

export function gaussianCells(shape: FieldShape, observations: Observations): GaussianCells {
  const layout = layOut(shape, observations)
  // The layout is no one else's, so its columns are overwritten.
  const { east, north, distanceDb, noiseScale, outward, spread: sd } = layout
  scale(east, 1 / shape.rangeM)
  scale(north, 1 / shape.rangeM)
  scale(sd, Math.sqrt(shape.sill))
  const noise = noiseOf(shape, layout, observations)
  return {
    east,
    north,
    sd,
    noise,
    values: gaussianLevels(shape, observations),
    distanceDb,
    noiseScale,
    outward,
  }
}

function scale(column: Float64Array, factor: number): void {
  for (let i = 0; i < column.length; i++) column[i]! *= factor
}

export function gaussianLevels({ floor }: FieldShape, { level }: Observations): Float64Array {
  return floor ? level.map((each) => toGaussian(floor, each)) : level
}

/**
 * How a cost changes with the shape, to first order. `slopes` has six for each cell: by its east, north, log sd, noise,
 * distance and value. The cells lie within the shape's span.
 */
export function changeOfCells(
  shape: FieldShape,
  observations: Observations,
  cells: GaussianCells,
  slopes: Float64Array,
): (nearby: FieldShape) => number {
  const { east, north, outward, noiseScale, values } = cells
  const { east: eastOf, north: northOf, noiseFactor, fadingShare } = observations
  const {
    nugget,
    fading,
    source: [sourceEastM, sourceNorthM],
  } = shape
  const lift = liftOf(shape)
  const by = {
    logRange: 0,
    stretch: 0,
    logSd: 0,
    spreadPower: 0,
    nugget: 0,
    fading: 0,
    noisePower: 0,
    lift: 0,
    east: 0,
    north: 0,
  }
  for (let i = 0, at = 0; i < values.length; i++, at += 6) {
    const byLogRadius = slopes[at]! * east[i]! + slopes[at + 1]! * north[i]!
    by.logRange -= byLogRadius
    by.stretch += byLogRadius * outward[i]!
    by.logSd += slopes[at + 2]!
    by.spreadPower += slopes[at + 2]! * outward[i]!
    const byNugget = slopes[at + 3]! * noiseScale[i]! * noiseFactor[i]!
    const byFading = byNugget * fadingShare[i]!
    by.nugget += byNugget
    by.fading += byFading
    by.noisePower += 2 * outward[i]! * (byNugget * nugget + byFading * fading)
    const eastM = eastOf[i]! - sourceEastM
    const northM = northOf[i]! - sourceNorthM
    const bySquare = (slopes[at + 4]! * DB_PER_LOG) / (2 * (eastM * eastM + northM * northM + lift))
    by.lift += bySquare
    by.east -= 2 * bySquare * eastM
    by.north -= 2 * bySquare * northM
  }

  function ofFloor(nearby: FieldShape): number {
    if (nearby.floor?.kneeDb === shape.floor?.kneeDb) return 0
    const levels = gaussianLevels(nearby, observations)
    return levels.reduce((change, level, i) => change + slopes[6 * i + 5]! * (level - values[i]!), 0)
  }

  const linear = ['stretch', 'spreadPower', 'nugget', 'fading', 'noisePower'] as const
  return (nearby) =>
    sum(linear.map((name) => by[name] * (nearby[name] - shape[name]))) +
    by.logRange * Math.log(nearby.rangeM / shape.rangeM) +
    (by.logSd * Math.log(nearby.sill / shape.sill)) / 2 +
    by.lift * (liftOf(nearby) - lift) +
    by.east * (nearby.source[0] - sourceEastM) +
    by.north * (nearby.source[1] - sourceNorthM) +
    ofFloor(nearby)
}
