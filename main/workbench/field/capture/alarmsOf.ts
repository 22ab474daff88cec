import {
  isPlacedByPackets,
  listDevices,
  type Alarm,
  type CaptureState,
  type Storage,
} from '../../../../common/bridge/capture'
import { notice, type Notice } from '../../../../common/messages/Notice'
import type { DeviceStatus } from '../../../../common/radio/devices'
import type { UplinkDevices } from '../../../survey/capture/UplinkDevices'

const SILENCE = { ms: 10_000, periods: 5 }
const NO_FIX_MS = 3000
/** Until the mapped device's pace is known, this many uplinks of another in a row make it silent. */
const OUTPACED_UPLINKS = 3

interface Condition extends Omit<CaptureState, 'alarms'> {
  silenceMs: number
  periodMs: number
  knowsPace: boolean
  senders: Pick<UplinkDevices, 'undecided' | 'stillSending' | 'exclusive'>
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
    whichDeviceAlarm(now),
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
  if (device.followed === null && device.undecided) return null
  const silent = silenceMs >= Math.max(SILENCE.ms, SILENCE.periods * periodMs)
  const ofDevice = deviceSilentAlarm(now, silent)
  if (ofDevice || !silent) return ofDevice
  const title = notice('capture.alarm.noPackets', { seconds: Math.floor(silenceMs / 1000) })
  return loud('noPackets', title, silenceAdvice(now))
}

function silenceAdvice({ latest, source }: Condition): Notice {
  if (latest) return notice('capture.advice.noPackets')
  if (source === 'lorawan') return notice('mqtt.advice.noUplinksYet')
  return notice(source === 'radio' ? 'capture.advice.noPacketsYet' : 'capture.advice.noNodesYet')
}

/** The mapped device says nothing while another sends, so the wrong one may have been chosen. */
function deviceSilentAlarm(now: Condition, silent: boolean): Alarm | null {
  const {
    device: { followed },
    senders: { stillSending, exclusive },
  } = now
  if (followed === null || stillSending.length === 0 || now.paused) return null
  const outpaced = !now.knowsPace && stillSending.some(({ uplinks }) => uplinks >= OUTPACED_UPLINKS)
  if (!silent && !outpaced && now.counts.received > 0) return null
  const advice = exclusive ? 'mqtt.advice.othersNotKept' : 'mqtt.advice.deviceSilent'
  return (silent || outpaced ? loud : quiet)(
    'deviceSilent',
    notice('mqtt.alarm.deviceSilent', { device: followed }),
    notice(advice, { devices: listDevices(stillSending) }),
  )
}

/** Every device's uplinks are kept meanwhile, so the walk is not being wasted. */
function whichDeviceAlarm({ senders: { undecided } }: Condition): Alarm | null {
  if (undecided.length === 0) return null
  const advice = notice('mqtt.advice.whichDevice', { devices: listDevices(undecided) })
  return quiet('whichDevice', notice('mqtt.alarm.whichDevice'), advice)
}

/** Where marks are the only source of positions, having none between them is as it should be. */
function positionAlarm(now: Condition): Alarm | null {
  const { gnss, paused, unplacedMs } = now
  if (isPlacedByPackets(now) && now.latestUnplaced && !paused && now.mark?.done !== false) {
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
