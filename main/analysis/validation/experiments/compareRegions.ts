import type { Points } from '../../../../common/geo/Points'
import { rootMeanSquare } from '../../../../common/maths/statistics'
import type { RegionDifference } from '../../../../common/results/ExperimentResult'
import { differenceInterval, spatialBlocks } from '../blockBootstrap'

/** Every pair of some regions, whose errors are at the same places. */
export function compareRegions<Name extends string>(
  regions: { region: Name; errors: Float64Array }[],
  places: Points,
): RegionDifference<Name>[] {
  const blocks = spatialBlocks(places)
  return regions.flatMap((first, index) =>
    regions.slice(index + 1).map((second) => ({
      region: first.region,
      against: second.region,
      difference: rootMeanSquare(first.errors) - rootMeanSquare(second.errors),
      interval: differenceInterval(first.errors, second.errors, blocks),
    })),
  )
}
