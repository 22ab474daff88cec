import { ignoredRows } from '../../../common/bridge/capture'
import { notice } from '../../../common/messages/Notice'
import { translate } from '../../../common/messages/translate'
import { noticeOf, userError } from '../../../common/messages/UserError'
import { describeProfile } from '../../../common/radio/RadioProfile'
import { outliveBugs } from '../../runtime/outliveBugs'
import { CaptureSession } from '../../workbench/field/capture/CaptureSession'
import { projectForLog, sourceOfRequest } from '../../workbench/field/capture/openSurvey'
import type { Recording } from '../../workbench/field/capture/Recording'
import { Devices } from '../../workbench/field/devices/Devices'
import { modelOf } from '../../workbench/field/devices/profiles'
import { answerFromTerminal } from '../radioOptions'
import { clearLine, inform, showStatus, stopOnSignals, warn } from '../terminal'
import { LogDisplay } from './LogDisplay'
import { requestOf, type LogFlags } from './requestOf'

export async function runLog(flags: LogFlags): Promise<void> {
  const request = await requestOf(flags)
  const devices = new Devices()
  answerFromTerminal(devices)
  try {
    const session = new CaptureSession(devices, request)
    const display = new LogDisplay()
    for (const device of [session.radio, session.gnss]) device?.statusChanged.add(showStatus)
    session.warnings.add(warn)
    session.checked.add((state) => display.show(state))
    stopOnSignals(() => void session.stop())

    const recording = await session.start(() => projectForLog(flags.out, request.station))
    outliveBugs((error) => warn(noticeOf(error)))
    const source = sourceOfRequest(request)
    const { entry, log, project, walk } = recording.writer
    inform(notice('capture.log.started', { name: entry.name, path: log.path }))
    if ('profile' in request) {
      const { signal, asks, hint } = modelOf(request.profile)
      if (typeof signal === 'object') inform(describeProfile(request.profile))
      if (asks && hint) inform(hint)
    }
    if (source === 'radio' && !project.manifest.station && !walk.header.station)
      warn(notice('capture.log.noStation'))
    if (session.radio.status.state === 'connecting') showStatus(session.radio.status)
    await session.finished
    clearLine()
    finish(recording)
  } finally {
    devices.close()
  }
}

/** Where no disk would take the records, standard output is the last place for them. */
function finish({ writer: { log, walk } }: Recording): void {
  const { failure, sparePath } = log.storage
  for (const { name, label, packets } of walk.stations.all)
    inform(notice('capture.log.station', { name: label ? `${label} (${name})` : name, count: packets }))
  for (const { label, count } of ignoredRows(walk.ignored))
    inform(notice('capture.log.ignored', { label, count }))
  const { received, unplaced, lost } = walk.counts
  const summary = notice('capture.log.summary', {
    received: String(received),
    unplaced: String(unplaced),
    lost: String(lost),
  })
  if (failure && !sparePath) {
    process.stdout.write(log.copy())
    throw userError('capture.log.printed', { path: log.path })
  }
  console.log(translate(summary, 'cli'))
  if (sparePath) throw userError('capture.leftInSpare', { path: sparePath })
}
