// A receiver reports nothing below its sensitivity, so measured means level off there and vary less.
// A measured level is modelled as `dbm + kneeDb·softplus(t / kneeDb)` of a Gaussian level `t`.
// SNR levels off at a ceiling instead, which is a floor upside down.
import { NORMAL_NODES, NORMAL_WEIGHTS } from '../../../../../common/maths/statistics'

export interface Floor {
  dbm: number
  /** 1 where the levels lie above it, and -1 for a ceiling. */
  side: 1 | -1
  /** The height above the floor over which levels are compressed. */
  kneeDb: number
  /** The unit of the Gaussian level. It makes the Jacobian 1, so that likelihoods compare across floors. */
  gain: number
}

/** A level nearer the floor than this is taken to be this near: the transform diverges at the floor. */
const CLEARANCE_DB = 1.5

const kneesAbove = ({ dbm, side, kneeDb }: Floor, level: number) =>
  Math.max(CLEARANCE_DB, side * (level - dbm)) / kneeDb

export function makeFloor(limit: Pick<Floor, 'dbm' | 'side'>, kneeDb: number, levels: Float64Array): Floor {
  const floor = { ...limit, kneeDb, gain: 1 }
  const logSlopes = levels.reduce((total, level) => total + Math.log(slopeAt(floor, level)), 0)
  return { ...floor, gain: Math.exp(logSlopes / levels.length) }
}

/** How many dB of measured level one unit of the Gaussian level is worth, at a measured level. */
export function slopeAt(floor: Floor, level: number): number {
  return -Math.expm1(-kneesAbove(floor, level)) / floor.gain
}

export function toGaussian(floor: Floor | null, level: number): number {
  if (!floor) return level
  const knees = kneesAbove(floor, level)
  return floor.side * floor.gain * floor.kneeDb * (knees + Math.log(-Math.expm1(-knees)))
}

function toMeasured({ dbm, side, kneeDb, gain }: Floor, gaussian: number): number {
  const knees = (side * gaussian) / (gain * kneeDb)
  return dbm + side * kneeDb * (Math.max(knees, 0) + Math.log1p(Math.exp(-Math.abs(knees))))
}

/** Turns the means and variances of Gaussian levels into those of the measured levels, in place. */
export function toMeasuredMoments(floor: Floor | null, means: Float64Array, variances: Float64Array): void {
  if (!floor) return
  for (let i = 0; i < means.length; i++) {
    const sd = Math.sqrt(variances[i]!)
    let first = 0
    let second = 0
    for (let node = 0; node < NORMAL_NODES.length; node++) {
      const height = toMeasured(floor, means[i]! + sd * NORMAL_NODES[node]!) - floor.dbm
      first += NORMAL_WEIGHTS[node]! * height
      second += NORMAL_WEIGHTS[node]! * height * height
    }
    means[i] = floor.dbm + first
    variances[i] = Math.max(0, second - first * first)
  }
}
