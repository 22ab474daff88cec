import { Crosshair, FileUp, Settings2 } from 'lucide-react'
import { useEffect } from 'react'
import type { StationOverview } from '../../../common/survey/StationOverview'
import { useT } from '../../appearance'
import { useManifest, useTopic } from '../../bridge/workbench'
import { useStationScreen } from '../../Screen'
import { importStations, usePicking, useStationPicking } from '../../stations/stationActions'
import { DeviceHeight, StationFields, StationPosition } from '../../stations/StationFields'
import { StationList, StationSelect } from '../../stations/StationList'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { Section } from '../../ui/layout'
import { MenuItem, Popover } from '../../ui/Popover'
import { NetworkWarnings } from './EstimateSection'
export function StationSection() {
  const t = useT()
  const study = useTopic('study')
  const surveys = useManifest('surveys') ?? []
  const { picking } = usePicking()
  useStationPicking(study?.chosen ?? '')
  const station = study?.stations.find(({ name }) => name === study.chosen)
  if (!study || !station) return null
  const { position, estimated } = station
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
      <StationOptions station={station} />
    </>
  )
  return (
    <Section title={t(several ? 'network.stations' : 'map.station')} actions={actions}>
      {several && <StationList stations={study.stations} />}
      <StationPosition station={station} layout="bare" />
      {estimated && <Callout level="warning">{t('station.estimatedHint')}</Callout>}
      {missing && <Callout>{t('map.needStation')}</Callout>}
      <NetworkWarnings />
    </Section>
  )
}

function StationOptions({ station }: { station: StationOverview }) {
  const t = useT()
  const label = t('station.options')
  return (
    <Popover
      button={{ kind: 'quiet', className: 'icon', icon: Settings2, title: label, 'aria-label': label }}
    >
      <div className="survey-options stack">
        <StationFields station={station} />
        <DeviceHeight />
      </div>
      <hr />
      <MenuItem icon={FileUp} onClick={importStations}>
        {t('station.import')}
      </MenuItem>
    </Popover>
  )
}

/** On the tabs that work on one station of several. */
export function StationChooser() {
  useEffect(() => {
    useStationScreen.setState(true)
    return () => useStationScreen.setState(false)
  }, [])
  return (
    <div className="map-chooser floating">
      <StationSelect />
    </div>
  )
}
