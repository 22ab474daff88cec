import type { Variogram } from '../../../common/data/ModelSummary'
import { mean, meanSquare } from '../../../common/data/statistics'
import type { Candidate } from './AutoModel'
import { layOut } from './field/FieldShape'

/** The stationary variogram nearest to a candidate with no floor: its variances, averaged over its cells. */
export function typicalVariogram({ shape, observations }: Candidate, fadingShare: number): Variogram {
  const layout = layOut(shape, observations)
  return {
    model: 'exponential',
    nugget: mean(layout.noiseScale) * (shape.nugget + shape.fading * fadingShare),
    sill: meanSquare(layout.spread) * shape.sill,
    // At the pivot the range is `rangeM` across a ray and `rangeM / stretch` along it.
    range: shape.rangeM / Math.sqrt(shape.stretch),
  }
}
