import { notice, type Notice } from '../../../common/messages/Notice'
import { noticeOf, UserError, userError } from '../../../common/messages/UserError'
import { takesSetting, type NodeReport, type ScheduleCheck } from '../../../common/radio/RadioModel'
import { describeProfile, type RadioProfile, type RadioRole } from '../../../common/radio/RadioProfile'
import type { RssiKind, StatedStation } from '../../../common/survey/Survey'
import { Listeners } from '../../runtime/Listeners'
import { Connection } from '../serial/Connection'
import { Dialogue } from '../serial/Dialogue'
import type { Link, Ports } from '../serial/Link'
import { checkSchedule, DRIVER_OF, profileProblem } from './drivers'
import { Memory, type Radio, type RadioDriver, type SendResult } from './RadioDriver'
import type { FinishedRequest, IgnoredReason, RadioPacket } from './RadioPacket'

const GNSS_SIGNS = /^\$G[A-Z]{4},[ -~]*\*[\dA-F]{2}\r?$/m
const SIGN_BYTES = 512
const UNANSWERED_SENDS_BEFORE_RESTART = 3

/** Raw lines are stored in projects, which get shared, and some modules list their key among their settings. */
const withoutKey = (text: string) => text.replace(/^(\s*AES Key\s*: *)\w+/i, '$1(hidden)')

export interface RadioRequest {
  port: string
  profile: RadioProfile
  role: RadioRole
  /** Keeps a receiver from asking stations for answers. */
  listenOnly?: boolean
}

/** A radio module that is kept set to a profile. A packet's raw line is reported just before the packet. */
export class RadioConnection extends Connection {
  readonly packets = new Listeners<RadioPacket>()
  /** Fires for each reception that is counted and never mapped. */
  readonly ignored = new Listeners<IgnoredReason>()
  readonly stations = new Listeners<StatedStation>()
  readonly requests = new Listeners<FinishedRequest>()
  private readonly runMemory = new Memory()
  /** Settles the request that waits for the user's word, if there is one. */
  private settleRequest: ((done: boolean) => void) | null = null
  private working: { radio: Radio; link: Link; unanswered: number } | null = null

  constructor(
    ports: Ports,
    private readonly request: RadioRequest,
    private readonly portMemory = new Memory(),
  ) {
    const { port, profile } = request
    const problem = profileProblem(profile)
    if (problem) throw new UserError(problem)
    const { model, baudRate, controlLinesOff = false } = DRIVER_OF[profile.driver]
    super(ports, port, {
      baudRate: (takesSetting(model, 'baudRate') && profile.baudRate) || baudRate,
      controlLinesOff,
    })
  }

  /** Null where it is not known whether the radio's RSSI already includes the SNR. */
  get rssiKind(): RssiKind | null {
    return DRIVER_OF[this.request.profile.driver].rssiKind ?? null
  }

  /** The profile in force. Once `ready`, it has the frequency, SF, bandwidth and power of a radio that keeps its own. */
  get profile(): RadioProfile {
    return { ...this.request.profile, ...this.node?.signal }
  }

  /** Null for other radios, and until `ready`. */
  get node(): NodeReport | null {
    return this.working?.radio.node ?? null
  }

  /** Once `ready`, a radio that keeps its own settings judges by those. */
  checkSchedule(profile = this.profile): ScheduleCheck {
    return this.working?.radio.checkSchedule?.(profile) ?? checkSchedule(profile)
  }

  /** The user has done what a status with `needsAnswer` asks. */
  proceed(): void {
    if (!this.settleRequest) return
    this.settleRequest(true)
    this.askUser(null)
  }

  override async close(): Promise<void> {
    if (this.canSend) await this.working?.radio.leave?.().catch(() => {})
    await super.close()
  }

  get canSend(): boolean {
    return this.working !== null && !this.working.link.endReason
  }

