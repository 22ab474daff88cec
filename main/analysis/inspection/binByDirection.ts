import { fromStation } from '../../../common/geo/Points'
import { Random } from '../../../common/maths/random'
import type { ExpectedBin, Inspection } from '../../../common/results/Inspection'
import { semivariance } from '../../../common/results/variogram'
import type { AutoModel } from '../estimators/auto/AutoModel'
import { selectCells } from '../cells/selectCells'
import type { ModelBase } from '../estimators/StationModel'
import { shadowingOf } from '../propagation/trend'
import { MIN_PAIRS } from '../geostat/variogram/binVariogram'
import { autoResiduals, type Residuals } from './autoResiduals'

/** Above this many cells, the pairs are those within a seeded sample of this many. */
const MAX_CELLS = 2000
const SEED = 1
/** The squared cosines of 30° and 60°. */
const [ALONG, ACROSS] = [0.75, 0.25]
/** Pairs, and the sums of their distances, semivariances and expected semivariances. */
const SUMS = 4

/** What the model kriges, in equal bins of distance, as `binVariogram` lays them, beside what the model expects. */
export function binByDirection(
  model: ModelBase | AutoModel,
  bins: number,
  cutoffM: number,
): Inspection['byDirection'] {
  const sample = new Random(SEED).sample(model.cells.rssi.length, MAX_CELLS)
  const cells = fromStation(selectCells(model.cells, sample), model)
  const { east, north } = cells
  const { trend, variogram } = model.summary
  const { values, expected }: Residuals =
    'candidates' in model
      ? autoResiduals(model, cells)
      : { values: shadowingOf(cells, trend), expected: (_i, _j, metres) => semivariance(variogram, metres) }

  const [along, between, across] = [0, 1, 2].map(() => new Float64Array(SUMS * bins)) as [
    Float64Array,
    Float64Array,
    Float64Array,
  ]
  for (let i = 0; i < east.length; i++) {
    for (let j = 0; j < i; j++) {
      const dx = east[i]! - east[j]!
      const dy = north[i]! - north[j]!
      const distanceM = Math.sqrt(dx * dx + dy * dy)
      if (!(distanceM < cutoffM)) continue
      const rayX = east[i]! + east[j]!
      const rayY = north[i]! + north[j]!
      const alignment = ((dx * rayX + dy * rayY) / distanceM) ** 2 / (rayX * rayX + rayY * rayY)
      const sums = alignment > ALONG ? along : alignment < ACROSS ? across : between
      const at = SUMS * Math.floor((bins * distanceM) / cutoffM)
      sums[at]!++
      sums[at + 1]! += distanceM
      sums[at + 2]! += (values[i]! - values[j]!) ** 2 / 2
      sums[at + 3]! += expected(i, j, distanceM)
    }
  }
  const all = along.map((each, at) => each + between[at]! + across[at]!)
  return { all: meansOf(all), along: meansOf(along), across: meansOf(across) }
}

function meansOf(sums: Float64Array): ExpectedBin[] {
  return Array.from({ length: sums.length / SUMS }, (_, bin) => {
    const [pairs = 0, distances = 0, gammas = 0, expected = 0] = sums.subarray(SUMS * bin)
    return { lag: distances / pairs, gamma: gammas / pairs, pairs, expected: expected / pairs }
  }).filter(({ pairs }) => pairs >= MIN_PAIRS)
}
