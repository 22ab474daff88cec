import type { Variogram } from '../../../common/data/ModelSummary'
import type { Candidate } from './AutoModel'
import { layOut } from './field/FieldShape'
import { slopeAt } from './field/Floor'
import { mean } from './statistics'

/** The stationary variogram nearest to a candidate: its variances in dB², averaged over its cells. */
export function typicalVariogram({ shape, observations }: Candidate, fadingShare: number): Variogram {
  const layout = layOut(shape, observations)
  const inDecibels = (variances: Float64Array) =>
    mean(variances.map((variance, i) => variance * slopeAt(shape.floor, observations.level[i]!) ** 2))
  return {
    model: 'exponential',
    nugget: inDecibels(layout.noiseScale) * (shape.nugget + shape.fading * fadingShare),
    sill: inDecibels(layout.spread.map((spread) => spread * spread)) * shape.sill,
    // At the pivot the range is `rangeM` across a ray and `rangeM / stretch` along it.
    range: shape.rangeM / Math.sqrt(shape.stretch),
  }
}
