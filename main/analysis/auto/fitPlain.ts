import type { Progress } from '../../../common/Progress'
import type { Blend } from './AutoModel'
import { fitShape } from './field/fitShape'
import { ShapeSpace } from './field/ShapeSpace'
import type { Evidence } from './gatherEvidence'

/** The variance is widened by this many parts in the number of cells, for what the fit itself has wrong. */
const FIT_UNCERTAINTY = 20

/** For too few cells to choose anything: one stationary field, which leans on the priors. */
export function fitPlain({ observations, estimated, cellM }: Evidence, progress: Progress): Blend {
  const space = new ShapeSpace(estimated, cellM)
  const { shape, coefficients } = fitShape(observations, { space, freedom: 'plain', progress })
  return {
    candidates: [{ name: 'all', shape, coefficients, observations }],
    weights: [1],
    varianceScale: 1 + FIT_UNCERTAINTY / observations.level.length,
  }
}
