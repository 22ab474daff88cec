import type { Points } from '../../../../common/geo/Points'
import { rangeOf } from '../../../../common/maths/statistics'
import { notice, type Notice } from '../../../../common/messages/Notice'
import { userError } from '../../../../common/messages/UserError'
import type { Variogram, VariogramBin } from '../../../../common/results/ModelSummary'
import { semivariance } from '../../../../common/results/variogram'
import type { ModelSettings, VariogramModel } from '../../../../common/stored/model'
import { largestDistanceM, strayWarnings } from '../../cells/extent'
import { distancesToNeighbour } from '../kriging/PointTree'
import { MIN_PAIRS } from './binVariogram'
import { fitVariogram, PARAMETER_COUNT } from './fitVariogram'

/** Shares of γ across the survey: below the first a Gaussian model has no nugget, and is given the second. */
const NEGLIGIBLE_NUGGET = 1e-4
const STEADYING_NUGGET = 0.01

interface Choice {
  variogram: Variogram
  warnings: Notice[]
}

/** The variogram to krige with: the one set by hand or the fitted one, with whatever a user should know of it. */
export function chooseVariogram(points: Points, bins: VariogramBin[], settings: ModelSettings): Choice {
  const { variogramModel: model, fixedVariogram } = settings
  const choice = fixedVariogram ? checked({ model, ...fixedVariogram }) : fitted(points, bins, model)
  const { variogram, warnings } = choice
  if (variogram.sill === 0) return { variogram, warnings: [...warnings, notice('model.pureNugget')] }
  return model === 'gaussian' ? steadied(choice, points) : choice
}

function fitted(points: Points, bins: VariogramBin[], model: VariogramModel): Choice {
  const needed = PARAMETER_COUNT[model]
  if (bins.length >= needed) return fitVariogram(bins, model)
  const [strays] = strayWarnings(points)
  if (strays) throw userError('model.noBinsForStrays', { strays })
  const cells = points.east.length
  throw userError('model.tooFewPairs', { cells, bins: bins.length, needed, pairs: MIN_PAIRS })
}

function checked(given: Variogram): Choice {
  const { model, nugget, range } = given
  const sill = model === 'nugget' ? 0 : given.sill
  const hasRange = PARAMETER_COUNT[model] === 3
  if (nugget + sill === 0) throw userError('model.zeroVariogram')
  if (model === 'power' && !(range > 0 && range < 2)) throw userError('model.badExponent', { range })
  if (hasRange && range === 0) throw userError('model.zeroRange')
  return { variogram: { model, nugget, sill, range: hasRange ? range : 0 }, warnings: [] }
}

/** Without a nugget, a Gaussian system of cells within range of each other is singular to rounding. */
function steadied(choice: Choice, points: Points): Choice {
  const { variogram, warnings } = choice
  const scale = semivariance(variogram, largestDistanceM(points))
  if (variogram.nugget >= NEGLIGIBLE_NUGGET * scale) return choice
  if (rangeOf(distancesToNeighbour(points))[0] >= variogram.range) return choice
  const nugget = STEADYING_NUGGET * scale
  return {
    variogram: { ...variogram, nugget },
    warnings: [...warnings, notice('model.nuggetAdded', { nugget: nugget.toPrecision(3) })],
  }
}
