import { formatLevel, formatNumber } from '../format'
import type { LatLon } from '../geo/LatLon'
import { LocalFrame } from '../geo/LocalFrame'
import { verticesOf } from '../geo/Points'
import { roundTo } from '../maths/statistics'
import { notice, type PlainKey } from '../messages/Notice'
import { isByMargin } from '../results/Coverage'
import { deliveryPercent, type Delivery } from '../results/Delivery'
import { unitOf } from '../results/LinkBudget'
import type { NextPlaces, SiteEstimate, SiteEstimates } from '../results/planning'
import type { Proposal } from '../results/StationPlan'
import type { Level } from '../stored/model'
import { describeStation, type StationOverview } from '../survey/StationOverview'
import {
  numberColumn,
  tableOf,
  textColumn,
  withoutEmptyColumns,
  type FieldColumn,
  type Table,
  type TableCell,
} from './Table'

export const POSITION: FieldColumn<Partial<LatLon>>[] = [
  numberColumn('lat', 'planning.column.lat', 6, ({ lat }) => lat),
  numberColumn('lon', 'planning.column.lon', 6, ({ lon }) => lon),
]
export const RANK = numberColumn('rank', 'planning.column.rank', 0, (_: unknown, index) => index + 1)

type SiteColumn = FieldColumn<SiteEstimate>

export const yesNo = (value: boolean) => (value ? 'yes' : 'no')
const percent = (id: string, title: PlainKey, of: (site: SiteEstimate) => number | undefined): SiteColumn =>
  numberColumn(`${id}_percent`, title, 0, (site) => of(site) && 100 * of(site)!)

const LEVEL_COLUMNS: SiteColumn[] = [
  textColumn('name', 'planning.column.site', (site) => site.name),
  ...POSITION,
  numberColumn('distance_m', 'planning.column.distance', 0, (site) => site.distanceM),
  numberColumn('crossed_m', 'planning.column.crossed', 0, (site) => site.crossedM),
  numberColumn('rssi_dbm', 'chart.axis.rssi', 1, (site) => site.rssi),
  numberColumn('low_dbm', 'planning.column.low', 1, (site) => site.low),
  numberColumn('high_dbm', 'planning.column.high', 1, (site) => site.high),
  numberColumn('margin_db', 'planning.column.margin', 1, (site) => site.marginDb),
  percent('probability', 'planning.column.probability', (site) => site.probability),
]

const stationColumns = (level: Level): SiteColumn[] => [
  textColumn('best_station', 'network.column.best', ({ best }) => best.name),
  percent('best_heard', 'network.column.heard', ({ best }) => best.heard),
  textColumn('second_station', 'network.column.second', ({ second }) => second?.name),
  numberColumn(
    'second_rssi_dbm',
    notice('network.column.secondLevel', { unit: unitOf(level) }),
    1,
    ({ second }) => second?.level,
  ),
  percent('second_heard', 'network.column.secondHeard', ({ second }) => second?.heard),
  percent('any_heard', 'network.column.anyHeard', (site) => site.anyHeard),
]

const verdictColumns = (word: (served: boolean) => TableCell): SiteColumn[] => [
  textColumn('served', 'sites.column.served', (site) => word(site.served)),
  numberColumn('lowest_sf', 'sites.column.lowestSf', 0, (site) => site.lowestSf),
]

const BUDGET_COLUMNS: SiteColumn[] = [
  percent('uplink', 'sites.column.uplink', (site) => site.uplink),
  percent('downlink', 'sites.column.downlink', (site) => site.downlink),
  numberColumn('air_time_ms', 'sites.column.airTime', 0, (site) => site.airTimeMs),
  textColumn('best_label', 'sites.column.bestLabel', ({ best }) => best.label),
  textColumn('second_label', 'sites.column.secondLabel', ({ second }) => second?.label),
  numberColumn('nearest_measured_m', 'sites.column.measured', 0, (site) => site.measuredM),
  textColumn('far_from_survey', 'sites.column.far', (site) => yesNo(site.far || site.measuredM === null)),
  numberColumn('height', 'placement.column.height', 1, (site) => site.heightM),
  textColumn('install', 'budget.field.install', ({ device }) => device.install),
  numberColumn('entry_loss_db', 'sites.column.entry', 1, ({ device }) => device.entry.meanDb),
  numberColumn('loss_db', 'sites.column.loss', 1, (site) => site.lossDb),
  numberColumn('power_dbm', 'sites.column.power', 1, ({ device }) => device.powerDbm),
  numberColumn('gain_dbi', 'sites.column.gain', 1, ({ device }) => device.gainDb),
]

/** For a page. The best and the second station say little where there is only one. */
export function sitesTable(estimates: SiteEstimates): Table {
  const several = estimates.sites.some(({ second }) => second)
  return tableOfSites(estimates, [
    ...LEVEL_COLUMNS,
    ...(several ? stationColumns(estimates.level) : []),
    ...verdictColumns((served) => notice(served ? 'sites.served' : 'sites.unserved')),
  ])
}

/** Rounded to the nearest, a site that just fails would show the probability that is asked for. */
export const wholePercent = (probability: number) => Math.floor(100 * probability)

