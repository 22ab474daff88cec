import type { Command } from 'commander'
import { z } from 'zod'
import type { TransmitState } from '../../../common/bridge/transmit'
import { sum } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { translate } from '../../../common/messages/translate'
import { showBytes } from '../../../common/radio/devices'
import { describeProfile } from '../../../common/radio/RadioProfile'
import { modelOf } from '../../workbench/field/devices/profiles'
import { parseGiven } from '../flags'
import { addRadioOptions, answerFromTerminal, profileOf, type RadioFlags } from '../radioOptions'
import { clearLine, inform, showStatus, untilInterrupted, warn } from '../terminal'

const HELP = `
The defaults match those of "kagemap log", so two factory-fresh modules talk without options.
Copy the send log into the sendlogs folder of the receiver's project, and beacons that were never
sent are not counted as lost.

Examples:
  kagemap transmit --radio COM3 --out campus
  kagemap transmit --radio /dev/ttyUSB0 --sf 12 --interval 2
  kagemap transmit --driver meshtastic --radio tcp://192.168.1.20`

const COUNTS_EVERY = 60

type Flags = RadioFlags & { out?: string; count?: string; monitor?: boolean }

export function define(command: Command): void {
  addRadioOptions(command, 'transmitter')
    .summary('send numbered beacons until Ctrl-C')
    .description('Set up a radio and send numbered beacons on a fixed schedule, until Ctrl-C.')
    .option(
      '--out <project>',
      'keep the send log in this project, and start from its profile (default: a file in the current folder)',
    )
    .option('--count <n>', 'stop after this many beacons')
    .option('--monitor', 'show every line to and from the radio')
    .addHelpText('after', HELP)
    .action(transmit)
}

async function transmit(flags: Flags): Promise<void> {
  const { Devices } = await import('../../workbench/field/devices/Devices')
  const { storedProfile } = await import('../../workbench/field/devices/profiles')
  const { placeForSendLog, TransmitSession } = await import('../../workbench/field/transmit/TransmitSession')
  const limit = parseGiven(z.int().min(1), '--count', flags.count) ?? Infinity
  const profile = profileOf(flags, await storedProfile(flags.out))
  const devices = new Devices()
  answerFromTerminal(devices)
  try {
    const session = new TransmitSession(devices, flags.radio, profile)
    session.radio.statusChanged.add(showStatus)
    if (flags.monitor) {
      session.radio.lines.add(({ direction, text }) =>
        console.error(`${direction === 'in' ? '<' : '>'} ${showBytes(text)}`),
      )
    }
    let before = session.state
    session.changed.add((state) => {
      if (state.node && !before.node) showSchedule(state)
      showChange(before, state)
      before = state
      if (attempts(state) >= limit && state.running) void session.stop()
    })
    const interrupted = untilInterrupted()
    await session.start(() => placeForSendLog(flags.out))
    if (modelOf(profile).signal !== 'own') showSchedule(session.state)
    if (session.radio.status.state === 'connecting') showStatus(session.radio.status)
    void interrupted.then(() => session.stop())
    await session.finished
    clearLine()
    console.log(translate(countsOf(session.state), 'cli'))
    if (session.state.dropped > 0) warn(notice('transmit.dropped', { count: session.state.dropped }))
    if (attempts(session.state) > 0) inform(notice('transmit.logAt', { path: session.state.logPath }))
    if (session.state.logProblem) process.exitCode = 1
  } finally {
    devices.close()
  }
}

const attempts = ({ counts }: TransmitState) => sum(Object.values(counts))

function countsOf({ counts: { sent, busy, failed, unacknowledged, queued } }: TransmitState): Notice {
  const counts = notice('transmit.counts', {
    sent: String(sent),
    busy: String(busy),
    failed: String(failed + unacknowledged),
  })
  return queued > 0 ? notice('transmit.countsQueued', { counts, queued: String(queued) }) : counts
}

function showSchedule({ profile, plan: { air, cautions, question } }: TransmitState): void {
  inform(
    notice('transmit.plan', {
      module: modelOf(profile).name,
      profile: describeProfile(profile),
      intervalS: profile.intervalS,
      airMs: air!.timeMs.toFixed(1),
      dutyPercent: (100 * air!.duty).toFixed(1),
    }),
  )
  if (question) warn(question.text)
  warn(...cautions)
}

/** A problem is told once, as it begins. The counts run on one line of a terminal, and now and then in a file. */
function showChange(before: TransmitState, state: TransmitState): void {
  const { isTTY } = process.stderr
  for (const field of ['sendProblem', 'logProblem'] as const) {
    const problem = state[field]
    if (!problem || problem.key === before[field]?.key) continue
    clearLine()
    warn(problem)
  }
  // Told again each time that the count gains a digit.
  if (
    state.dropped > before.dropped &&
    (!before.dropped || `${state.dropped}`.length > `${before.dropped}`.length)
  ) {
    clearLine()
    warn(notice('transmit.dropped', { count: state.dropped }))
  }
  if (state.counts === before.counts) return
  if (isTTY) process.stderr.write(`${translate(countsOf(state), 'cli')}\x1b[K\r`)
  else if (attempts(state) % COUNTS_EVERY === 1) inform(countsOf(state))
}
