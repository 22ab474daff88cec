import type { Engine } from '../kernels/Engine'
import type { Address } from '../kernels/Kernels'
import type { Triangle } from '../linear/triangle'
import type { Field } from './Kriging'
import { putVariogram } from './putVariogram'

export interface System {
  address: Address
  triangle: Triangle
}

/** The `System` record of assembly/system.ts, for a factor that is or will be at `factor`. */
export function putSystem(
  { arena, kernels }: Engine,
  { points, variogram, noise }: Field,
  factor: Address,
): System {
  const [east, north, count] = arena.putPoints(points)
  const noises = arena.put(noise ?? new Float64Array(count))
  const offsets = arena.reserveFloats(count)
  const address = arena.putInts([count, putVariogram(arena, variogram), east, north, noises, offsets, factor])
  kernels.fillOffsets(address)
  return { address, triangle: { address: factor, size: count - 1 } }
}
