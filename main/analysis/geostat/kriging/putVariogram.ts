import type { Variogram } from '../../../../common/results/ModelSummary'
import { VARIOGRAM_MODELS, type VariogramModel } from '../../../../common/stored/model'
import type { Arena } from '../kernels/Arena'
import type { Address } from '../kernels/Kernels'

/** assembly/elementary.ts counts in steps of this fraction of a doubling. */
const STEPS = 256
const POWERS_OF_TWO = Array.from({ length: STEPS }, (_, step) => 2 ** (step / STEPS))

const SCALES: Record<VariogramModel, (range: number) => number> = {
  exponential: (range) => -(STEPS * Math.LOG2E) / range,
  gaussian: (range) => -(STEPS * Math.LOG2E) / range ** 2,
  spherical: (range) => 1 / range,
  power: (exponent) => STEPS * exponent,
  linear: () => 1,
  nugget: () => 0,
}

/** About what one value of a variogram costs, for deciding whether a job is worth sharing. */
export const SEMIVARIANCE_FLOPS = 40

/** The `Variogram` record of assembly/variogram.ts. */
export function putVariogram(arena: Arena, { model, nugget, sill, range }: Variogram): Address {
  return arena.put([VARIOGRAM_MODELS.indexOf(model), nugget, sill, SCALES[model](range), ...POWERS_OF_TWO])
}
