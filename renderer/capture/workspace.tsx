import { Footprints, Play, Save, TriangleAlert, VolumeX } from 'lucide-react'
import { useEffect } from 'react'
import type { Alarm, LiveCapture } from '../../common/bridge/capture'
import { notice } from '../../common/messages/Notice'
import { useT } from '../appearance'
import { saveFile } from '../bridge/files'
import { call, useConnected, useTopic } from '../bridge/workbench'
import { goTo, useNavigation, type Screen } from '../Screen'
import { Button } from '../ui/Button'
import { Dashboard } from './dashboard/Dashboard'
import { LiveMap } from './map/LiveMap'
import { usePreferences } from './preferences'
import { Setup } from './setup/Setup'
import { useMuted, useSounds } from './useSounds'
import './capture.css'

const LINK_LOST: Alarm = {
  kind: 'link',
  loud: true,
  title: notice('capture.alarm.link'),
  advice: notice('capture.advice.link'),
}

function Capture() {
  const capture = useTopic('capture')
  if (!capture) return <Setup />
  return (
    <>
      <Dashboard capture={capture} />
      <LiveMap key={capture.surveyId} capture={capture} />
    </>
  )
}

function Watch({ capture }: { capture: LiveCapture }) {
  useSounds(capture)
  useScreenAwake()
  return <AlarmBanner alarms={capture.alarms} />
}

/** A walk in trouble must be seen and heard from any workspace. */
function Always() {
  const capture = useTopic('capture')
  const connected = useConnected()
  if (!capture) return null
  return <Watch capture={connected ? capture : { ...capture, alarms: [LINK_LOST] }} />
}

function AlarmBanner({ alarms }: { alarms: Alarm[] }) {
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

export const workspace: Screen = {
  id: 'capture',
  order: 2,
  title: 'shell.capture',
  icon: Footprints,
  View: Capture,
  Always,
}

/** Keeps a browser's screen on, where it allows that. The desktop app asks the system itself. */
export function useScreenAwake(): void {
  useEffect(() => {
    if (!('wakeLock' in navigator)) return undefined
    let held: Promise<WakeLockSentinel | null> = Promise.resolve(null)
    // The browser lets go whenever the page is hidden.
    const hold = () => {
      if (!document.hidden) held = navigator.wakeLock.request().catch(() => null)
    }
    hold()
    document.addEventListener('visibilitychange', hold)
    return () => {
      document.removeEventListener('visibilitychange', hold)
      void held.then((lock) => lock?.release())
    }
  }, [])
}
