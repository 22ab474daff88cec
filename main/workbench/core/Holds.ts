import type { Notice } from '../../../common/messages/Notice'
import type { Host } from '../Host'
import type { Publisher } from './Publisher'

/** Field work under way. While any is, the machine stays awake, the project stays open and quitting asks first. */
export class Holds {
  private readonly held = new Set<{ reason: Notice }>()

  constructor(
    private readonly host: Host,
    private readonly publisher: Publisher,
  ) {
    publisher.publish('holds', [])
  }

  get reasons(): Notice[] {
    return Array.from(this.held, ({ reason }) => reason)
  }

  /** `reason` is a whole sentence. Returns how to let go. */
  take(reason: Notice): () => void {
    const hold = { reason }
    this.held.add(hold)
    if (this.held.size === 1) this.host.keepAwake(true)
    this.publisher.publish('holds', this.reasons)
    return () => {
      if (!this.held.delete(hold)) return
      if (this.held.size === 0) this.host.keepAwake(false)
      this.publisher.publish('holds', this.reasons)
    }
  }
}
