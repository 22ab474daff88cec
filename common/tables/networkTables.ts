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
import { numberColumn, tableOf, textColumn, type FieldColumn, type Table } from './Table'

/** Without a validation the error is missing. */
export function stationsTable(
  { stations, shares, level }: NetworkSurface,
  validation: NetworkValidation | null,
): Table {
  return {
    name: 'stations',
    title: notice('network.stations'),
    ...tableOf(stations, [
      textColumn('station', 'map.station', ({ name }) => name),
      textColumn('status', 'network.column.status', ({ status, estimated }) =>
        notice(`network.status.${status === 'measured' && estimated ? 'estimated' : status}`),
      ),
      numberColumn('packets', 'map.packets', 0, ({ packets }) => packets),
      numberColumn('missed', 'network.column.missed', 0, ({ missed }) => missed),
      numberColumn('while_off', 'network.column.off', 0, ({ outages }) =>
        sum(outages.map((each) => each.packets)),
      ),
      numberColumn('eta', 'network.column.eta', 2, ({ eta }) => eta),
      numberColumn(
        'threshold',
        notice('network.column.threshold', { unit: unitOf(level) }),
        0,
        (row) => row.threshold,
      ),
      numberColumn('rmse_db', 'network.column.rmse', 1, (_, at) => validation?.stations[at]?.rmse),
      numberColumn('best_km2', 'network.column.bestArea', 3, (_, at) => shares[at]!.bestM2 / 1e6),
      numberColumn('only_km2', 'network.column.onlyArea', 3, (_, at) => shares[at]!.onlyM2 / 1e6),
    ]),
    note: notice('network.stationsNote'),
  }
}

export function reliabilityTable({ reliability, blockM, brier }: NetworkValidation): Table {
  return {
    name: 'reliability',
    title: notice('network.reliability'),
    ...tableOf(reliability, [
      numberColumn('called_percent', 'network.column.called', 0, ({ called }) => 100 * called),
      numberColumn('heard_percent', 'network.column.wasHeard', 0, ({ heard }) => 100 * heard),
      numberColumn('packets', 'map.packets', 0, ({ packets }) => packets),
    ]),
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
  const column = (id: string, of: FieldColumn<ListedStation>['of'], decimals?: number) =>
    numberColumn(id, notice('sites.column.own', { name: id }), decimals, of)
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
  ].filter(({ of }) => stations.some((station, at) => (of(station, at) ?? null) !== null))
  return {
    name: 'stations',
    title: notice('network.stations'),
    ...tableOf(stations, [...columns, ...optional]),
  }
}
