import type { TransmitState } from '../../../../common/bridge/transmit'
import { notice } from '../../../../common/messages/Notice'
import { isCancelled, noticeOf, UserError } from '../../../../common/messages/UserError'
import { beaconPayload, BEACONS_PER_RUN, newRun } from '../../../../common/radio/beacon'
import { isSimulatedPort } from '../../../../common/radio/devices'
import type { RadioProfile } from '../../../../common/radio/RadioProfile'
import { checkSchedule } from '../../../devices/radio/drivers'
import type { RadioConnection } from '../../../devices/radio/RadioConnection'
import { Listeners } from '../../../runtime/Listeners'
import { Project } from '../../../survey/project/Project'
import {
  SEND_LOG_FOLDER,
  SEND_LOG_FORMAT,
  SEND_LOG_VERSION,
  SendLogWriter,
} from '../../../survey/sendLog/sendLog'
import type { Devices } from '../devices/Devices'

const SENDS_SHOWN = 120

/** The project at `path`, made if need be, or else the current folder. */
export async function placeForSendLog(path: string | undefined): Promise<Project | string> {
  return path === undefined ? process.cwd() : Project.openOrCreate(path)
}

/** Beacons from one radio, from start to stop. */
export class TransmitSession {
  readonly changed = new Listeners<TransmitState>()
  readonly radio: RadioConnection
  state: TransmitState
  /** After `start`: settles when the session has ended, and rejects if the radio could not be set up. */
  finished: Promise<void> = Promise.resolve()
  private readonly stopping = new AbortController()

  private answer = () => {}

  /** Throws if the module or the region's rules do not allow the profile. One that `asks` waits on any question. */
  constructor(
    devices: Devices,
    port: string,
    profile: RadioProfile,
    private asks = false,
  ) {
    const plan = checkSchedule(profile)
    if (plan.refusal) throw new UserError(plan.refusal)
    this.radio = devices.radio({ port, profile, role: 'transmitter' })
    this.radio.statusChanged.add((device) => this.update({ device }))
    this.state = {
      running: true,
      simulated: isSimulatedPort(port),
      profile,
      device: this.radio.status,
      node: null,
      plan,
      question: null,
      run: '',
      spanMs: null,
      counts: { sent: 0, busy: 0, unacknowledged: 0, failed: 0, queued: 0 },
      dropped: 0,
      recent: [],
      sendProblem: null,
      logPath: '',
      logProblem: null,
    }
  }

  /**
   * Resolves once the port is open and the send log is begun. `keepIn` gives a project or a plain folder for
   * the log. It is asked only after the port has opened, so that a mistyped port leaves nothing behind.
   */
  async start(keepIn: () => Promise<Project | string>): Promise<void> {
    try {
      await this.radio.open()
      const folder = await this.logFolder(await keepIn())
      this.finished = this.run(folder, await this.beginRun(folder))
      this.finished.catch(() => {})
    } catch (error) {
      await this.radio.close()
      this.update({ running: false })
      throw error
    }
  }

  /** Lets a beacon that is on its way finish, so that the log has its outcome. */
  async stop(): Promise<void> {
    this.stopping.abort()
    this.answer()
    if (!this.radio.canSend) await this.radio.close()
    await this.finished.catch(() => {})
  }

  /** Lets the beacons start, at `intervalS` if that is given. */
  agree(intervalS = this.state.profile.intervalS): void {
    if (!this.state.question) return
    this.asks = false
    this.replan({ intervalS }, { question: null })
    this.answer()
  }

  private async askIfNeeded(): Promise<void> {
    const { question } = this.state.plan
    if (!question || !this.asks || this.stopping.signal.aborted) return
    await new Promise<void>((resolve) => {
      this.answer = resolve
      this.update({ question })
    })
  }

  /** Waits for the radio and the user. A node raises its question only once its settings are known. */
  private async prepare(): Promise<void> {
    const asked = this.askIfNeeded()
    await Promise.all([asked, this.radio.ready])
    const { node } = this.radio
    if (!node) return
    this.replan(node.signal, { node })
    await this.askIfNeeded()
  }

  private replan(settings: Partial<RadioProfile>, change: Partial<TransmitState>): void {
    const profile = { ...this.state.profile, ...settings }
    this.update({ ...change, profile, plan: this.radio.checkSchedule(profile) })
  }

