import { floatsFrom, getFloat, setFloat } from './memory'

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
  memory.fill(scratch, 0, floatsFrom(0, 3 * (bins + 1)))
  for (let cell = item; cell < pairs.count; cell += items) {
    const cellEast = getFloat(east, cell)
    const cellNorth = getFloat(north, cell)
    const value = getFloat(values, cell)
    for (let other = 0; other < cell; other++) {
      const dx = getFloat(east, other) - cellEast
      const dy = getFloat(north, other) - cellNorth
      const distance = Math.sqrt(dx * dx + dy * dy)
      const difference = getFloat(values, other) - value
      const bin = i32x4.extract_lane(
        i32x4.trunc_sat_f64x2_s_zero(f64x2.pmin(lastBin, f64x2.splat(distance))),
        0,
      )
      const sums = floatsFrom(scratch, 3 * bin)
      setFloat(sums, 0, getFloat(sums, 0) + 1)
      setFloat(sums, 1, getFloat(sums, 1) + distance)
      setFloat(sums, 2, getFloat(sums, 2) + difference * difference)
    }
  }
  memory.copy(floatsFrom(totals, 3 * bins * item), scratch, floatsFrom(0, 3 * bins))
}
