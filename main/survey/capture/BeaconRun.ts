import { wasOnAir } from '../../../common/radio/beacon'
import { isNear, isOnSchedule, stepsBetween, type Numbered } from '../counters/counterRules'
import type { SendLog } from '../sendLog/sendLog'

const PERIODS_KEPT = 31
/** Packets closer than this were held back and read in one rush. */
const SHORTEST_PERIOD_MS = 20

/** Fewer periods than this may all have had a rest of the transmitter in them. */
const PERIODS_TO_TRUST = 3

/**
 * Whose numbers they are. A `foreign` counter may restart, wrap or jump unannounced. LoRaWAN's `frames` count in
 * ones but restart at a join, and need not be sent at an even pace.
 */
type Counter = 'beacons' | 'foreign' | 'frames'

export interface Heard extends Numbered {
  /** By a network server's clock, which tells the pace even where uplinks arrive in a rush. */
  sentMs?: number | null
}

/** A number that was not received. */
export interface Missed {
  /** When it was due. The two differ where the transmitter paused, and no send log says when. */
  fromMs: number
  toMs: number
  /** False where the send log says that it never reached the air. */
  sent: boolean
}

/** The numbered packets of one run of one transmitter, and the numbers missing among them. */
export class BeaconRun {
  private last: Heard | null = null
  /** A beacon whose number is further on than the time allows, until the next shows why. */
  private leap: Heard | null = null
  private readonly periodsMs: number[] = []
  private readonly sends = new Map<number, { timeMs: number; sent: boolean }>()

  constructor(
    private readonly counter: Counter,
    log?: SendLog,
  ) {
    const sends = log?.sends ?? []
    // Older Meshtastic firmware is never seen to send. Its `queued` says nothing, and must not hide every loss.
    const isBlind = 2 * sends.filter(({ outcome }) => outcome === 'queued').length > sends.length
    for (const { seq, time, outcome } of sends) {
      if (isBlind && outcome === 'queued') continue
      this.sends.set(seq, { timeMs: Date.parse(time), sent: wasOnAir(outcome) })
    }
  }

  /** The usual time between beacons, as observed: the transmitter's profile need not be the receiver's. */
  get periodMs(): number | null {
    return this.periodsMs.toSorted((a, b) => a - b)[this.periodsMs.length >> 1] ?? null
  }

  /** What was missed since the beacon before. Null for a repeat of one already received. */
  hear(next: Heard): Missed[] | null {
    const unheard = this.settleLeap(next)
    const missed = this.step(next)
    return missed && [...unheard, ...missed]
  }

  /** What the send log lists after the last beacon received. Without one, the transmitter may have stopped. */
  afterLast(): Missed[] {
    const last = this.leap ?? this.last
    return last ? this.logged(last, (seq) => seq > last.seq) : []
  }

  private step(next: Heard): Missed[] | null {
    const { last } = this
    if (last && (this.counter === 'beacons' ? next.seq <= last.seq : next.seq === last.seq)) return null
    if (last && this.isLeap(last, next)) {
      this.leap = next
      return []
    }
    this.last = next
    if (!last) return this.logged(next, (seq) => seq < next.seq)
    if (next.seq !== last.seq + 1) return this.between(last, next)
    const periodMs = next.sentMs && last.sentMs ? next.sentMs - last.sentMs : next.ms - last.ms
    if (periodMs >= SHORTEST_PERIOD_MS && this.periodsMs.push(periodMs) > PERIODS_KEPT) this.periodsMs.shift()
    return []
  }

  private isLeap(last: Heard, next: Heard): boolean {
    const periodMs = this.periodsMs.length >= PERIODS_TO_TRUST ? this.periodMs! : SHORTEST_PERIOD_MS
    const [neededMs, spanMs] = [(next.seq - last.seq - 1) * periodMs, next.ms - last.ms]
    const loggedMs = this.sentAtMs(next.seq) - this.sentAtMs(last.seq)
    return (
      this.counter === 'beacons' &&
      neededMs > spanMs &&
      !isNear(neededMs, spanMs) &&
      !isNear(loggedMs, spanMs)
    )
  }

  /**
   * If the numbers go on from a leap, the beacon before it was read late, as after a sleep, and those between were
   * sent at an unknown time. If they do not, the leap was a digit garbled on the cable.
   */
  private settleLeap(next: Heard): Missed[] {
    const { last, leap } = this
    if (!last || !leap || next.seq === leap.seq) return []
    this.leap = null
    if (next.seq > leap.seq) {
      this.last = leap
      return Array.from({ length: leap.seq - last.seq - 1 }, () => ({
        fromMs: -Infinity,
        toMs: leap.ms,
        sent: true,
      }))
    }
    if (next.seq > last.seq + 1) this.last = { seq: last.seq + 1, ms: leap.ms }
    return []
  }

  private sentAtMs(seq: number): number {
    return this.sends.get(seq)?.timeMs ?? NaN
  }

  /** One beacon that both ends saw ties the transmitter's clock to the receiver's. */
  private logged(anchor: Heard, wanted: (seq: number) => boolean): Missed[] {
    const anchorMs = this.sentAtMs(anchor.seq)
    if (Number.isNaN(anchorMs)) return []
    return [...this.sends]
      .filter(([seq]) => wanted(seq))
      .map(([, { timeMs, sent }]) => dueAt(anchor.ms + timeMs - anchorMs, sent))
  }

  private between(last: Heard, next: Heard): Missed[] {
    const pace = { isFrames: this.counter === 'frames', periodMs: this.periodMs }
    const steps = this.counter === 'beacons' ? next.seq - last.seq : stepsBetween(last, next, pace)
    if (steps <= 1) return []
    const spanMs = next.ms - last.ms
    const expectedMs = steps * (this.periodMs ?? NaN)
    if (this.counter !== 'beacons' && !isOnSchedule(steps, spanMs, pace))
      return Array.from({ length: steps - 1 }, () => ({ fromMs: last.ms, toMs: next.ms, sent: true }))

    const sentAfterMs = (seq: number) => this.sentAtMs(seq) - this.sentAtMs(last.seq)
    // The send log's times are no use where the transmitter's clock was set in between.
    const logAgrees = isNear(sentAfterMs(next.seq), spanMs)
    const paused = expectedMs < spanMs && !isNear(expectedMs, spanMs)
    return Array.from({ length: steps - 1 }, (_, index) => {
      const seq = last.seq + 1 + index
      const send = this.sends.get(seq)
      const sent = send?.sent ?? true
      if (send && logAgrees) return dueAt(last.ms + (spanMs * sentAfterMs(seq)) / sentAfterMs(next.seq), sent)
      if (paused) return { fromMs: last.ms, toMs: next.ms, sent }
      return dueAt(last.ms + (spanMs * (index + 1)) / steps, sent)
    })
  }
}

function dueAt(ms: number, sent: boolean): Missed {
  return { fromMs: ms, toMs: ms, sent }
}
