import type { VariogramModel } from '../stored/model'
import type { Variogram } from './ModelSummary'

const RANGES_TO_LEVEL: Partial<Record<VariogramModel, number>> = {
  exponential: 3,
  gaussian: Math.sqrt(3),
  spherical: 1,
}

/** Where the variogram reaches 95% of its sill (all of it, if spherical). Null where it never levels off. */
export function practicalRangeM({ model, sill, range }: Variogram): number | null {
  const factor = RANGES_TO_LEVEL[model]
  return factor === undefined || sill === 0 ? null : factor * range
}