  /** One at a time, and only printable ASCII, so that a payload can never become a command. */
  async send(payload: string, intervalS = this.request.profile.intervalS): Promise<SendResult> {
    if (!/^[!#-~]{1,48}$/.test(payload) || payload === 'config')
      throw new Error(`Unsendable payload: ${payload}`)
    const { working } = this
    const silence = notice('radio.noReplyToSend', { port: this.status.port })
    if (!working) return { outcome: 'failed', problem: silence }
    try {
      const result = await working.radio.send(payload, intervalS)
      working.unanswered = result ? 0 : working.unanswered + 1
      if (working.unanswered >= UNANSWERED_SENDS_BEFORE_RESTART) working.link.end(silence)
      return result ?? { outcome: 'failed', problem: silence }
    } catch (error) {
      return { outcome: 'failed', problem: noticeOf(error) }
    }
  }

  protected async setUp(link: Link): Promise<string> {
    const { profile, role, listenOnly = false } = this.request
    const driver = DRIVER_OF[profile.driver]
    const dialogue = new Dialogue(link, driver.framer(), (line) =>
      this.lines.emit({ ...line, text: driver.describe?.(line) ?? withoutKey(line.text) }),
    )
    const started = driver.start({
      dialogue,
      profile,
      role,
      listenOnly,
      portMemory: this.portMemory,
      runMemory: this.runMemory,
      onPacket: (packet) => this.packets.emit(packet),
      onIgnored: (reason) => this.ignored.emit(reason),
      onStation: (station) => this.stations.emit(station),
      onRequest: (request) => this.requests.emit(request),
      askUser: (problem) => this.askUser(problem),
      confirm: (request) => this.confirm(request, link),
      warn: (problem) => this.report({ problem }),
    })
    const radio = await unlessOtherDevice(started, link, driver)
    const before = JSON.stringify(describeProfile(this.profile))
    this.working = { radio, link, unanswered: 0 }
    if (this.hasWorked && JSON.stringify(describeProfile(this.profile)) !== before) {
      this.report({ problem: notice('mesh.settingsChanged', { profile: describeProfile(this.profile) }) })
    }
    return radio.detail
  }

  private askUser(problem: Notice | null, answer: ((done: boolean) => void) | null = null): void {
    this.settleRequest?.(false)
    this.settleRequest = answer
    this.report({
      state: problem ? 'waiting' : 'connecting',
      problem,
      needsAnswer: answer ? true : undefined,
    })
  }

  private confirm(request: Notice, link: Link): Promise<boolean> {
    return new Promise((resolve, reject) => {
      if (link.endReason) return reject(new UserError(link.endReason))
      link.ending.add((reason) => {
        reject(new UserError(reason))
        this.settleRequest = null
        this.report({ needsAnswer: undefined })
      })
      this.askUser(request, resolve)
    })
  }
}

/** Gives up a set-up as soon as the device says what only another kind would. Nothing is sent to find that out. */
function unlessOtherDevice(started: Promise<Radio>, link: Link, chosen: RadioDriver): Promise<Radio> {
  const port = link.path
  let heard = ''
  return new Promise((resolve, reject) => {
    const stopWatching = link.data.add((bytes) => {
      heard = (heard + bytes.toString('latin1')).slice(-SIGN_BYTES)
      if (chosen.signs?.test(heard)) return stopWatching()
      if (GNSS_SIGNS.test(heard)) return reject(userError('radio.isGnss', { port }))
      const fitting = Object.entries(DRIVER_OF).filter(([, { signs }]) => signs?.test(heard))
      if (fitting.length === 0) return
      const module = fitting
        .map(([, { model }]) => model.name)
        .reduce((first, second) => notice('radio.either', { first, second }))
      const driver = fitting.map(([name]) => name).join(' or ')
      reject(userError('radio.otherModule', { port, module, chosen: chosen.model.name, driver }))
    })
    void started.then(resolve, reject).finally(stopWatching)
  })
}
