import { formatNumber } from '../format'
import type { LatLon } from '../geo/LatLon'
import { sum } from '../maths/statistics'
import { notice } from '../messages/Notice'
import { freeName } from '../regions/editRegions'
import { unitOf } from '../results/LinkBudget'
import type { NetworkSurface, NetworkValidation } from '../results/Network'
import type { Proposal } from '../results/StationPlan'
import type { StationOverview } from '../survey/StationOverview'
import { yesNo } from './planningTables'
import { tableOf, type FieldColumn, type Table } from './Table'

/** Without a validation the error is missing. */
export function stationsTable(
  { stations, shares, level }: NetworkSurface,
  validation: NetworkValidation | null,
): Table {
  return {
    name: 'stations',
    title: notice('network.stations'),
    columns: [
      { id: 'station', title: notice('network.column.station') },
      { id: 'status', title: notice('network.column.status') },
      { id: 'packets', title: notice('network.column.packets'), decimals: 0 },
      { id: 'missed', title: notice('network.column.missed'), decimals: 0 },
      { id: 'while_off', title: notice('network.column.off'), decimals: 0 },
      { id: 'eta', title: notice('network.column.eta'), decimals: 2 },
      { id: 'threshold', title: notice('network.column.threshold', { unit: unitOf(level) }), decimals: 0 },
      { id: 'rmse_db', title: notice('network.column.rmse'), decimals: 1 },
      { id: 'best_km2', title: notice('network.column.bestArea'), decimals: 3 },
      { id: 'only_km2', title: notice('network.column.onlyArea'), decimals: 3 },
    ],
    rows: stations.map(({ name, status, estimated, packets, missed, outages, eta, threshold }, station) => [
      name,
      notice(`network.status.${status === 'measured' && estimated ? 'estimated' : status}`),
      packets,
      missed,
      sum(outages.map((outage) => outage.packets)),
      eta,
      threshold,
      validation?.stations[station]?.rmse ?? null,
      shares[station]!.bestM2 / 1e6,
      shares[station]!.onlyM2 / 1e6,
    ]),
    note: notice('network.stationsNote'),
  }
}

export function reliabilityTable({ reliability, blockM, brier }: NetworkValidation): Table {
  return {
    name: 'reliability',
    title: notice('network.reliability'),
    columns: [
      { id: 'called_percent', title: notice('network.column.called'), decimals: 0 },
      { id: 'heard_percent', title: notice('network.column.wasHeard'), decimals: 0 },
      { id: 'packets', title: notice('network.column.packets'), decimals: 0 },
    ],
    rows: reliability.map(({ called, heard, packets }) => [100 * called, 100 * heard, packets]),
    note: notice('network.reliabilityNote', { block: blockM, brier: formatNumber(brier, 3) }),
  }
}

type GivenStation = Pick<
  StationOverview,
  'name' | 'givenLabel' | 'position' | 'estimated' | 'planned' | 'antenna'
>
type ListedStation = Omit<GivenStation, 'estimated'> & { position: LatLon }

/** The stations whose positions are known, and then the proposals, so that the file alone gives what was promised. */
function listedStations(stations: GivenStation[], proposals: Proposal[]): ListedStation[] {
  const listed = stations.flatMap(({ name, position, estimated, ...rest }): ListedStation[] =>
    position && !estimated ? [{ ...rest, name: name || freeName('Station', stations), position }] : [],
  )
  for (const [rank, { name, label, lat, lon, antenna }] of proposals.entries()) {
    const free = freeName(name || `Proposal ${rank + 1}`, [...stations, ...listed])
    listed.push({ name: free, givenLabel: label, position: { lat, lon }, planned: true, antenna })
  }
  return listed
}

/** A stations file. It is read back by its headings, so those are the same in every format and language. */
export function stationsFileTable(given: GivenStation[], proposals: Proposal[] = []): Table {
  const stations = listedStations(given, proposals)
  const column = (id: string, of: FieldColumn<ListedStation>['of'], decimals?: number) => ({
    id,
    title: notice('sites.column.own', { name: id }),
    decimals,
    of,
  })
  const columns = [
    column('station', ({ name }) => name),
    column('lat', ({ position }) => position.lat, 6),
    column('lon', ({ position }) => position.lon, 6),
    column('height', ({ antenna }) => antenna.heightM),
    column('planned', ({ planned }) => yesNo(planned)),
  ]
  const optional = [
    column('label', ({ givenLabel }) => givenLabel),
    column('gain_dbi', ({ antenna }) => antenna.gainDbi),
    column('cable_db', ({ antenna }) => antenna.cableDb),
    column('gain_change_db', ({ antenna }) => antenna.gainChangeDb),
    column('power_dbm', ({ antenna }) => antenna.powerDbm),
    column('azimuth', ({ antenna }) => antenna.bearingDeg),
    column('beamwidth', ({ antenna }) =>
      antenna.bearingDeg === null || antenna.pattern ? null : antenna.beamWidthDeg,
    ),
    column('tilt', ({ antenna }) => antenna.tiltDeg),
    column('pattern', ({ antenna }) => antenna.pattern?.file),
  ].filter(({ of }) => stations.some((station) => (of(station) ?? null) !== null))
  return {
    name: 'stations',
    title: notice('network.stations'),
    ...tableOf(stations, [...columns, ...optional]),
  }
}
