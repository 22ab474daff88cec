import { FileUp, X } from 'lucide-react'
import { antennaSchema, type Antenna } from '../../common/stored/stations'
import type { StationOverview } from '../../common/survey/StationOverview'
import { useT } from '../appearance'
import { chooseFiles } from '../bridge/files'
import { call } from '../bridge/workbench'
import { bindFields } from '../ui/bindFields'
import { Button } from '../ui/Button'
import { Disclosure } from '../ui/layout'
import { NumberField } from '../ui/NumberField'
import { changeStation } from './stationActions'

const UNITS = { gainDbi: 'dBi', cableDb: 'dB', gainChangeDb: 'dB', powerDbm: 'dBm', tiltDeg: '°' }

export function AntennaFields({ station: { name, antenna, packets } }: { station: StationOverview }) {
  const t = useT()
  const setAntenna = (patch: Partial<Antenna>) => changeStation(name, { antenna: { ...antenna, ...patch } })
  async function choosePattern(): Promise<void> {
    const [file] = await chooseFiles()
    if (file) await setAntenna(await call('placement.readPattern', file))
  }
  const { number } = bindFields(antennaSchema, antenna, setAntenna)
  const field = (key: keyof typeof UNITS) => (
    <NumberField
      label={t(`antenna.${key}`)}
      unit={UNITS[key]}
      placeholder={key === 'gainChangeDb' ? '0' : t('station.unknown')}
      {...number(key)}
    />
  )
  return (
    <>
      <NumberField
        label={t('station.height')}
        unit="m"
        placeholder={t(packets > 0 ? 'station.unknown' : 'shell.automatic')}
        {...number('heightM')}
      />
      <NumberField
        label={t('station.bearing')}
        unit="°"
        placeholder={t('station.allRound')}
        step={5}
        {...number('bearingDeg')}
      />
      {antenna.bearingDeg !== null && !antenna.pattern && (
        <NumberField label={t('station.beamWidth')} unit="°" step={5} {...number('beamWidthDeg')} />
      )}
      <Disclosure title={t('antenna.more')}>
        {field('gainDbi')}
        {field('cableDb')}
        {(packets > 0 || antenna.gainChangeDb !== undefined) && field('gainChangeDb')}
        {field('powerDbm')}
        {field('tiltDeg')}
        {antenna.pattern ? (
          <Button icon={X} title={antenna.pattern.file} onClick={() => setAntenna({ pattern: undefined })}>
            {t('antenna.removePattern')}
          </Button>
        ) : (
          <Button icon={FileUp} onClick={choosePattern}>
            {t('antenna.choosePattern')}
          </Button>
        )}
      </Disclosure>
    </>
  )
}
