import type { BridgeEvent, Topics } from '../../../common/bridge/contract'
import type { Signals } from '../../../common/bridge/project'
import type { Notice } from '../../../common/messages/Notice'
import { isCancelled, noticeOf } from '../../../common/messages/UserError'
import { Listeners } from '../../runtime/Listeners'

/** Keeps the latest value of each topic, so that a reloaded window finds everything as it was. */
export class Publisher {
  private readonly latest: Partial<Topics> = {}
  private readonly listeners = new Listeners<BridgeEvent>()

  publish<Name extends keyof Topics>(topic: Name, value: Topics[Name]): void {
    if (this.latest[topic] === value) return
    this.latest[topic] = value
    this.listeners.emit({ topic, value } as BridgeEvent)
  }

  get<Name extends keyof Topics>(topic: Name): Partial<Topics>[Name] {
    return this.latest[topic]
  }

  signal<Name extends keyof Signals>(signal: Name, value: Signals[Name]): void {
    this.listeners.emit({ signal, value } as BridgeEvent)
  }

  toast(level: Signals['toast']['level'], text: Notice): void {
    this.signal('toast', { level, text })
  }

  warn(warnings: Notice[]): void {
    for (const text of warnings) this.toast('warning', text)
  }

  /** Shows the failure of work that no call is waiting for. */
  report(error: unknown): void {
    if (!isCancelled(error)) this.toast('error', noticeOf(error))
  }

  subscribe(listener: (event: BridgeEvent) => void): () => void {
    for (const [topic, value] of Object.entries(this.latest)) listener({ topic, value } as BridgeEvent)
    return this.listeners.add(listener)
  }
}
