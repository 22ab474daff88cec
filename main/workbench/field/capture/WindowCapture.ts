import type { Storage } from '../../../../common/bridge/capture'
import { formatLocalTime } from '../../../../common/format'
import { notice } from '../../../../common/messages/Notice'
import { translate } from '../../../../common/messages/translate'
import { userError } from '../../../../common/messages/UserError'
import type { Project } from '../../../survey/project/Project'
import type { Context } from '../../Context'
import { projectForSurvey } from '../../project/projectForSurvey'
import type { Devices } from '../devices/Devices'
import { CaptureFeed } from './CaptureFeed'
import { CaptureSession } from './CaptureSession'
import { usesSimulatedPort, type CaptureRequest } from './openSurvey'
import type { Recording } from './Recording'

const onlyInMemory = ({ failure, sparePath }: Storage) => failure !== null && sparePath === null

/** The window's one capture. It lives in the workbench, so a reload or a crash of the window does not touch it. */
export class WindowCapture {
  private running: { session: CaptureSession; recording: Recording; over: Promise<void> } | null = null
  private starting: Promise<unknown> | null = null

  constructor(private readonly context: Context) {
    for (const topic of ['capture', 'captureTrace', 'captureTrail'] as const)
      context.publisher.publish(topic, null)
    context.onClose(() => this.stop({ force: true }))
  }

  async start(devices: Devices, request: CaptureRequest): Promise<void> {
    if (this.running || this.starting) throw userError('capture.alreadyRunning')
    const started = this.begin(devices, request)
    this.starting = started.catch(() => {})
    await started.finally(() => (this.starting = null))
  }

  /** Unless forced, it keeps recording while stopping would lose records. */
  async stop({ force }: { force: boolean }): Promise<void> {
    await this.starting
    if (!this.running) return
    const { session, recording, over } = this.running
    await recording.writer.log.flush()
    if (!force && onlyInMemory(recording.writer.log.storage)) throw userError('capture.unsaved')
    await session.stop()
    await over
  }

  /** Does something to the running capture, and shows the result at once. */
  use<Result>(action: (recording: Recording) => Result): Result {
    if (!this.running) throw userError('capture.notRunning')
    const { session, recording } = this.running
    const result = action(recording)
    session.check(recording)
    return result
  }

  private async begin(devices: Devices, request: CaptureRequest): Promise<void> {
    const { context } = this
    const session = new CaptureSession(devices, request)
    session.warnings.add((warning) => context.publisher.toast('warning', warning))
    let letGo = () => {}
    try {
      const recording = await session.start(async () => {
        const project = request.resume
          ? context.project.require()
          : await projectForCapture(context, usesSimulatedPort(request))
        letGo = context.wakeLocks.acquire(notice('capture.hold'))
        return project
      })
      this.running = { session, recording, over: this.follow(session, recording).finally(letGo) }
    } catch (error) {
      letGo()
      throw error
    }
  }

  private async follow(session: CaptureSession, recording: Recording): Promise<void> {
    const { publisher, wakeLocks } = this.context
    const feed = new CaptureFeed(this.context, recording.writer)
    let unsaved: (() => void) | undefined
    const stopShowing = session.checked.add((state) => {
      feed.show(state)
      if (onlyInMemory(state.storage)) unsaved ??= wakeLocks.acquire(notice('capture.holdUnsaved'))
      else {
        unsaved?.()
        unsaved = undefined
      }
    })
    session.check(recording)
    await session.finished.catch((error: unknown) => publisher.report(error))
    this.running = null
    stopShowing()
    unsaved?.()
    feed.close()
    const { failure, sparePath } = recording.writer.log.storage
    if (failure)
      publisher.toast(
        'error',
        sparePath ? notice('capture.leftInSpare', { path: sparePath }) : notice('capture.leftShort'),
      )
  }
}

function projectForCapture(context: Context, simulated: boolean): Promise<Project> {
  const date = formatLocalTime(Date.now())
  const title = simulated ? notice('capture.simulatedProject') : notice('capture.projectName', { date })
  return projectForSurvey(context, translate(title, context.preferences.language), simulated)
}
