import { notice, type Notice } from '../../../../common/messages/Notice'
import { noticeOf } from '../../../../common/messages/UserError'
import type { DeviceStatus, DoctorFinding } from '../../../../common/radio/devices'
import type { Fix, GnssConnection } from '../../../devices/gnss/Fix'
import type { RadioConnection } from '../../../devices/radio/RadioConnection'
import type { Connection } from '../../../devices/serial/Connection'

/** Longer than any driver takes to give up by itself. */
const SET_UP_MS = 45_000
const DOUBTFUL_HDOP = 5
const CLOCK_SLACK_MS = 60_000

type Verdict = [DoctorFinding['verdict'], Notice]

/** Waits `ms`, or until `listen` calls back. */
function waitFor(ms: number, listen: (done: () => void) => void): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms)
    listen(() => {
      clearTimeout(timer)
      resolve()
    })
  })
}

/** Opens a device, listens to it if it works, and closes it. `judge` says what it makes of what was heard. */
async function examine(connection: Connection, listenMs: number, judge: () => Verdict[]): Promise<Verdict[]> {
  const problems = new Map<string, Notice>()
  connection.statusChanged.add(
    ({ problem, needsAnswer }) => problem && !needsAnswer && problems.set(problem.key, problem),
  )
  const isIn = (states: DeviceStatus['state'][]) =>
    states.includes(connection.status.state) && !connection.status.needsAnswer
  const until = (ms: number, states: DeviceStatus['state'][]) =>
    waitFor(ms, (done) => {
      if (isIn(states)) done()
      connection.statusChanged.add(() => isIn(states) && done())
    })
  try {
    await connection.open()
    // The time that a user takes over a switch is no fault of the device's.
    do await until(SET_UP_MS, ['ready', 'waiting', 'closed'])
    while (connection.status.needsAnswer)
    const { state, port, detail } = connection.status
    if (state !== 'ready')
      return [['failed', [...problems.values()].at(-1) ?? notice('doctor.noAnswer', { port })]]
    await until(listenMs, ['lost', 'closed'])
    if (connection.status.state !== 'ready') return [['failed', notice('doctor.lost', { port })]]
    const warnings = [...problems.values()].map((problem): Verdict => ['warning', problem])
    return [['ok', notice('device.ready', { port, detail: detail ?? '' })], ...warnings, ...judge()]
  } catch (error) {
    return [['failed', noticeOf(error)]]
  } finally {
    await connection.close()
  }
}

/** The radio is set up as a receiver, so nothing is transmitted. */
export async function checkRadio(radio: RadioConnection, listenMs: number): Promise<DoctorFinding[]> {
  const levels: number[] = []
  let ignored = 0
  radio.packets.add(({ rssi }) => levels.push(rssi))
  radio.ignored.add(() => ignored++)
  const verdicts = await examine(radio, listenMs, () => {
    const seconds = listenMs / 1000
    levels.sort((a, b) => a - b)
    const heard: Verdict =
      levels.length > 0
        ? [
            'ok',
            notice('doctor.heard', {
              count: levels.length,
              seconds,
              weakest: levels[0]!,
              strongest: levels.at(-1)!,
            }),
          ]
        : ['warning', notice(radio.node ? 'doctor.heardNoNode' : 'doctor.heardNothing', { seconds })]
    const passedOver: Verdict[] = ignored > 0 ? [['ok', notice('doctor.ignored', { count: ignored })]] : []
    return [...(radio.node ? beaconVerdicts(radio) : []), heard, ...passedOver]
  })
  return verdicts.map(([verdict, message]) => ({ part: 'radio', verdict, message }))
}

function beaconVerdicts(radio: RadioConnection): Verdict[] {
  const { refusal, cautions } = radio.checkSchedule()
  // The driver has already told of what stops the radio from receiving too.
  if (refusal && refusal.key === radio.status.problem?.key) return []
  return (refusal ? [refusal] : cautions).map((reason) => [
    'warning',
    notice('doctor.ifTransmitting', { reason }),
  ])
}

/** `nowMs` is null where the fixes are not of this moment. */
export async function checkGnss(
  gnss: GnssConnection,
  listenMs: number,
  nowMs: (() => number) | null,
): Promise<DoctorFinding[]> {
  let latest: Fix | undefined
  gnss.fixes.add((fix) => (latest = fix))
  const verdicts = await examine(gnss, listenMs, () => {
    if (!latest?.position) return [['warning', notice('doctor.noFix')]]
    const { hdop, satellites, timeMs, simulated } = latest
    const offMs = nowMs && timeMs !== null && !simulated ? Math.abs(nowMs() - timeMs) : 0
    const doubts = [
      simulated && notice('doctor.simulatedFix'),
      (hdop ?? 0) > DOUBTFUL_HDOP && notice('doctor.poorFix'),
      offMs > CLOCK_SLACK_MS && notice('doctor.clocksDiffer', { minutes: Math.round(offMs / 60_000) }),
    ]
    return [
      ['ok', notice('doctor.fix', { satellites: satellites ?? '?', hdop: hdop ?? '?' })],
      ...doubts.flatMap((doubt): Verdict[] => (doubt ? [['warning', doubt]] : [])),
    ]
  })
  return verdicts.map(([verdict, message]) => ({ part: 'gnss', verdict, message }))
}
