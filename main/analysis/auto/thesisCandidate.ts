import { fitTrend } from '../trend/fitTrend'
import { shadowingOf } from '../trend/trendAt'
import { binVariogram } from '../variogram/binVariogram'
import { fitVariogram, PARAMETER_COUNT } from '../variogram/fitVariogram'
import type { Candidate } from './AutoModel'
import type { FieldShape } from './field/FieldShape'
import { cellsOf, type Observations } from './Observations'

const THESIS_BINNING = { bins: 15, cutoffM: null }

/** The thesis's trend and variogram, written as a shape with the radii of `like`. Null where it has none. */
export function thesisCandidate(observations: Observations, like: FieldShape): Candidate | null {
  const cells = cellsOf(observations)
  const { trend } = fitTrend(cells)
  const bins = binVariogram(cells, shadowingOf(cells, trend), THESIS_BINNING)
  if (bins.length < PARAMETER_COUNT.exponential) return null
  const { nugget, sill, range } = fitVariogram(bins, 'exponential').variogram
  if (nugget + sill === 0) return null
  const stationary = { floor: null, heightM: 0, stretch: 1, fading: 0, spreadPower: 0, noisePower: 0 }
  const shape = { ...like, ...stationary, nugget, sill, rangeM: range }
  return { name: 'thesis', shape, coefficients: [trend.pc, -trend.eta, 0], observations }
}
