import { basename } from 'node:path'
import type { Handlers } from '../../../../common/bridge/call'
import type { MonitorLine, transmitCalls } from '../../../../common/bridge/transmit'
import { formatLocalTime } from '../../../../common/format'
import { notice } from '../../../../common/messages/Notice'
import { translate } from '../../../../common/messages/translate'
import { userError } from '../../../../common/messages/UserError'
import { isSimulatedPort, type RawLine } from '../../../../common/radio/devices'
import type { RadioProfile } from '../../../../common/radio/RadioProfile'
import { readBytes } from '../../../runtime/files'
import type { Context } from '../../Context'
import { projectForSurvey } from '../../project/projectForSurvey'
import type { Devices } from '../devices/Devices'
import { changeProfile, currentProfile, setupOf } from '../devices/profiles'
import { doctorHandlers } from '../doctor/doctorHandlers'
import { TransmitSession } from './TransmitSession'

export function transmitHandlers(context: Context, devices: Devices): Handlers<typeof transmitCalls> {
  const { wakeLocks, preferences, project, publisher } = context
  let session: TransmitSession | undefined
  let starting: Promise<unknown> = Promise.resolve()

  const publishProfile = () => publisher.publish('radio', setupOf(currentProfile(context)))
  project.changed.add(publishProfile)
  publishProfile()
  devices.prompts.add((prompt) => publisher.publish('radioPrompt', prompt))
  publisher.publish('radioPrompt', null)
  publisher.publish('transmit', null)
  publisher.publish('transmitMonitor', [])
  context.onClose(stop)

  function projectForLog(simulated: boolean) {
    const date = formatLocalTime(Date.now())
    const name = simulated ? notice('capture.simulatedProject') : notice('transmit.projectName', { date })
    return projectForSurvey(context, translate(name, preferences.language), simulated)
  }

  async function start(next: TransmitSession): Promise<void> {
    const monitor = new SerialMonitor((lines) => publisher.publish('transmitMonitor', lines))
    next.radio.lines.add((line) => monitor.add(line))
    await next.start(() => projectForLog(next.state.simulated))
    const letGo = wakeLocks.acquire(notice('transmit.hold'))
    next.changed.add((state) => {
      if (!state.running) letGo()
      publisher.publish('transmit', state)
    })
    publisher.publish('transmit', next.state)
  }

  async function stop(): Promise<void> {
    await starting
    await session?.stop()
  }

  async function setProfile(change: Partial<RadioProfile>): Promise<void> {
    const open = project.current
    const edit = (patch: Partial<RadioProfile>) =>
      open?.update(({ transmit }) => {
        transmit.profile = changeProfile(transmit.profile ?? preferences.value.transmit.profile, patch)
      })
    // The preference that stands in for a project's profile changes too, so an undo could not go back to it.
    await Promise.all([
      open?.manifest.transmit.profile ?? context.history.unrecorded(() => edit({})),
      edit(change),
    ])
    const profile = project.current ? currentProfile(context) : changeProfile(currentProfile(context), change)
    preferences.update(({ transmit }) => (transmit.profile = profile))
    publishProfile()
  }

  return {
    ...doctorHandlers(context, devices),
    'radio.listPorts': () => devices.listPorts(),
    'radio.setProfile': setProfile,
    'radio.answer': ({ port, done }) => devices.answer(port, done),
    'transmit.start': async ({ port }) => {
      // A change to the profile may still be on its way to the disk.
      await project.current?.settled()
      if (session?.state.running) throw userError('transmit.alreadyRunning')
      session = new TransmitSession(devices, port, currentProfile(context), !isSimulatedPort(port))
      const started = start(session)
      starting = started.catch(() => {})
      await started
      if (!isSimulatedPort(port)) preferences.update(({ transmit }) => (transmit.port = port))
    },
    'transmit.agree': async ({ withinLimit }) => {
      const intervalS = (withinLimit && session?.state.question?.allowedIntervalS) || undefined
      session?.agree(intervalS)
      if (intervalS) await setProfile({ intervalS })
    },
    'transmit.stop': stop,
    'transmit.sendLog': async () => {
      const path = publisher.get('transmit')?.logPath
      if (!path) throw userError('transmit.noLog')
      return { name: basename(path), bytes: new Uint8Array(await readBytes(path)) }
    },
  }
}

const KEPT_LINES = 300
const PUBLISH_EVERY_MS = 150

/** The latest raw lines, passed on at a pace that a window can follow however fast the device prints. */
export class SerialMonitor {
  private readonly lines: MonitorLine[] = []
  private count = 0
  private due = false

  constructor(private readonly publish: (lines: MonitorLine[]) => void) {
    publish([])
  }

  add(line: RawLine): void {
    if (this.lines.push({ ...line, id: this.count++, timeMs: Date.now() }) > KEPT_LINES) this.lines.shift()
    if (this.due) return
    this.due = true
    setTimeout(() => {
      this.due = false
      this.publish([...this.lines])
    }, PUBLISH_EVERY_MS).unref()
  }
}
