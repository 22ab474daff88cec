import { Footprints } from 'lucide-react'
import { useTopic } from '../bridge/workbench'
import type { Screen } from '../shell/Screen'
import { AlarmBanner } from './AlarmBanner'
import './capture.css'
import { Dashboard } from './dashboard/Dashboard'
import { LiveMap } from './map/LiveMap'
import { Setup } from './setup/Setup'
import { useScreenAwake } from './useScreenAwake'
import { useSounds } from './useSounds'
import type { LiveCapture } from './LiveCapture'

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
  return capture ? <Watch capture={capture} /> : null
}

export const workspace: Screen = {
  id: 'capture',
  order: 2,
  title: 'shell.capture',
  icon: Footprints,
  View: Capture,
  Always,
}
