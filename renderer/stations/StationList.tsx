import './stations.css'
import { formatNumber } from '../../common/format'
import { describeStation, type StationOverview } from '../../common/survey/StationOverview'
import { useT } from '../appearance'
import { useTopic, useTopics } from '../bridge/workbench'
import { Select } from '../ui/choices'
import { attempt } from '../ui/toastStore'
import { chooseStation } from './stationActions'

/** A trend needs this many places, so fewer packets are surely too few. */
const LEAST_PACKETS = 3

export function StationList({ stations }: { stations: StationOverview[] }) {
  const chosen = useTopics(({ study }) => study?.chosen)
  return (
    <ul className="plain-list station-list">
      {stations.map((each) => (
        <StationRow key={each.name} station={each} chosen={each.name === chosen} />
      ))}
    </ul>
  )
}

function StationRow({ station, chosen }: { station: StationOverview; chosen: boolean }) {
  const t = useT()
  const { name, label, colour, packets, planned, estimated, position } = station
  const few = useTopics(
    ({ network }) => network?.stations.find((each) => each.name === name)?.status === 'few',
  )
  const count = few || !position || packets < LEAST_PACKETS ? t('station.tooFew') : formatNumber(packets)
  return (
    <li>
      <button
        type="button"
        className="row"
        aria-current={chosen}
        title={name}
        onClick={() => attempt(() => chooseStation(name))}
      >
        <span
          className="station-dot"
          style={{ borderColor: colour, background: planned || estimated ? 'none' : colour }}
        />
        <span className="grow ellipsis">{label || t('station.unnamed')}</span>
        {estimated && <span className="muted">{t('station.estimated')}</span>}
        <span className="muted">{planned ? t('station.planned') : count}</span>
      </button>
    </li>
  )
}

/** A lone station needs no choosing, and gets nothing. */
export function StationSelect() {
  const t = useT()
  const study = useTopic('study')
  if (!study || study.stations.length < 2) return null
  const options = study.stations.map((each) => ({ value: each.name, label: t.of(describeStation(each)) }))
  return <Select label={t('map.station')} value={study.chosen} options={options} onChange={chooseStation} />
}
