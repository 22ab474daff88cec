import type { CaptureRecord } from './captureFormat'
import { SETTLE_MS } from './PositionHistory'

/** A pulled cable can go unnoticed for this long. */
const NOTICE_MS = 3000
/** A beacon that was already on the air when the radio became ready cannot be received. */
const WARM_UP_MS = 1000

/** When, since a `start`, a beacon could have been received and counted: radio ready, awake, and not paused. */
export class Listening {
  private readonly spans: { fromMs: number; toMs: number }[] = []
  private open: { fromMs: number; toMs: number } | null = null
  private radioReady = false
  private paused = false
  private lastPacketMs = 0
  /** Until then, packets may be ones that the port held back during a gap. */
  private settledMs = 0

  /** `failsSilently`: a node that hangs or leaves the Wi-Fi is missed only at its next heartbeat, a minute on. */
  constructor(private readonly failsSilently: boolean) {}

  /** When the present spell of listening began, or null if there is none. */
  get sinceMs(): number | null {
    return this.open?.fromMs ?? null
  }

  add(record: CaptureRecord): void {
    const { type, ms } = record
    if (type === 'packet') {
      this.lastPacketMs = ms
      if (this.open && ms >= this.settledMs) this.open.fromMs = Math.min(this.open.fromMs, ms)
    } else if (type === 'pause' || type === 'resume') {
      this.paused = type === 'pause'
      if (this.paused) this.stop(ms)
      else this.begin(ms)
    } else if (type === 'gap') {
      this.stop(record.sinceMs)
      this.settledMs = ms + SETTLE_MS
      this.begin(this.settledMs)
    } else if (type === 'device' && record.device === 'radio') {
      this.radioReady = record.state === 'ready'
      if (this.radioReady) this.begin(ms + WARM_UP_MS)
      else if (this.failsSilently && record.state === 'lost') this.stop(this.lastPacketMs)
      else this.stop(Math.max(this.lastPacketMs, ms - NOTICE_MS))
    }
  }

  /** Ends the present spell. */
  stop(ms: number): void {
    if (this.open) this.open.toMs = ms
    this.open = null
  }

  throughout(fromMs: number, toMs = fromMs): boolean {
    const span = this.spans.findLast((each) => each.fromMs <= fromMs)
    return span !== undefined && toMs <= span.toMs
  }

  private begin(ms: number): void {
    if (this.open || !this.radioReady || this.paused) return
    this.open = { fromMs: ms, toMs: Infinity }
    this.spans.push(this.open)
  }
}
