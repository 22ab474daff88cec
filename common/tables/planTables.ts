import { type Delivery, type LinkBudget, type NextPlaces, type SiteEstimate } from '../data/Plan'
import { formatLevel, formatNumber } from '../format'
import { LocalFrame } from '../geo/LocalFrame'
import { notice } from '../messages/Notice'
import { deliveryPercent } from '../planning/describePlan'
import type { Table } from './Table'

const POSITION = [
  { id: 'lat', title: notice('plan.column.lat'), decimals: 6 },
  { id: 'lon', title: notice('plan.column.lon'), decimals: 6 },
]

export function sitesTable(sites: SiteEstimate[], { sensitivityDbm, thresholdDbm }: LinkBudget): Table {
  return {
    name: 'sites',
    title: notice('plan.sites'),
    columns: [
      { id: 'name', title: notice('plan.column.site') },
      ...POSITION,
      { id: 'distance_m', title: notice('plan.column.distance'), decimals: 0 },
      { id: 'crossed_m', title: notice('plan.column.crossed'), decimals: 0 },
      { id: 'rssi_dbm', title: notice('map.legend.rssi'), decimals: 1 },
      { id: 'low_dbm', title: notice('plan.column.low'), decimals: 1 },
      { id: 'high_dbm', title: notice('plan.column.high'), decimals: 1 },
      { id: 'margin_db', title: notice('plan.column.margin'), decimals: 1 },
      { id: 'probability_percent', title: notice('plan.column.probability'), decimals: 0 },
    ],
    rows: sites.map(({ name, lat, lon, distanceM, crossedM, rssi, low, high, marginDb, probability }) => [
      name,
      lat,
      lon,
      distanceM,
      crossedM,
      rssi,
      low,
      high,
      marginDb,
      100 * probability,
    ]),
    note: notice('plan.sitesNote', {
      sensitivity: formatNumber(sensitivityDbm),
      threshold: formatLevel(thresholdDbm),
    }),
  }
}

export function nextTable({ sdBefore, places }: NextPlaces): Table {
  return {
    name: 'where-next',
    title: notice('plan.next'),
    columns: [
      { id: 'rank', title: notice('plan.column.rank'), decimals: 0 },
      ...POSITION,
      { id: 'area_sd_db', title: notice('plan.column.sdAfter'), decimals: 2 },
    ],
    rows: places.map(({ lat, lon, sdAfter }, index) => [index + 1, lat, lon, sdAfter]),
    note: notice('plan.nextNote', { sd: formatNumber(sdBefore, 2) }),
  }
}

export function deliveryTable(delivery: Delivery): Table {
  const frame = new LocalFrame(delivery.station)
  return {
    name: 'delivery',
    title: notice('plan.delivery'),
    columns: [
      ...POSITION,
      { id: 'received', title: notice('plan.column.received'), decimals: 0 },
      { id: 'lost', title: notice('plan.column.lost'), decimals: 0 },
      { id: 'delivery_percent', title: notice('plan.legend.delivery'), decimals: 1 },
    ],
    rows: Array.from(deliveryPercent(delivery), (percent, cell) => {
      const { lat, lon } = frame.toLatLon(delivery.east[cell]!, delivery.north[cell]!)
      return [lat, lon, delivery.received[cell]!, delivery.lost[cell]!, percent]
    }),
  }
}
