import { nameProblem } from '../../common/regions/editRegions'
import { LEVELS, type Level } from '../../common/stored/model'
import { linkSettingsSchema } from '../../common/stored/stations'
import type { StationOverview } from '../../common/survey/StationOverview'
import { useT } from '../appearance'
import { call, hasSeveralStations, readTopic, useManifest, useTopics } from '../bridge/workbench'
import { bindFields } from '../ui/bindFields'
import { Select } from '../ui/choices'
import { Field } from '../ui/Field'
import { NumberField } from '../ui/NumberField'
import { PositionField } from '../ui/ParsedField'
import { TextField } from '../ui/TextField'
import { attempt } from '../ui/toastStore'
import { AntennaFields } from './AntennaFields'
import { changeStation, chooseStation, placeStation } from './stationActions'

export function StationPosition({ station, layout }: { station: StationOverview; layout?: 'bare' }) {
  const t = useT()
  return (
    <PositionField
      label={t('map.stationPosition')}
      layout={layout}
      placeholder={t('map.stationPlaceholder')}
      required={station.planned}
      value={station.position}
      onChange={(position) => placeStation(station.name, position)}
    />
  )
}

/** What can be said of a station besides its position. */
export function StationFields({ station }: { station: StationOverview }) {
  const t = useT()
  const several = useTopics(hasSeveralStations)
  const { name, colour, planned, hasSnr } = station
  const entry = useManifest('stations')?.find((each) => each.name === name)
  const others = readTopic('study')?.stations.filter((each) => each.name !== name) ?? []

  async function rename(to: string): Promise<void> {
    await changeStation(name, { name: to.trim() })
    await chooseStation(to.trim())
  }

  return (
    <>
      {planned && (
        <TextField
          label={t('shell.name')}
          value={name}
          check={(text) => nameProblem(text, others, t)}
          onChange={rename}
        />
      )}
      {(entry?.label || several || planned) && (
        <TextField
          label={t('antenna.label')}
          placeholder={station.label}
          value={entry?.label ?? ''}
          onChange={(text) => changeStation(name, { label: text.trim().slice(0, 200) })}
        />
      )}
      <AntennaFields station={station} />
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
    </>
  )
}

export function DeviceHeight() {
  const t = useT()
  const link = useManifest('link')
  if (!link) return null
  const field = bindFields(linkSettingsSchema, link, (patch) => call('project.setLink', patch))
  return (
    <NumberField
      label={t('station.receiverHeight')}
      unit="m"
      step={0.5}
      {...field.number('receiverHeightM')}
    />
  )
}
