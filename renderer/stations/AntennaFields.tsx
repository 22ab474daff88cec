import { FileUp, X } from 'lucide-react'
import type { Antenna } from '../../common/stored/stations'
import type { StationOverview } from '../../common/survey/StationOverview'
import { useT } from '../appearance'
import { chooseFiles } from '../bridge/files'
import { call } from '../bridge/workbench'
import { Button } from '../ui/Button'
import { Disclosure } from '../ui/layout'
import { NumberField } from '../ui/NumberField'
import { changeStation } from './stationActions'

const FIELDS = {
  gainDbi: { min: -40, max: 40, unit: 'dBi' },
  cableDb: { min: 0, max: 100, unit: 'dB' },
  gainChangeDb: { min: -40, max: 40, unit: 'dB' },
  powerDbm: { min: -30, max: 60, unit: 'dBm' },
  tiltDeg: { min: -90, max: 90, unit: '°' },
}

export function AntennaFields({ station: { name, antenna, packets } }: { station: StationOverview }) {
  const t = useT()
  const setAntenna = (patch: Partial<Antenna>) => changeStation(name, { antenna: { ...antenna, ...patch } })
  async function choosePattern(): Promise<void> {
    const [file] = await chooseFiles()
    if (file) await setAntenna(await call('placement.readPattern', file))
  }
  const field = (key: keyof typeof FIELDS) => (
    <NumberField
      label={t(`antenna.${key}`)}
      {...FIELDS[key]}
      placeholder={key === 'gainChangeDb' ? '0' : t('station.unknown')}
      value={antenna[key] ?? null}
      onChange={(value) => setAntenna({ [key]: value })}
      onClear={() => setAntenna({ [key]: undefined })}
    />
  )
  return (
    <>
      <NumberField
        label={t('station.height')}
        unit="m"
        placeholder={t(packets > 0 ? 'station.unknown' : 'placement.automatic')}
        min={0}
        max={3000}
        value={antenna.heightM}
        onChange={(heightM) => setAntenna({ heightM })}
        onClear={() => setAntenna({ heightM: null })}
      />
      <NumberField
        label={t('station.bearing')}
        unit="°"
        placeholder={t('station.allRound')}
        min={0}
        max={360}
        step={5}
        value={antenna.bearingDeg}
        onChange={(bearingDeg) => setAntenna({ bearingDeg })}
        onClear={() => setAntenna({ bearingDeg: null })}
      />
      {antenna.bearingDeg !== null && !antenna.pattern && (
        <NumberField
          label={t('station.beamWidth')}
          unit="°"
          min={1}
          max={360}
          step={5}
          value={antenna.beamWidthDeg}
          onChange={(beamWidthDeg) => setAntenna({ beamWidthDeg })}
        />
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
