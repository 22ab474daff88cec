import { RadioTower } from 'lucide-react'
import { useMemo, useState } from 'react'
import { formatLatLon, type LatLon } from '../../../common/geo/LatLon'
import { inUnit, stationNames } from '../../../common/map/layers/networkLayers'
import { notice } from '../../../common/messages/Notice'
import { unitOf } from '../../../common/results/LinkBudget'
import type { NetworkSurface, NetworkValidation } from '../../../common/results/Network'
import { stationsTable } from '../../../common/tables/networkTables'
import type { Table } from '../../../common/tables/Table'
import { useT } from '../../appearance'
import { useAnswer } from '../../bridge/useAnswer'
import { call, hasSeveralStations, useTopic } from '../../bridge/workbench'
import { SaveCsvButton, TableView } from '../../charts/TableView'
import { useMapTool } from '../../map/mapStore'
import { usePlaceMarkers } from '../../map/useDescribedMap'
import type { Screen } from '../../Screen'
import { Callout, FailedAnswer } from '../../ui/Callout'
import { Dock, Section, SidePanel } from '../../ui/layout'
import { TrustNote } from '../overview/ChecksSection'
import { LayerChoice } from '../overview/LayerPanel'
import { StationSection } from '../overview/StationSection'
import { Reliability, useNetworkValidation } from './ReliabilitySection'
import './network.css'

/** The saved table has the rest, which would not fit beside the map. */
const SHOWN_COLUMNS = ['station', 'packets', 'missed', 'eta', 'rmse_db', 'only_km2']
const SHOWN_LINKS = 5

function NetworkTab() {
  const t = useT()
  const settings = useTopic('mapSettings')
  const network = useTopic('network')
  const validation = useNetworkValidation(network?.draft === false)
  return (
    <>
      <SidePanel label={t('network.tab')}>
        <StationSection />
        {settings && (
          <Section title={t('network.layers')}>
            <LayerChoice settings={settings} />
          </Section>
        )}
      </SidePanel>
      <TrustNote />
      <Dock label={t('network.stations')}>
        {network && (
          <StationTable network={network} validation={validation.busy ? null : (validation.value ?? null)} />
        )}
        {network && <Links network={network} />}
        {network?.draft === false && <Reliability answer={validation} />}
      </Dock>
    </>
  )
}

function StationTable({
  network,
  validation,
}: {
  network: NetworkSurface
  validation: NetworkValidation | null
}) {
  const t = useT()
  const whole = stationsTable(network, validation)
  const names = stationNames(network)
  const kept = (_: unknown, column: number) => SHOWN_COLUMNS.includes(whole.columns[column]!.id)
  const rows = whole.rows.map((cells, station) => [names[station]!, ...cells.filter(kept).slice(1)])
  const few = names.filter((_, station) => network.stations[station]!.status === 'few').map(t.of)
  return (
    <Section
      title={t('network.stations')}
      actions={<SaveCsvButton kind="quiet" name="stations.csv" table={network.draft ? null : whole} t={t} />}
    >
      <div className="station-table stack">
        <TableView
          table={{ ...whole, columns: whole.columns.filter(kept), rows, note: notice('network.tableNote') }}
        />
      </div>
      {few.length > 0 && <Callout>{t('network.fewStations', { names: few.join(', ') })}</Callout>}
    </Section>
  )
}

function Links({ network }: { network: NetworkSurface }) {
  const t = useT()
  const [place, setPlace] = useState<LatLon | null>(null)
  const revision = useTopic('exportRevision') ?? ''
  const answer = useAnswer(place && !network.draft ? formatLatLon(place) : null, revision, () =>
    call('network.links', place!),
  )
  useMapTool({ onClick: setPlace })
  usePlaceMarkers(useMemo(() => (place ? [{ ...place, name: '' }] : []), [place]))
  const names = stationNames(network)
  const table: Table = {
    name: 'links',
    title: notice('network.point'),
    columns: [
      { id: 'station', title: notice('network.column.station') },
      { id: 'distance_m', title: notice('network.column.distance'), decimals: 0 },
      { id: 'level', title: inUnit(notice(`level.${network.level}`), unitOf(network.level)), decimals: 1 },
      { id: 'heard_percent', title: notice('network.column.chance'), decimals: 0 },
    ],
    rows: (answer.value ?? [])
      .slice(0, SHOWN_LINKS)
      .map((link) => [names[link.station] ?? link.name, link.distanceM, link.level, 100 * link.heard]),
  }
  return (
    <Section title={t('network.point')}>
      <FailedAnswer answer={answer} />
      {answer.value ? <TableView table={table} /> : <p className="hint">{t('network.pointHint')}</p>}
    </Section>
  )
}

export const tab: Screen = {
  id: 'network',
  order: 1.5,
  title: 'network.tab',
  icon: RadioTower,
  View: NetworkTab,
  ofNetwork: true,
  shownIf: hasSeveralStations,
}
