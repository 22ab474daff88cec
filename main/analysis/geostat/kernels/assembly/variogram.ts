import { exponential, logarithm, STEPS_PER_DOUBLING } from './elementary'
import { addProduct, floatsFrom, ROW_BYTES, rowOf } from './memory'

/** In the order of `VARIOGRAM_MODELS`. */
enum Model {
  Exponential,
  Gaussian,
  Spherical,
  Power,
  Linear,
}

/** The table that `exponential` needs follows these fields. */
@unmanaged
export class Variogram {
  model: f64 = 0
  nugget: f64 = 0
  sill: f64 = 0
  /** What the model multiplies its distance by. V8 would repeat that division in every turn of a loop. */
  scale: f64 = 0
}

/** Far enough below 1 to vanish beside it, and far above the numbers too small to be normal. */
const LEAST_STEPS: f64 = -200 * STEPS_PER_DOUBLING

/** Fills a panel with γ from `count` points, a row each, to four targets, a lane each. */
export function fillSemivariances(
  panel: usize,
  variogram: Variogram,
  east: usize,
  north: usize,
  count: i32,
  targetsEast: usize,
  targetsNorth: usize,
): void {
  for (let half = 0; half < ROW_BYTES; half += 16) {
    const targetEast = v128.load(targetsEast + half)
    const targetNorth = v128.load(targetsNorth + half)
    for (let i = 0; i < count; i++) {
      const dx = f64x2.sub(v128.load64_splat(floatsFrom(east, i)), targetEast)
      const dy = f64x2.sub(v128.load64_splat(floatsFrom(north, i)), targetNorth)
      v128.store(rowOf(panel + half, i), f64x2.sqrt(addProduct(f64x2.mul(dx, dx), dy, dy)))
    }
  }
  toSemivariances(panel, rowOf(panel, count), variogram)
}

/** Writes γ from one place to each of `count` points. */
export function fillSemivariancesFrom(
  semivariances: usize,
  variogram: Variogram,
  east: usize,
  north: usize,
  count: i32,
  fromEast: f64,
  fromNorth: f64,
): void {
  for (let at = 0; at < count << 3; at += 16) {
    const dx = f64x2.sub(v128.load(east + at), f64x2.splat(fromEast))
    const dy = f64x2.sub(v128.load(north + at), f64x2.splat(fromNorth))
    v128.store(semivariances + at, f64x2.sqrt(addProduct(f64x2.mul(dx, dx), dy, dy)))
  }
  toSemivariances(semivariances, floatsFrom(semivariances, count), variogram)
}

/** Turns the distances from `start` up to `end` into γ, in place. The formulas are those of `semivariance`. */
export function toSemivariances(start: usize, end: usize, variogram: Variogram): void {
  const nugget = f64x2.splat(variogram.nugget)
  const sill = f64x2.splat(variogram.sill)
  const scale = v128.load64_splat(changetype<usize>(variogram), offsetof<Variogram>('scale'))
  const powers = changetype<usize>(variogram) + offsetof<Variogram>()
  const one = f64x2.splat(1)
  const least = f64x2.splat(LEAST_STEPS)
  const model = variogram.sill > 0 ? <i32>variogram.model : Model.Linear

  if (model === Model.Exponential) {
    for (let at = start; at < end; at += 16) {
      const steps = f64x2.pmax(least, f64x2.mul(v128.load(at), scale))
      replace(at, addProduct(nugget, sill, f64x2.sub(one, inline.always(exponential(steps, powers)))))
    }
  } else if (model === Model.Gaussian) {
    for (let at = start; at < end; at += 16) {
      const steps = f64x2.pmax(least, f64x2.mul(f64x2.mul(v128.load(at), v128.load(at)), scale))
      replace(at, addProduct(nugget, sill, f64x2.sub(one, inline.always(exponential(steps, powers)))))
    }
  } else if (model === Model.Spherical) {
    for (let at = start; at < end; at += 16) {
      const h = f64x2.pmin(one, f64x2.mul(v128.load(at), scale))
      const shape = f64x2.mul(h, addProduct(f64x2.splat(1.5), f64x2.splat(-0.5), f64x2.mul(h, h)))
      replace(at, addProduct(nugget, sill, shape))
    }
  } else if (model === Model.Power) {
    for (let at = start; at < end; at += 16) {
      const steps = f64x2.pmax(least, f64x2.mul(logarithm(v128.load(at)), scale))
      replace(at, addProduct(nugget, sill, inline.always(exponential(steps, powers))))
    }
  } else {
    const slope = model === Model.Linear ? sill : f64x2.splat(0)
    for (let at = start; at < end; at += 16) replace(at, addProduct(nugget, slope, v128.load(at)))
  }
}

/** Stores γ over the distance that it came from. It is 0 at no distance, whatever the nugget. */
function replace(distance: usize, gamma: v128): void {
  v128.store(distance, v128.and(gamma, f64x2.gt(v128.load(distance), f64x2.splat(0))))
}
