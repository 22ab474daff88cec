import { formatNumber } from '../format'
import type { LatLon } from '../geo/LatLon'
import type { Points } from '../geo/Points'
import { sum } from '../maths/statistics'
import { notice, type Notice } from '../messages/Notice'

/** The centres of the cells in which beacons were due, and what became of them. */
export interface Delivery extends Points {
  origin: LatLon
  sizeM: number
  received: Uint32Array
  lost: Uint32Array
  /** How many of the lost were derived from gaps in a counter. */
  derived?: number
}

export function deliveryPercent({ received, lost }: Delivery): Float64Array {
  return Float64Array.from(received, (count, cell) => (100 * count) / (count + lost[cell]!))
}

export function describeDelivery(delivery: Delivery): Notice {
  const [received, lost] = [sum(delivery.received), sum(delivery.lost)]
  const share = formatNumber((100 * received) / (received + lost), 1)
  const arrived = notice('planning.delivered', { received, due: received + lost, share })
  return delivery.derived
    ? notice('planning.deliveredByCounter', { arrived, count: delivery.derived })
    : arrived
}
