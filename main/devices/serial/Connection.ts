import { sameJson } from '../../../common/json'
import { notice, type Notice } from '../../../common/messages/Notice'
import { noticeOf, UserError, userError } from '../../../common/messages/UserError'
import type { DeviceStatus, RawLine } from '../../../common/radio/devices'
import { Listeners } from '../../runtime/Listeners'
import type { Link, LinkOptions, Ports } from './Link'
import { PortFinder } from './PortFinder'

const RETRY_MS = 500
/** A port that was only just plugged in or closed can refuse for a moment. */
const FIRST_OPEN = { attempts: 3, waitMs: 200 }

/** A device that is kept working: whenever its link ends, it is found, opened and set up again. */
export abstract class Connection {
  readonly statusChanged = new Listeners<DeviceStatus>()
  readonly lines = new Listeners<RawLine>()
  status: DeviceStatus
  /**
   * Resolves when the device first works, which may take the user's help. Rejects, with the connection closed,
   * if the device refuses its first set-up or `close` comes first. Later faults only show in `status`.
   */
  readonly ready: Promise<void>
  private settleReady!: { resolve: () => void; reject: (error: unknown) => void }
  protected hasWorked = false
  private opened = false
  private closing = false
  private link: Link | null = null
  private running: Promise<unknown> = Promise.resolve()
  private wake = () => {}

  constructor(
    private readonly ports: Ports,
    port: string,
    protected readonly options: LinkOptions,
  ) {
    this.status = { state: 'connecting', port, detail: null, problem: null }
    this.ready = new Promise((resolve, reject) => (this.settleReady = { resolve, reject }))
    this.ready.catch(() => {})
  }

  /** From `open` to `close`, also while the device is being set up or looked for. */
  get holdsPort(): boolean {
    return this.opened && !this.closing && this.status.state !== 'closed'
  }

  /** Resolves once the port is open, and rejects if it is missing, busy or denied. Add listeners first. */
  open(): Promise<void> {
    this.opened = true
    return new Promise((opened, failed) => {
      this.running = this.run(opened).catch((error: unknown) => {
        this.report({ state: 'closed', problem: this.closing ? null : noticeOf(error) })
        this.settleReady.reject(error)
        failed(error)
      })
    })
  }

  async close(): Promise<void> {
    this.closing = true
    this.link?.end(notice('error.cancelled'))
    this.wake()
    await this.running
  }

  /** Makes the device on a fresh link work, and gives `DeviceStatus.detail`. */
  protected abstract setUp(link: Link): Promise<string>

  protected report(change: Partial<DeviceStatus>): void {
    const status = { ...this.status, ...change }
    if (sameJson(status, this.status)) return
    this.status = status
    this.statusChanged.emit(status)
  }

  /** Ends only by throwing. */
  private async run(opened: () => void): Promise<never> {
    const finder = new PortFinder(this.ports, this.status.port)
    let link = await this.openFirst()
    opened()
    for (;;) {
      const problem = await this.use(link, finder)
      if (!this.closing) this.report({ state: 'lost', problem })
      link = await this.reopen(finder)
    }
  }

  private async openFirst(): Promise<Link> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.ports.open(this.status.port, this.options)
      } catch (error) {
        if (attempt === FIRST_OPEN.attempts) throw error
        await this.rest(FIRST_OPEN.waitMs)
      }
    }
  }

  private async reopen(finder: PortFinder): Promise<Link> {
    for (;;) {
      await this.rest(RETRY_MS)
      const path = await finder.next()
      try {
        if (path !== null) return await this.ports.open(path, this.options)
      } catch (error) {
        const problem = noticeOf(error)
        if (problem.key !== 'port.missing') this.report({ problem })
      }
    }
  }

  /** Works the device until its link ends, and gives the reason. */
  private async use(link: Link, finder: PortFinder): Promise<Notice> {
    this.link = link
    if (this.closing) link.end(notice('error.cancelled'))
    else this.report({ state: 'connecting', port: link.path, problem: null })
    // Once the device has worked, a port must prove to be it before it is remembered.
    let remembered = this.hasWorked ? undefined : finder.remember(link.path)
    try {
      const detail = await this.setUp(link)
      if (link.endReason) throw new UserError(link.endReason)
      remembered ??= finder.remember(link.path)
      this.hasWorked = true
      this.report({
        state: 'ready',
        detail,
        problem: this.status.state === 'waiting' ? null : this.status.problem,
      })
      this.settleReady.resolve()
    } catch (error) {
      const refused = !link.endReason
      link.end(noticeOf(error))
      await link.ended
      if (refused && !this.hasWorked) throw error
    }
    const [reason] = await Promise.all([link.ended, remembered])
    return reason
  }

  private async rest(ms: number): Promise<void> {
    if (!this.closing) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, ms)
        this.wake = () => {
          clearTimeout(timer)
          resolve()
        }
      })
    }
    if (this.closing) throw userError('error.cancelled')
  }
}
