import { formatNumber } from '../format'
import { notice, type Notice } from '../messages/Notice'
import type { StandardModel } from '../stored/model'
import type { Limit, StandardLink } from './methods'
import type { Trend } from './ModelSummary'

/** How well the trend fits the cells. */
export interface TrendFit extends Trend {
  /** The standard deviation of the cells about it, in dB. Null under three cells. */
  sigma: number | null
  /** The share of the cells' variance that it explains. Null where they do not vary. */
  r2: number | null
  /** The standard error of `eta`, allowing for correlated residuals. Null where the cells give no variogram. */
  etaError: number | null
}

/** The survey as a propagation paper shows it. The path loss is `link.sourceDbm` less the level. */
export interface PathLoss {
  trend: TrendFit
  link: StandardLink
  /** For each cell. A residual is the level less the trend. */
  distancesM: Float64Array
  lossDb: Float64Array
  residualsDb: Float64Array
  standard: { method: StandardModel; outsideRange: Limit[]; curve: [distanceM: number, lossDb: number][] }[]
}

export function describeTrendFit({ eta, etaError, sigma, r2 }: TrendFit): Notice {
  return notice('pathLoss.fit', {
    eta: formatNumber(eta, 2) + (etaError === null ? '' : ` ± ${formatNumber(etaError, 2)}`),
    sigma: formatNumber(sigma, 1),
    r2: formatNumber(r2, 2),
  })
}
