import { Play, Save, TriangleAlert, VolumeX } from 'lucide-react'
import type { Alarm } from '../../common/bridge/capture'
import { useT } from '../appearance'
import { saveFile } from '../bridge/files'
import { call } from '../bridge/workbench'
import { goTo, useNavigation } from '../Screen'
import { Button } from '../ui/Button'
import { usePreferences } from './preferences'
import { useMuted } from './useSounds'

export function AlarmBanner({ alarms }: { alarms: Alarm[] }) {
  return alarms.map((alarm) => <AlarmRow key={alarm.kind} alarm={alarm} />)
}

function AlarmRow({ alarm: { kind, loud, title, advice } }: { alarm: Alarm }) {
  const t = useT()
  const elsewhere = useNavigation(({ workspace }) => workspace !== 'capture')
  const { alarmSound } = usePreferences()
  const muted = useMuted()
  return (
    <div className={`capture-alarm ${loud ? 'loud' : ''}`}>
      <TriangleAlert aria-hidden />
      <strong>{t.of(title)}</strong>
      {/* The title may count seconds, which a screen reader would read out without end. */}
      <span className="grow" role={loud ? 'alert' : 'status'}>
        {t.of(advice)}
      </span>
      {kind === 'disk' && (
        <Button icon={Save} onClick={async () => saveFile(await call('capture.copy'))}>
          {t('capture.saveCopy')}
        </Button>
      )}
      {kind === 'paused' && elsewhere && (
        <Button icon={Play} onClick={() => call('capture.setPaused', false)}>
          {t('capture.resume')}
        </Button>
      )}
      {loud && alarmSound && !muted.includes(kind) && (
        <Button icon={VolumeX} onClick={() => useMuted.setState([...muted, kind], true)}>
          {t('capture.mute')}
        </Button>
      )}
      {elsewhere && <Button onClick={() => goTo('capture')}>{t('capture.show')}</Button>}
    </div>
  )
}
