import { formatLevel, formatNumber } from '../format'
import { LocalFrame } from '../geo/LocalFrame'
import { roundTo } from '../maths/statistics'
import { notice } from '../messages/Notice'
import { isByMargin } from '../results/Coverage'
import { deliveryPercent, type Delivery } from '../results/Delivery'
import { unitOf } from '../results/LinkBudget'
import type { NextPlaces, SiteEstimates } from '../results/planning'
import type { Table } from './Table'

const POSITION = [
  { id: 'lat', title: notice('planning.column.lat'), decimals: 6 },
  { id: 'lon', title: notice('planning.column.lon'), decimals: 6 },
]

/** `withStations` adds each site's best and second station, which say little where there is only one. */
export function sitesTable(
  { sites, budget, level }: SiteEstimates,
  withStations = sites.some(({ second }) => second),
): Table {
  const ofStations: Table['columns'] = [
    { id: 'best_station', title: notice('network.column.best') },
    { id: 'best_heard_percent', title: notice('network.column.heard'), decimals: 0 },
    { id: 'second_station', title: notice('network.column.second') },
    {
      id: 'second_rssi_dbm',
      title: notice('network.column.secondLevel', { unit: unitOf(level) }),
      decimals: 1,
    },
    { id: 'second_heard_percent', title: notice('network.column.secondHeard'), decimals: 0 },
    { id: 'any_heard_percent', title: notice('network.column.anyHeard'), decimals: 0 },
  ]
  const columns = [
    { id: 'name', title: notice('planning.column.site') },
    ...POSITION,
    { id: 'distance_m', title: notice('planning.column.distance'), decimals: 0 },
    { id: 'crossed_m', title: notice('planning.column.crossed'), decimals: 0 },
    { id: 'rssi_dbm', title: notice('map.legend.rssi'), decimals: 1 },
    { id: 'low_dbm', title: notice('planning.column.low'), decimals: 1 },
    { id: 'high_dbm', title: notice('planning.column.high'), decimals: 1 },
    { id: 'margin_db', title: notice('planning.column.margin'), decimals: 1 },
    { id: 'probability_percent', title: notice('planning.column.probability'), decimals: 0 },
    ...(withStations ? ofStations : []),
  ]
  const rows = sites.map(
    ({ name, lat, lon, distanceM, crossedM, rssi, low, high, best, second, ...site }) => {
      const own = [
        name,
        lat,
        lon,
        distanceM,
        crossedM,
        rssi,
        low,
        high,
        site.marginDb,
        100 * site.probability,
      ]
      const ofSecond = second ? [second.name, second.level, 100 * second.heard] : [null, null, null]
      return withStations ? [...own, best.name, 100 * best.heard, ...ofSecond, 100 * site.anyHeard] : own
    },
  )
  const shown = (dbm: number) => formatLevel(roundTo(dbm, 1))
  const note = isByMargin(budget)
    ? notice('planning.sitesNoteByMargin', { margin: budget.fadeMarginDb! })
    : notice('planning.sitesNote', {
        sensitivity: shown(budget.sensitivityDbm),
        threshold: shown(budget.thresholdDbm),
      })
  return { name: 'sites', title: notice('planning.sites'), columns, rows, note }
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
