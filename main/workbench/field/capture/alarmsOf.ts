import {
  isPlacedByPackets,
  listDevices,
  type Alarm,
  type CaptureState,
  type Storage,
} from '../../../../common/bridge/capture'
import { notice, type Notice } from '../../../../common/messages/Notice'
import type { DeviceStatus } from '../../../../common/radio/devices'

const SILENCE = { ms: 10_000, periods: 5 }
const NO_FIX_MS = 3000

interface Condition extends Omit<CaptureState, 'alarms'> {
  silenceMs: number
  periodMs: number
  /** For how long there has been no position. */
  unplacedMs: number
  mixedSenders: boolean
  /** Whether the latest packet got no position. */
  latestUnplaced: boolean
}

const loud = (kind: Alarm['kind'], title: Notice, advice: Notice): Alarm => ({
  kind,
  loud: true,
  title,
  advice,
})
const quiet = (kind: Alarm['kind'], title: Notice, advice: Notice): Alarm => ({
  kind,
  loud: false,
  title,
  advice,
})

/** What the user must know now, the gravest first. */
export function alarmsOf(now: Condition): Alarm[] {
  return [
    diskAlarm(now.storage),
    radioAlarm(now),
    now.radio.state === 'ready' &&
      now.radio.problem &&
      quiet('radio', notice('capture.alarm.radioDoubt'), now.radio.problem),
    positionAlarm(now),
    deviceAlarm(now),
    now.paused && quiet('paused', notice('capture.alarm.paused'), notice('capture.advice.paused')),
    now.mixedSenders &&
      quiet('mixedSenders', notice('capture.alarm.mixedSenders'), notice('capture.advice.mixedSenders')),
  ]
    .flatMap((alarm) => alarm || [])
    .sort((a, b) => Number(b.loud) - Number(a.loud))
}

function diskAlarm({ failure, sparePath, lowMb }: Storage): Alarm | null {
  if (failure) {
    const advice = sparePath
      ? notice('capture.advice.spare', { failure, path: sparePath })
      : notice('capture.advice.memory', { failure })
    return loud('disk', notice('capture.alarm.disk'), advice)
  }
  if (lowMb === null) return null
  return quiet(
    'diskLow',
    notice('capture.alarm.diskLow', { megabytes: lowMb }),
    notice('capture.advice.diskLow'),
  )
}

function radioAlarm(now: Condition): Alarm | null {
  const { radio, source, device, silenceMs, periodMs } = now
  if (isDown(radio))
    return loud(
      'radio',
      notice(source === 'lorawan' ? 'mqtt.alarm.down' : 'capture.alarm.radio'),
      radio.problem,
    )
  const awaitsChoice = device.followed === null && device.undecided.length > 0
  if (awaitsChoice || silenceMs < Math.max(SILENCE.ms, SILENCE.periods * periodMs)) return null
  const title = notice('capture.alarm.noPackets', { seconds: Math.floor(silenceMs / 1000) })
  return loud('noPackets', title, silenceAdvice(now))
}

function silenceAdvice({ latest, source }: Condition): Notice {
  if (latest) return notice('capture.advice.noPackets')
  if (source === 'lorawan') return notice('mqtt.advice.noUplinksYet')
  return notice(source === 'radio' ? 'capture.advice.noPacketsYet' : 'capture.advice.noNodesYet')
}

/** Every device's uplinks are kept meanwhile, so the walk is not being wasted. */
function deviceAlarm({ device: { followed, undecided }, counts, ignored }: Condition): Alarm | null {
  if (undecided.length > 0) {
    const devices = listDevices(undecided.toSorted((a, b) => a.name.localeCompare(b.name)))
    return quiet(
      'whichDevice',
      notice('mqtt.alarm.whichDevice'),
      notice('mqtt.advice.whichDevice', { devices }),
    )
  }
  if (followed === null || counts.received > 0 || !ignored.otherDevice) return null
  return quiet(
    'whichDevice',
    notice('mqtt.alarm.onlyOthers'),
    notice('mqtt.advice.onlyOthers', { device: followed }),
  )
}

/** Between marks, having no position is as it should be. */
function positionAlarm(now: Condition): Alarm | null {
  const { gnss, paused, unplacedMs } = now
  if (isPlacedByPackets(now) && now.latestUnplaced && !paused && !now.mark) {
    const advice = now.source === 'lorawan' ? 'mqtt.advice.noPosition' : 'capture.advice.walkerSilent'
    return loud('noFix', notice('capture.alarm.noPosition'), notice(advice))
  }
  if (!gnss) return null
  const alarm = paused || unplacedMs === 0 ? quiet : loud
  if (isDown(gnss)) return alarm('gnss', notice('capture.alarm.gnss'), gnss.problem)
  if (paused || unplacedMs < NO_FIX_MS) return null
  return loud('noFix', notice('capture.alarm.noFix'), notice('capture.advice.noFix'))
}

function isDown(device: DeviceStatus): device is DeviceStatus & { problem: Notice } {
  return device.state !== 'ready' && device.problem !== null
}
