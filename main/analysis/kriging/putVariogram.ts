import type { Variogram } from '../../../common/data/ModelSummary'
import { VARIOGRAM_MODELS } from '../../../common/stored/model'
import type { Arena } from '../kernels/Arena'
import type { Address } from '../kernels/Kernels'

const POWERS_OF_TWO = Array.from({ length: 256 }, (_, step) => 2 ** (step / 256))

/** About what one value of a variogram costs, for deciding whether a job is worth sharing. */
export const SEMIVARIANCE_FLOPS = 40

/** The `Variogram` record of assembly/variogram.ts. */
export function putVariogram(arena: Arena, { model, nugget, sill, range }: Variogram): Address {
  return arena.put([VARIOGRAM_MODELS.indexOf(model), nugget, sill, range, ...POWERS_OF_TWO])
}
