import { addProduct, floatsFrom, getFloat, setFloat } from './memory'

/** Cells, and the equal bins that their pairs fall into. The width of a bin is one unit of the coordinates. */
@unmanaged
export class Pairs {
  east: usize = 0
  north: usize = 0
  count: i32 = 0
  values: usize = 0
  bins: i32 = 0
}

/**
 * Bins the pairs of every `items`th cell with those before it. Each item has its own count, sum of distances
 * and sum of squared differences for each bin, so that the totals do not depend on the threads.
 */
export function binPairs(item: i32, scratch: usize, pairs: Pairs, items: i32, totals: usize): void {
  const east = pairs.east
  const north = pairs.north
  const values = pairs.values
  const bins = pairs.bins
  // One more bin takes the pairs past the cutoff, which is quicker than a branch that cannot be predicted.
  const lastBin = f64x2.splat(<f64>bins)
  // Neighbouring cells mostly fall in one bin, so each lane has sums of its own, and need not wait for the other's.
  const second = floatsFrom(scratch, 3 * (bins + 1))
  memory.fill(scratch, 0, floatsFrom(0, 6 * (bins + 1)))
  for (let cell = item; cell < pairs.count; cell += items) {
    for (let other = 0; other < cell; other += 2) {
      const dx = differences(east, other, cell)
      const dy = differences(north, other, cell)
      const distance = f64x2.sqrt(addProduct(f64x2.mul(dx, dx), dy, dy))
      const difference = differences(values, other, cell)
      const square = f64x2.mul(difference, difference)
      const bin = i32x4.trunc_sat_f64x2_s_zero(f64x2.pmin(lastBin, distance))
      addPair(floatsFrom(scratch, 3 * i32x4.extract_lane(bin, 0)), v128.shuffle<f64>(distance, square, 0, 2))
      if (other + 1 < cell)
        addPair(floatsFrom(second, 3 * i32x4.extract_lane(bin, 1)), v128.shuffle<f64>(distance, square, 1, 3))
    }
  }
  for (let at = 0; at < 3 * bins; at++)
    setFloat(totals, 3 * bins * item + at, getFloat(scratch, at) + getFloat(second, at))
}

function differences(column: usize, other: i32, cell: i32): v128 {
  return f64x2.sub(v128.load(floatsFrom(column, other)), v128.load64_splat(floatsFrom(column, cell)))
}

function addPair(sums: usize, distanceAndSquare: v128): void {
  setFloat(sums, 0, getFloat(sums, 0) + 1)
  v128.store(sums, f64x2.add(v128.load(sums, 8), distanceAndSquare), 8)
}
