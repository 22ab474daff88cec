import { mean, sum } from '../../../../common/maths/statistics'
import { notice, type Notice } from '../../../../common/messages/Notice'
import type { Variogram, VariogramBin } from '../../../../common/results/ModelSummary'
import { semivariance, VARIOGRAM_SHAPES } from '../../../../common/results/variogram'
import type { VariogramModel } from '../../../../common/stored/model'

/** Just inside the open interval from 0 to 2, where the power model is valid. */
const POWER_BOUNDS = [0.01, 1.99] as const

export const PARAMETER_COUNT: Record<VariogramModel, number> = {
  exponential: 3,
  gaussian: 3,
  spherical: 3,
  power: 3,
  linear: 2,
  nugget: 1,
}

/** The unweighted least-squares fit to at least as many bins as the model has parameters. */
export function fitVariogram(
  bins: VariogramBin[],
  model: VariogramModel,
): { variogram: Variogram; warnings: Notice[] } {
  if (PARAMETER_COUNT[model] < 3) return { variogram: fitAtRange(bins, model, 0), warnings: [] }

  const [low, high] = model === 'power' ? POWER_BOUNDS : [bins[0]!.lag / 10, bins.at(-1)!.lag * 10]
  const best = globalMinimum((range) => squaredError(bins, fitAtRange(bins, model, range)), low, high)
  const variogram = fitAtRange(bins, model, best)
  const range = Number(best.toPrecision(3))
  const warnings: Notice[] = []
  if (variogram.sill > 0 && (best < low * 1.001 || best > high * 0.999)) {
    if (model === 'power') warnings.push(notice('model.exponentAtBound', { range }))
    else warnings.push(notice(best < low * 1.001 ? 'model.rangeAtLower' : 'model.rangeAtUpper', { range }))
  }
  return { variogram, warnings }
}

function squaredError(bins: VariogramBin[], variogram: Variogram): number {
  return sum(bins.map(({ lag, gamma }) => (semivariance(variogram, lag) - gamma) ** 2))
}

/** With the range held, the model is linear in nugget and sill, so the best pair that is not negative is exact. */
function fitAtRange(bins: VariogramBin[], model: VariogramModel, range: number): Variogram {
  const shapes = bins.map(({ lag }) => VARIOGRAM_SHAPES[model](lag, range))
  const meanShape = mean(shapes)
  const meanGamma = mean(bins.map(({ gamma }) => gamma))
  const spread = sum(shapes.map((shape) => (shape - meanShape) ** 2))
  const rise = sum(shapes.map((shape, i) => (shape - meanShape) * (bins[i]!.gamma - meanGamma)))
  // A shape that is level over the bins, to rounding, cannot be told from a nugget.
  if (rise <= 0 || spread <= 1e-20 * meanShape ** 2) return { model, nugget: meanGamma, sill: 0, range }

  const sill = rise / spread
  const nugget = meanGamma - sill * meanShape
  if (nugget >= 0) return { model, nugget, sill, range }
  const throughZero = sum(shapes.map((shape, i) => shape * bins[i]!.gamma)) / sum(shapes.map((x) => x * x))
  return { model, nugget: 0, sill: throughZero, range }
}

const SCAN_STEPS = 400
const REFINE_STEPS = 60
const GOLDEN = (Math.sqrt(5) - 1) / 2

/** Where `cost` is least between two positive bounds: a scan on a log scale, then a search in every dip. */
function globalMinimum(cost: (x: number) => number, low: number, high: number): number {
  const scan = Array.from({ length: SCAN_STEPS + 1 }, (_, step) => low * (high / low) ** (step / SCAN_STEPS))
  const costs = scan.map(cost)
  const candidates = [low, high]
  costs.forEach((here, i) => {
    if (here < (costs[i - 1] ?? Infinity) && here <= (costs[i + 1] ?? Infinity))
      candidates.push(goldenSection(cost, scan[i - 1] ?? low, scan[i + 1] ?? high))
  })
  return candidates.reduce((best, candidate) => (cost(candidate) < cost(best) ? candidate : best))
}

function goldenSection(cost: (x: number) => number, low: number, high: number): number {
  for (let step = 0; step < REFINE_STEPS; step++) {
    const left = high - GOLDEN * (high - low)
    const right = low + GOLDEN * (high - low)
    if (cost(left) <= cost(right)) high = right
    else low = left
  }
  return (low + high) / 2
}
