import { copyStrided, floatsFrom, GROUP, laneOf, LANES, padded, panelOf } from './memory'
import { solveBackward, solveForward } from './triangular'

/** Solves a group of the `count` vectors of `size` values in place: by `L`, and then by `Lᵀ` if `fully`. */
export function solveVectors(
  item: i32,
  scratch: usize,
  factor: usize,
  size: i32,
  vectors: usize,
  count: i32,
  fully: bool,
): void {
  const length = padded(size)
  const first = item * GROUP * LANES
  const taken = min(GROUP * LANES, count - first)
  const panels = (taken + 3) / LANES
  memory.fill(scratch, 0, panelOf(0, panels, length))
  for (let i = 0; i < taken; i++)
    copyStrided(laneOf(scratch, i, length), LANES, floatsFrom(vectors, (first + i) * size), 1, size)
  solveForward(factor, length, scratch, panels)
  if (fully) solveBackward(factor, length, scratch, panels)
  for (let i = 0; i < taken; i++)
    copyStrided(floatsFrom(vectors, (first + i) * size), 1, laneOf(scratch, i, length), LANES, size)
}