/** For a customer: the verdicts and their stations, named as on the map, with the unserved sites first. */
export function verdictsTable(
  estimates: SiteEstimates,
  stations: StationOverview[],
  proposals: Proposal[],
): Table {
  const sites = estimates.sites.toSorted((a, b) => Number(a.served) - Number(b.served))
  const [served, lowestSf] = verdictColumns((yes) => notice(yes ? 'sites.served' : 'sites.unserved'))
  const usual = (wanted: string) => [...LEVEL_COLUMNS, ...BUDGET_COLUMNS].find(({ id }) => id === wanted)!
  const labelOf = (name: string) =>
    stations.find((each) => each.name === name)?.label || notice('map.station')
  const columns: SiteColumn[] = [
    usual('name'),
    served!,
    { ...usual('probability_percent'), of: ({ probability }) => wholePercent(probability) },
    usual('margin_db'),
    lowestSf!,
    usual('air_time_ms'),
    { ...usual('install'), of: ({ device }) => notice(`install.${device.install}`) },
    ...(['best', 'second'] as const).map((rank): SiteColumn => ({
      id: `${rank}_station`,
      title: notice(`network.column.${rank}`),
      of: (site) => site[rank] && labelOf(site[rank].name),
    })),
    numberColumn('proposal', 'plan.column.proposal', 0, (site) =>
      site.served ? null : proposals.findIndex(({ serves }) => serves.includes(site.name)) + 1 || null,
    ),
  ]
  const note = notice('plan.sitesNote')
  return withoutEmptyColumns({
    name: 'sites',
    title: notice('planning.sites'),
    ...tableOf(sites, columns),
    note,
  })
}

/** For a customer: where each station is, and what is known of its antenna. */
export function planStationsTable(stations: StationOverview[], sites?: SiteEstimate[]): Table {
  const columns: FieldColumn<StationOverview>[] = [
    textColumn('station', 'map.station', describeStation),
    textColumn('id', 'plan.column.id', ({ name, label }) => (name === label ? null : name)),
    { ...POSITION[0]!, of: ({ position }) => position?.lat },
    { ...POSITION[1]!, of: ({ position }) => position?.lon },
    numberColumn('height_m', 'placement.column.height', 1, ({ antenna }) => antenna.heightM),
    numberColumn('gain_dbi', 'sites.column.gain', 1, ({ antenna }) => antenna.gainDbi),
    numberColumn('power_dbm', 'sites.column.power', 1, ({ antenna }) => antenna.powerDbm),
    numberColumn('azimuth', 'plan.column.azimuth', 0, ({ antenna }) => antenna.bearingDeg),
    numberColumn(
      'sites_served',
      'plan.column.bestFor',
      0,
      ({ name }) => sites?.filter(({ served, best }) => served && best.name === name).length,
    ),
  ]
  const title = notice('network.stations')
  return withoutEmptyColumns({ name: 'stations', title, ...tableOf(stations, columns) })
}

/** For a file: every figure, and then the user's own columns. One whose name is taken gets `_input` after it. */
export function fullSitesTable(estimates: SiteEstimates): Table {
  const columns = [
    ...LEVEL_COLUMNS,
    ...stationColumns(estimates.level),
    ...verdictColumns(yesNo),
    ...BUDGET_COLUMNS,
  ]
  for (const name of new Set(estimates.sites.flatMap((site) => site.columns?.map(([own]) => own) ?? []))) {
    let id = name
    while (columns.some((column) => column.id === id)) id += '_input'
    const of = (site: SiteEstimate) => asTyped(site.columns?.find(([own]) => own === name)?.[1])
    columns.push({ id, title: notice('sites.column.own', { name: id }), of })
  }
  return tableOfSites(estimates, columns)
}

/** As text, a negative number would be marked as a possible formula. */
const asTyped = (text?: string) =>
  text?.startsWith('-') && text.length <= 11 && String(Number(text)) === text ? Number(text) : text

function tableOfSites({ sites, budget }: SiteEstimates, columns: SiteColumn[]): Table {
  const shown = (dbm: number) => formatLevel(roundTo(dbm, 1))
  const note = isByMargin(budget)
    ? notice('planning.sitesNoteByMargin', { margin: budget.fadeMarginDb! })
    : notice('planning.sitesNote', {
        sensitivity: shown(budget.sensitivityDbm),
        threshold: shown(budget.thresholdDbm),
      })
  return { name: 'sites', title: notice('planning.sites'), ...tableOf(sites, columns), note }
}

export function nextTable({ sdBefore, places }: NextPlaces): Table {
  const sd = numberColumn(
    'area_sd_db',
    'planning.column.sdAfter',
    2,
    (row: (typeof places)[0]) => row.sdAfter,
  )
  return {
    name: 'where-next',
    title: notice('planning.next'),
    ...tableOf(places, [RANK, ...POSITION, sd]),
    note: notice('planning.nextNote', { sd: formatNumber(sdBefore, 2) }),
  }
}

export function deliveryTable(delivery: Delivery): Table {
  const [frame, percents] = [new LocalFrame(delivery.origin), deliveryPercent(delivery)]
  const places = verticesOf(delivery).map((vertex) => frame.toLatLon(...vertex))
  return {
    name: 'delivery',
    title: notice('planning.delivery'),
    ...tableOf(places, [
      ...POSITION,
      numberColumn('received', 'planning.column.received', 0, (_, cell) => delivery.received[cell]),
      numberColumn('lost', 'planning.column.lost', 0, (_, cell) => delivery.lost[cell]),
      numberColumn('delivery_percent', 'planning.legend.delivery', 1, (_, cell) => percents[cell]),
    ]),
  }
}
