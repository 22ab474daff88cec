import { Trash2 } from 'lucide-react'
import { parseLatLon } from '../../common/geo/LatLon'
import { stationNames } from '../../common/map/layers/networkLayers'
import { notice } from '../../common/messages/Notice'
import type { NetworkSurface } from '../../common/results/Network'
import { describeStation, type StationOverview } from '../../common/survey/StationOverview'
import { stationsTable } from '../../common/tables/networkTables'
import { NetworkWarnings } from '../analysis/overview/EstimateSection'
import { useNetworkValidation } from '../analysis/validation/ReliabilitySection'
import { useT } from '../appearance'
import { call, useTopic, useTopics } from '../bridge/workbench'
import { SaveCsvButton, TableView } from '../charts/TableView'
import { chooseStation, planStation, usePicking, useStationPicking } from '../stations/stationActions'
import { StationFields, StationPosition } from '../stations/StationFields'
import { StationList } from '../stations/StationList'
import { IconButton } from '../ui/Button'
import { Section } from '../ui/layout'
import { TextField } from '../ui/TextField'
import { AddPlaces } from './placeButtons'
import { usePlacedStations } from './planState'
import { SavePlaces } from './SitesStep'

/** The saved table has the rest, which would not fit beside the map. */
const SHOWN_COLUMNS = ['station', 'packets', 'missed', 'eta', 'rmse_db', 'only_km2']

export function StationsStep() {
  const t = useT()
  const stations = usePlacedStations()
  const chosen = useTopics(({ study }) => study?.chosen)
  const station = stations.find(({ name }) => name === chosen)
  const network = useTopic('network')
  const picking = usePicking((state) => state.picking === 'planned')
  useStationPicking(chosen ?? '')

  return (
    <>
      <Section title={t('network.stations')}>
        <AddPlaces
          by="project.importStations"
          adding={picking}
          toggle={() => usePicking.setState({ picking: picking ? null : 'planned' })}
        />
        <TextField
          key={stations.length}
          label={t('placement.position')}
          placeholder="34.7446, 136.5241"
          value=""
          check={(text) => (parseLatLon(text) ? null : t('placement.badPosition'))}
          onChange={async (text) => chooseStation(await planStation(t, parseLatLon(text)!))}
        />
        {stations.length > 0 ? (
          <StationList stations={stations} />
        ) : (
          <p className="hint">{t('plan.noStations')}</p>
        )}
        {stations.length > 0 && <SavePlaces of="stations" />}
        {stations.some(({ planned }) => planned) && <p className="hint">{t('placement.dragHint')}</p>}
      </Section>
      {station && <ChosenStation key={station.name} station={station} />}
      {network?.calibrated && <StationTable network={network} />}
    </>
  )
}

function ChosenStation({ station }: { station: StationOverview }) {
  const t = useT()
  const { name, planned } = station
  const remove = planned && (
    <IconButton
      icon={Trash2}
      label={t('shell.removeNamed', { name })}
      onClick={() => call('project.removeStation', { name })}
    />
  )
  return (
    <Section title={t.of(describeStation(station))} actions={remove}>
      <StationPosition station={station} />
      <StationFields station={station} />
    </Section>
  )
}

function StationTable({ network }: { network: NetworkSurface }) {
  const t = useT()
  const { value, busy } = useNetworkValidation(!network.draft)
  const whole = stationsTable(network, busy ? null : (value ?? null))
  const names = stationNames(network)
  const kept = (_: unknown, column: number) => SHOWN_COLUMNS.includes(whole.columns[column]!.id)
  const rows = whole.rows.map((cells, station) => [names[station]!, ...cells.filter(kept).slice(1)])
  return (
    <Section
      title={t('network.layers')}
      actions={<SaveCsvButton kind="quiet" name="stations.csv" table={network.draft ? null : whole} t={t} />}
    >
      <div className="station-table stack">
        <TableView
          table={{ ...whole, columns: whole.columns.filter(kept), rows, note: notice('network.tableNote') }}
        />
      </div>
      <NetworkWarnings />
    </Section>
  )
}
