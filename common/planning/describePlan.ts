import type { ColourScale } from '../colour/ColourScale'
import type { Delivery, LinkBudget } from '../data/Plan'
import { sum } from '../data/statistics'
import { formatLevel, formatNumber } from '../format'
import { notice, type Notice } from '../messages/Notice'
import type { Coverage } from './coverage'

/** For probabilities and delivery rates. */
export const PERCENT_SCALE: ColourScale = { ramp: 'success', low: 0, high: 100 }

function formatArea(squareMetres: number): string {
  if (squareMetres >= 1e6) return `${formatNumber(squareMetres / 1e6, 2)} km²`
  return squareMetres >= 1e4
    ? `${formatNumber(squareMetres / 1e4, 1)} ha`
    : `${formatNumber(squareMetres)} m²`
}

export function describeBudget({ sf, bandwidthKhz, sensitivityDbm }: LinkBudget): Notice {
  return notice('plan.sensitivity', { sf, bandwidthKhz, sensitivity: formatNumber(sensitivityDbm) })
}

export function coveredShare({ coveredM2, outlineM2 }: Coverage): number {
  return outlineM2 > 0 ? coveredM2 / outlineM2 : 0
}

export function describeCoverage(coverage: Coverage): Notice {
  return notice('plan.covered', {
    covered: formatArea(coverage.coveredM2),
    outline: formatArea(coverage.outlineM2),
    share: formatNumber(100 * coveredShare(coverage), 1),
    threshold: formatLevel(coverage.thresholdDbm),
    confidence: 100 * coverage.confidence,
  })
}

export function deliveryPercent({ received, lost }: Delivery): Float64Array {
  return Float64Array.from(received, (count, cell) => (100 * count) / (count + lost[cell]!))
}

export function describeDelivery(delivery: Delivery): Notice {
  const [received, lost] = [sum(delivery.received), sum(delivery.lost)]
  const share = formatNumber((100 * received) / (received + lost), 1)
  return notice('plan.delivered', { received, due: received + lost, share })
}
