import { formatLevel, formatNumber } from '../format'
import { LocalFrame } from '../geo/LocalFrame'
import { roundTo } from '../maths/statistics'
import { notice, type Notice } from '../messages/Notice'
import { isByMargin } from '../results/Coverage'
import { deliveryPercent, type Delivery } from '../results/Delivery'
import { unitOf } from '../results/LinkBudget'
import type { NextPlaces, SiteEstimate, SiteEstimates } from '../results/planning'
import type { Proposal } from '../results/StationPlan'
import type { Level } from '../stored/model'
import { describeStation, type StationOverview } from '../survey/StationOverview'
import { tableOf, withoutEmptyColumns, type FieldColumn, type Table, type TableCell } from './Table'

const POSITION = [
  { id: 'lat', title: notice('planning.column.lat'), decimals: 6 },
  { id: 'lon', title: notice('planning.column.lon'), decimals: 6 },
]

type SiteColumn = FieldColumn<SiteEstimate>

export const yesNo = (value: boolean) => (value ? 'yes' : 'no')
const percent = (id: string, title: Notice, of: (site: SiteEstimate) => number | undefined): SiteColumn => ({
  id: `${id}_percent`,
  title,
  decimals: 0,
  of(site) {
    const share = of(site)
    return share && 100 * share
  },
})

const LEVEL_COLUMNS: SiteColumn[] = [
  { id: 'name', title: notice('planning.column.site'), of: (site) => site.name },
  { ...POSITION[0]!, of: (site) => site.lat },
  { ...POSITION[1]!, of: (site) => site.lon },
  { id: 'distance_m', title: notice('planning.column.distance'), decimals: 0, of: (site) => site.distanceM },
  { id: 'crossed_m', title: notice('planning.column.crossed'), decimals: 0, of: (site) => site.crossedM },
  { id: 'rssi_dbm', title: notice('map.legend.rssi'), decimals: 1, of: (site) => site.rssi },
  { id: 'low_dbm', title: notice('planning.column.low'), decimals: 1, of: (site) => site.low },
  { id: 'high_dbm', title: notice('planning.column.high'), decimals: 1, of: (site) => site.high },
  { id: 'margin_db', title: notice('planning.column.margin'), decimals: 1, of: (site) => site.marginDb },
  percent('probability', notice('planning.column.probability'), (site) => site.probability),
]

const stationColumns = (level: Level): SiteColumn[] => [
  { id: 'best_station', title: notice('network.column.best'), of: ({ best }) => best.name },
  percent('best_heard', notice('network.column.heard'), ({ best }) => best.heard),
  { id: 'second_station', title: notice('network.column.second'), of: ({ second }) => second?.name },
  {
    id: 'second_rssi_dbm',
    title: notice('network.column.secondLevel', { unit: unitOf(level) }),
    decimals: 1,
    of: ({ second }) => second?.level,
  },
  percent('second_heard', notice('network.column.secondHeard'), ({ second }) => second?.heard),
  percent('any_heard', notice('network.column.anyHeard'), (site) => site.anyHeard),
]

const verdictColumns = (word: (served: boolean) => TableCell): SiteColumn[] => [
  { id: 'served', title: notice('sites.column.served'), of: (site) => word(site.served) },
  { id: 'lowest_sf', title: notice('sites.column.lowestSf'), decimals: 0, of: (site) => site.lowestSf },
]

const BUDGET_COLUMNS: SiteColumn[] = [
  percent('uplink', notice('sites.column.uplink'), (site) => site.uplink),
  percent('downlink', notice('sites.column.downlink'), (site) => site.downlink),
  { id: 'air_time_ms', title: notice('sites.column.airTime'), decimals: 0, of: (site) => site.airTimeMs },
  { id: 'best_label', title: notice('sites.column.bestLabel'), of: ({ best }) => best.label },
  { id: 'second_label', title: notice('sites.column.secondLabel'), of: ({ second }) => second?.label },
  {
    id: 'nearest_measured_m',
    title: notice('sites.column.measured'),
    decimals: 0,
    of: (site) => site.measuredM,
  },
  {
    id: 'far_from_survey',
    title: notice('sites.column.far'),
    of: (site) => yesNo(site.far || site.measuredM === null),
  },
  { id: 'height', title: notice('placement.column.height'), decimals: 1, of: (site) => site.heightM },
  { id: 'install', title: notice('budget.field.install'), of: ({ device }) => device.install },
  {
    id: 'entry_loss_db',
    title: notice('sites.column.entry'),
    decimals: 1,
    of: ({ device }) => device.entry.meanDb,
  },
  { id: 'loss_db', title: notice('sites.column.loss'), decimals: 1, of: (site) => site.lossDb },
  { id: 'power_dbm', title: notice('sites.column.power'), decimals: 1, of: ({ device }) => device.powerDbm },
  { id: 'gain_dbi', title: notice('sites.column.gain'), decimals: 1, of: ({ device }) => device.gainDb },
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
    // Rounded to the nearest, a site that just fails would show the probability that is asked for.
    { ...usual('probability_percent'), of: (site) => Math.floor(100 * site.probability) },
    usual('margin_db'),
    lowestSf!,
    usual('air_time_ms'),
    { ...usual('install'), of: ({ device }) => notice(`install.${device.install}`) },
    ...(['best', 'second'] as const).map((rank): SiteColumn => ({
      id: `${rank}_station`,
      title: notice(`network.column.${rank}`),
      of: (site) => site[rank] && labelOf(site[rank].name),
    })),
    {
      id: 'proposal',
      title: notice('plan.column.proposal'),
      decimals: 0,
      of: (site) =>
        site.served ? null : proposals.findIndex(({ serves }) => serves.includes(site.name)) + 1 || null,
    },
  ]
  const note = notice('plan.sitesNote')
  return withoutEmptyColumns({ name: 'sites', title: notice('plan.sites'), ...tableOf(sites, columns), note })
}

/** For a customer: where each station is, and what is known of its antenna. */
export function planStationsTable(stations: StationOverview[], sites?: SiteEstimate[]): Table {
  const antenna = (id: string, title: Notice, field: 'heightM' | 'gainDbi' | 'powerDbm' | 'bearingDeg') => ({
    id,
    title,
    decimals: field === 'bearingDeg' ? 0 : 1,
    of: (station: StationOverview) => station.antenna[field],
  })
  const columns: FieldColumn<StationOverview>[] = [
    { id: 'station', title: notice('network.column.station'), of: describeStation },
    { id: 'id', title: notice('plan.column.id'), of: ({ name, label }) => (name === label ? null : name) },
    { ...POSITION[0]!, of: ({ position }) => position?.lat },
    { ...POSITION[1]!, of: ({ position }) => position?.lon },
    antenna('height_m', notice('placement.column.height'), 'heightM'),
    antenna('gain_dbi', notice('sites.column.gain'), 'gainDbi'),
    antenna('power_dbm', notice('sites.column.power'), 'powerDbm'),
    antenna('azimuth', notice('plan.column.azimuth'), 'bearingDeg'),
    {
      id: 'sites_served',
      title: notice('plan.column.bestFor'),
      decimals: 0,
      of: ({ name }) => sites?.filter(({ served, best }) => served && best.name === name).length,
    },
  ]
  return withoutEmptyColumns({
    name: 'stations',
    title: notice('network.stations'),
    ...tableOf(stations, columns),
  })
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
