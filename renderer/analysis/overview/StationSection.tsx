import { Crosshair, FileUp, Plus, Settings2, Trash2 } from 'lucide-react'
import { useEffect } from 'react'
import { formatNumber } from '../../../common/format'
import { formatLatLon, parseLatLon } from '../../../common/geo/LatLon'
import { nameProblem } from '../../../common/regions/editRegions'
import { LEVELS, type Level } from '../../../common/stored/model'
import { describeStation, type StationOverview } from '../../../common/survey/StationOverview'
import { useT } from '../../appearance'
import { chooseFiles } from '../../bridge/files'
import { call, readTopic, useManifest, useTopic, useTopics } from '../../bridge/workbench'
import { useStationScreen } from '../../Screen'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { Select } from '../../ui/choices'
import { Field } from '../../ui/Field'
import { Section } from '../../ui/layout'
import { NumberField } from '../../ui/NumberField'
import { MenuItem, Popover } from '../../ui/Popover'
import { TextField } from '../../ui/TextField'
import { attempt } from '../../ui/toastStore'
import { AntennaFields } from './AntennaFields'
import { NetworkWarnings } from './EstimateSection'
import {
  changeStation,
  chooseStation,
  placeStation,
  StationHandle,
  usePicking,
  useStationPicking,
} from './stationActions'

/** A trend needs this many places, so fewer packets are surely too few. */
const LEAST_PACKETS = 3

export function StationSection() {
  const t = useT()
  const study = useTopic('study')
  const surveys = useManifest('surveys') ?? []
  const { picking } = usePicking()
  useStationPicking(study?.chosen ?? '')
  const station = study?.stations.find(({ name }) => name === study.chosen)
  if (!study || !station) return null
  const { name, position, estimated, planned } = station
  const several = study.stations.length > 1
  // A survey that is still being read may state the position, or give enough to estimate it.
  const missing = !position && surveys.every(({ id }) => study.surveys.some((read) => read.id === id))
  const actions = (
    <>
      <Button
        kind={(missing || (estimated && !several)) && !picking ? 'primary' : 'quiet'}
        icon={Crosshair}
        aria-pressed={picking === 'chosen'}
        onClick={() => usePicking.setState({ picking: picking ? null : 'chosen' })}
      >
        {t('map.pickStation')}
      </Button>
      <StationOptions station={station} several={several} />
    </>
  )
  return (
    <Section title={t(several ? 'station.several' : 'map.station')} actions={actions}>
      {several && (
        <ul className="plain-list station-list">
          {study.stations.map((each) => (
            <StationRow key={each.name} station={each} chosen={each === station} />
          ))}
        </ul>
      )}
      <TextField
        label={t('map.stationPosition')}
        layout="bare"
        placeholder={t('map.stationPlaceholder')}
        value={position ? formatLatLon(position) : ''}
        check={(text) => ((text.trim() === '' && !planned) || parseLatLon(text) ? null : t('map.needLatLon'))}
        onChange={(text) => placeStation(name, parseLatLon(text))}
      />
      {estimated && <Callout level="warning">{t('station.estimatedHint')}</Callout>}
      {missing && <Callout>{t('map.needStation')}</Callout>}
      <NetworkWarnings />
    </Section>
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

function StationOptions({ station, several }: { station: StationOverview; several: boolean }) {
  const t = useT()
  const link = useManifest('link')
  const { name, colour, planned, hasSnr } = station
  const entry = useManifest('stations')?.find((each) => each.name === name)
  const label = t('station.options')
  async function importStations(): Promise<void> {
    for (const file of await chooseFiles()) await call('project.importStations', file)
  }
  async function rename(to: string): Promise<void> {
    await changeStation(name, { name: to.trim() })
    await chooseStation(to.trim())
  }
  const others = readTopic('study')?.stations.filter((each) => each !== station) ?? []
  return (
    <Popover
      button={{ kind: 'quiet', className: 'icon', icon: Settings2, title: label, 'aria-label': label }}
    >
      <div className="survey-options stack">
        {planned && (
          <TextField
            label={t('map.surveyName')}
            value={name}
            check={(text) => nameProblem(text, others, t)}
            onChange={rename}
          />
        )}
        {several && (
          <TextField
            label={t('antenna.label')}
            placeholder={station.label}
            value={entry?.label ?? ''}
            onChange={(text) => changeStation(name, { label: text.trim().slice(0, 200) })}
          />
        )}
        <AntennaFields station={station} />
        {link && (
          <NumberField
            label={t('station.receiverHeight')}
            unit="m"
            min={0}
            max={3000}
            step={0.5}
            value={link.receiverHeightM}
            onChange={(receiverHeightM) => call('project.setLink', { receiverHeightM })}
          />
        )}
        {several && hasSnr && (
          <Select<Level | null>
            label={t('level.label')}
            value={entry?.level ?? null}
            options={[
              { value: null, label: t('level.asProject') },
              ...LEVELS.map((value) => ({ value, label: t(`level.${value}`) })),
            ]}
            onChange={(chosen) => changeStation(name, { level: chosen })}
          />
        )}
        {several && (
          <Field label={t('station.colour')}>
            <input
              type="color"
              key={name}
              aria-label={t('station.colour')}
              defaultValue={colour}
              onBlur={({ target }) => attempt(() => changeStation(name, { colour: target.value }))}
            />
          </Field>
        )}
      </div>
      <hr />
      <MenuItem icon={Plus} onClick={() => usePicking.setState({ picking: 'planned' })}>
        {t('station.plan')}
      </MenuItem>
      <MenuItem icon={FileUp} onClick={importStations}>
        {t('station.import')}
      </MenuItem>
      {planned && (
        <MenuItem icon={Trash2} onClick={() => call('project.removeStation', { name })}>
          {t('station.remove')}
        </MenuItem>
      )}
    </Popover>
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

/** On the tabs that work on one station of several. */
export function StationChooser() {
  useEffect(() => {
    useStationScreen.setState(true)
    return () => useStationScreen.setState(false)
  }, [])
  return (
    <div className="station-chooser floating">
      <StationSelect />
    </div>
  )
}

/** Drag handles, wherever the Analyse workspace shows the map. */
export function StationHandles() {
  const stations = useTopics(({ study }) => study?.stations) ?? []
  return stations
    .filter(({ planned, estimated }) => planned || estimated)
    .map((station) => <StationHandle key={station.name} station={station} />)
}