  private async logFolder(place: Project | string): Promise<string> {
    if (typeof place === 'string') return place
    await place.update((draft) => (draft.transmit.profile = this.state.profile))
    return place.path(SEND_LOG_FOLDER)
  }

  private async beginRun(folder: string): Promise<SendLogWriter> {
    const { profile, simulated } = this.state
    const [run, time] = [newRun(), new Date().toISOString()]
    const header = {
      format: SEND_LOG_FORMAT,
      version: SEND_LOG_VERSION,
      run,
      time,
      simulated,
      profile,
    } as const
    const log = await SendLogWriter.create(folder, header)
    this.update({ run, logPath: log.path })
    return log
  }

  private async run(folder: string, log: SendLogWriter): Promise<void> {
    try {
      const planned = JSON.stringify(this.state.profile)
      await this.prepare()
      // The log's header must have the profile that is really used.
      if (JSON.stringify(this.state.profile) !== planned) {
        await log.close()
        log = await this.beginRun(folder)
      }
      const schedule = new Schedule(1000 * this.state.profile.intervalS)
      let seq = 0
      while (await schedule.next(this.stopping.signal)) {
        if (schedule.dropped > this.state.dropped) this.update({ dropped: schedule.dropped })
        // While the radio is away no number is used, so a receiver sees a pause and not a loss.
        if (!this.radio.canSend) continue
        if (seq === BEACONS_PER_RUN) {
          const full = log
          log = await this.beginRun(folder)
          seq = 0
          this.watchWrite(full.close())
        }
        await this.send(seq++, log)
      }
    } catch (error) {
      if (!isCancelled(error)) throw error
    } finally {
      await this.radio.close()
      const incomplete = notice('transmit.logIncomplete', { path: log.path })
      await log.close().then(
        () => this.update({ logProblem: null }),
        () => this.update({ logProblem: incomplete }),
      )
      this.update({ running: false, question: null })
    }
  }

  private async send(seq: number, log: SendLogWriter): Promise<void> {
    const timeMs = Date.now()
    const { run, profile } = this.state
    const { outcome, problem } = await this.radio.send(beaconPayload({ run, seq }), profile.intervalS)
    // Not awaited: a slow disk must not delay the next beacon.
    this.watchWrite(log.append({ seq, time: new Date(timeMs).toISOString(), outcome }))
    const { counts, recent, spanMs } = this.state
    this.update({
      spanMs: [spanMs?.[0] ?? timeMs, timeMs],
      counts: { ...counts, [outcome]: counts[outcome] + 1 },
      recent: [...recent, { seq, outcome }].slice(-SENDS_SHOWN),
      // What ends the link is told by the radio's status.
      sendProblem: this.radio.canSend ? problem : null,
    })
  }

  private watchWrite(write: Promise<void>): void {
    write.then(
      () => this.state.logProblem && this.update({ logProblem: null }),
      (error: unknown) =>
        this.update({ logProblem: notice('transmit.logFailing', { reason: noticeOf(error) }) }),
    )
  }

  private update(change: Partial<TransmitState>): void {
    this.state = { ...this.state, ...change }
    this.changed.emit(this.state)
  }
}

/** A tick later than this share of the interval is given up, so that two never come close together. */
const LATEST_SHARE = 0.25

/** Ticks at whole intervals from the first, by the monotonic clock, so that delays never add up. */
export class Schedule {
  /** How many ticks have been given up. */
  dropped = 0
  private firstAt: number | undefined
  private tick = -1

  constructor(private readonly intervalMs: number) {}

  /** Waits for the next tick that can still be met. Gives false once `stop` is aborted. */
  async next(stop: AbortSignal): Promise<boolean> {
    this.firstAt ??= performance.now()
    while (!stop.aborted) {
      const elapsedMs = performance.now() - this.firstAt
      const tick = Math.max(this.tick + 1, Math.ceil(elapsedMs / this.intervalMs - LATEST_SHARE))
      const waitMs = tick * this.intervalMs - elapsedMs
      if (waitMs <= 0) {
        this.dropped += tick - this.tick - 1
        this.tick = tick
        return true
      }
      await pause(waitMs, stop)
    }
    return false
  }
}

function pause(ms: number, stop: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = () => {
      clearTimeout(timer)
      stop.removeEventListener('abort', wake)
      resolve()
    }
    const timer = setTimeout(wake, Math.ceil(ms))
    stop.addEventListener('abort', wake)
  })
}
