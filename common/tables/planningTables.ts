import { formatLevel, formatNumber } from '../format'
import { LocalFrame } from '../geo/LocalFrame'
import { notice } from '../messages/Notice'
import { deliveryPercent, type Delivery } from '../results/Delivery'
import type { LinkBudget } from '../results/LinkBudget'
import type { NextPlaces, SiteEstimate } from '../results/planning'
import type { Table } from './Table'

const POSITION = [
  { id: 'lat', title: notice('planning.column.lat'), decimals: 6 },
  { id: 'lon', title: notice('planning.column.lon'), decimals: 6 },
]

export function sitesTable(sites: SiteEstimate[], { sensitivityDbm, thresholdDbm }: LinkBudget): Table {
  return {
    name: 'sites',
    title: notice('planning.sites'),
    columns: [
      { id: 'name', title: notice('planning.column.site') },
      ...POSITION,
      { id: 'distance_m', title: notice('planning.column.distance'), decimals: 0 },
      { id: 'crossed_m', title: notice('planning.column.crossed'), decimals: 0 },
      { id: 'rssi_dbm', title: notice('map.legend.rssi'), decimals: 1 },
      { id: 'low_dbm', title: notice('planning.column.low'), decimals: 1 },
      { id: 'high_dbm', title: notice('planning.column.high'), decimals: 1 },
      { id: 'margin_db', title: notice('planning.column.margin'), decimals: 1 },
      { id: 'probability_percent', title: notice('planning.column.probability'), decimals: 0 },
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
    note: notice('planning.sitesNote', {
      sensitivity: formatLevel(sensitivityDbm),
      threshold: formatLevel(thresholdDbm),
    }),
  }
}

export function nextTable({ sdBefore, places }: NextPlaces): Table {
  return {
    name: 'where-next',
    title: notice('planning.next'),
    columns: [
      { id: 'rank', title: notice('planning.column.rank'), decimals: 0 },
      ...POSITION,
      { id: 'area_sd_db', title: notice('planning.column.sdAfter'), decimals: 2 },
    ],
    rows: places.map(({ lat, lon, sdAfter }, index) => [index + 1, lat, lon, sdAfter]),
    note: notice('planning.nextNote', { sd: formatNumber(sdBefore, 2) }),
  }
}

export function deliveryTable(delivery: Delivery): Table {
  const frame = new LocalFrame(delivery.origin)
  return {
    name: 'delivery',
    title: notice('planning.delivery'),
    columns: [
      ...POSITION,
      { id: 'received', title: notice('planning.column.received'), decimals: 0 },
      { id: 'lost', title: notice('planning.column.lost'), decimals: 0 },
      { id: 'delivery_percent', title: notice('planning.legend.delivery'), decimals: 1 },
    ],
    rows: Array.from(deliveryPercent(delivery), (percent, cell) => {
      const { lat, lon } = frame.toLatLon(delivery.east[cell]!, delivery.north[cell]!)
      return [lat, lon, delivery.received[cell]!, delivery.lost[cell]!, percent]
    }),
  }
}
