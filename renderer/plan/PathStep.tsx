import { useMemo } from 'react'
import { FIGURE_FORMATS } from '../../common/bridge/exporting'
import { profileChart } from '../../common/charts/profileChart'
import { formatLatLon, type LatLon } from '../../common/geo/LatLon'
import { pointsOf } from '../../common/geo/Points'
import type { Vertex } from '../../common/geo/polygons'
import { inUnit, stationNames } from '../../common/map/layers/networkLayers'
import { notice } from '../../common/messages/Notice'
import { unitOf } from '../../common/results/LinkBudget'
import { describeEnds, describePath } from '../../common/results/LinkProfile'
import { paragraphOf } from '../../common/results/methods'
import type { NetworkSurface } from '../../common/results/Network'
import type { Table } from '../../common/tables/Table'
import { linkBudgetTable } from '../../common/tables/terrainTables'
import { useT } from '../appearance'
import { useAnswer } from '../bridge/useAnswer'
import { call, useTopic } from '../bridge/workbench'
import { Chart } from '../charts/Chart'
import { TableView } from '../charts/TableView'
import { SaveFormats } from '../exporting/SaveButton'
import { useDescribedMap, type DrawnMap } from '../map/useDescribedMap'
import { StationSelect } from '../stations/StationList'
import { Failure, Warnings } from '../ui/Callout'
import { Section } from '../ui/layout'
import { usePlacedStations, usePointed } from './planState'

const SHOWN_LINKS = 5

export function PathStep() {
  const t = useT()
  const { end } = usePointed()
  const hasStations = usePlacedStations().length > 0
  const network = useTopic('network')
  return (
    <>
      <Section title={t('path.title')}>
        {!end?.site && <StationSelect />}
        <p className="hint">{t(hasStations ? 'path.hint' : 'plan.needStation')}</p>
        {end && hasStations && <Profile place={end} />}
      </Section>
      {end && !end.site && network?.draft === false && <Links network={network} place={end} />}
    </>
  )
}

function Profile({ place }: { place: LatLon & { site?: string } }) {
  const t = useT()
  const revision = useTopic('exportRevision') ?? ''
  const answer = useAnswer(JSON.stringify(place), revision, () => call('terrain.profile', place))
  const { value: profile, failure, busy } = answer
  const station = profile?.station ?? null
  useDescribedMap(useMemo(() => station && pathMap(station, place), [station, place]))
  const budget = profile && linkBudgetTable(profile)

  return (
    <div className="stack" aria-busy={busy}>
      <Failure failure={failure} />
      {profile && (
        <>
          <Chart of={profileChart} data={profile} />
          <p className="hint">{t.of(paragraphOf([describeEnds(profile), ...describePath(profile)]))}</p>
          <div className="row">
            <SaveFormats
              formats={FIGURE_FORMATS}
              make={(format, language) => call('terrain.profileFigure', { to: place, format, language })}
            />
          </div>

          <strong>{t.of(budget!.title)}</strong>
          <TableView table={budget!} />
          <Warnings of={profile.doubts} />
        </>
      )}
    </div>
  )
}

function Links({ network, place }: { network: NetworkSurface; place: LatLon }) {
  const t = useT()
  const revision = useTopic('exportRevision') ?? ''
  const answer = useAnswer(formatLatLon(place), revision, () => call('network.links', place))
  const names = stationNames(network)
  const table: Table = {
    name: 'links',
    title: notice('network.point'),
    columns: [
      { id: 'station', title: notice('map.station') },
      { id: 'distance_m', title: notice('planning.column.distance'), decimals: 0 },
      { id: 'level', title: inUnit(notice(`level.${network.level}`), unitOf(network.level)), decimals: 1 },
      { id: 'heard_percent', title: notice('network.column.chance'), decimals: 0 },
    ],
    rows: (answer.value ?? [])
      .slice(0, SHOWN_LINKS)
      .map((link) => [names[link.station] ?? link.name, link.distanceM, link.level, 100 * link.heard]),
  }
  return (
    <Section title={t('network.point')}>
      <Failure {...answer} />
      {answer.value && <TableView table={table} />}
    </Section>
  )
}

/** In short steps, so that the line follows the ground when the map is tilted. */
const LINE_STEPS = 128

function pathMap(station: LatLon, place: LatLon): DrawnMap {
  const at = pointsOf([place], station)
  const path = Array.from({ length: LINE_STEPS + 1 }, (_, step): Vertex => [
    (at.east[0]! * step) / LINE_STEPS,
    (at.north[0]! * step) / LINE_STEPS,
  ])
  return {
    origin: station,
    marks: [
      { kind: 'lines', lines: [path] },
      { kind: 'points', at, symbol: 'circle' },
    ],
  }
}
