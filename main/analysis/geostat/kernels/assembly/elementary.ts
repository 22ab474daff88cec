import { addProduct } from './memory'

/** `exponential` counts in steps of this fraction of a doubling. */
export const STEPS_PER_DOUBLING = 256
/** Adding it leaves the nearest whole number in the low bits of the sum. */
const ROUNDER: f64 = 6755399441055744
const STEP: f64 = Math.LN2 / STEPS_PER_DOUBLING

/**
 * `2^(steps / 256)` to within rounding, for results that are normal numbers. `powers` holds the 256 values
 * of one doubling, and a quartic bridges the half step to the nearest of them.
 */
export function exponential(steps: v128, powers: usize): v128 {
  const rounded = f64x2.add(steps, f64x2.splat(ROUNDER))
  const rest = f64x2.sub(steps, f64x2.sub(rounded, f64x2.splat(ROUNDER)))
  let nearest = v128.load64_zero(powers + ((i32x4.extract_lane(rounded, 0) & 255) << 3))
  nearest = v128.load64_lane(powers + ((i32x4.extract_lane(rounded, 2) & 255) << 3), nearest, 1)
  nearest = i64x2.add(nearest, i64x2.shl(i64x2.shr_u(rounded, 8), 52))

  const square = f64x2.mul(rest, rest)
  const lower = addProduct(f64x2.splat(STEP), rest, f64x2.splat((STEP * STEP) / 2))
  const upper = addProduct(
    f64x2.splat((STEP * STEP * STEP) / 6),
    rest,
    f64x2.splat((STEP * STEP * STEP * STEP) / 24),
  )
  return addProduct(nearest, f64x2.mul(nearest, rest), addProduct(lower, square, upper))
}

const BITS_OF_ROOT_HALF: i64 = reinterpret<i64>(Math.SQRT1_2)
const SERIES_TERMS = 10

/** `log2(x)` to within rounding, for positive normal numbers, by the series of `artanh((m − 1) / (m + 1))`. */
export function logarithm(x: v128): v128 {
  const exponent = i64x2.shr_s(i64x2.sub(x, i64x2.splat(BITS_OF_ROOT_HALF)), 52)
  const mantissa = i64x2.sub(x, i64x2.shl(exponent, 52))
  const ratio = f64x2.div(f64x2.sub(mantissa, f64x2.splat(1)), f64x2.add(mantissa, f64x2.splat(1)))
  const square = f64x2.mul(ratio, ratio)
  let series = f64x2.splat(0)
  for (let odd = 2 * SERIES_TERMS - 1; odd > 0; odd -= 2)
    series = addProduct(f64x2.splat(1 / <f64>odd), series, square)
  const whole = f64x2.sub(i64x2.add(exponent, f64x2.splat(ROUNDER)), f64x2.splat(ROUNDER))
  return addProduct(whole, f64x2.mul(ratio, f64x2.splat(2 * Math.LOG2E)), series)
}
