import { Footprints } from 'lucide-react'
import { useEffect } from 'react'
import type { Alarm, LiveCapture } from '../../common/bridge/capture'
import { notice } from '../../common/messages/Notice'
import { useConnected, useTopic } from '../bridge/workbench'
import type { Screen } from '../Screen'
import { AlarmBanner } from './AlarmBanner'
import { Dashboard } from './dashboard/Dashboard'
import { LiveMap } from './map/LiveMap'
import { Setup } from './setup/Setup'
import { useSounds } from './useSounds'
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
