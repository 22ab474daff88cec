import type { SendLog } from '../sendLog/sendLog'
import { BeaconRun, type Missed } from './BeaconRun'
import type { CaptureRecord, RecordOf } from './captureFormat'
import { PositionHistory, SETTLE_MS, type Place } from './PositionHistory'

/**
 * What became of a beacon that did not arrive. Only `lost` says anything about the radio path. Its `station` is
 * null where the survey names none, and for an uplink, which every station missed.
 */
export type Miss =
  | { cause: 'lost'; ms: number; place: Place | null; station: string | null }
  | { cause: 'notSent' | 'notListening' }

/** The part of a survey from one `start` to the next, within which `ms` is one clock. */
export class CaptureSegment {
  readonly positions = new PositionHistory()
  readonly listening: Listening
  /** The run that the latest numbered packet belongs to. */
  run: BeaconRun | null = null
  private readonly runs = new Map<string, { run: BeaconRun; station: string | null }>()
  private frames: { run: BeaconRun; ms: number; sentMs: number | null } | null = null
  private lastMs = 0
  /** UTC less `ms`. */
  private offsetMs: number
  /** What has the computer's time, until GNSS tells the true one. Null from then on. */
  private provisional: { item: { timeMs: number }; ms: number }[] | null = []

  constructor(
    start: RecordOf<'start'>,
    private readonly sendLogs: SendLog[],
    onMesh: boolean,
  ) {
    this.listening = new Listening(onMesh)
    this.offsetMs = Date.parse(start.time) - start.ms
  }

  get hasTrueTime(): boolean {
    return this.provisional === null
  }

  add(record: CaptureRecord): void {
    this.lastMs = record.ms
    this.positions.add(record)
    this.listening.add(record)
    // Until now, the uplinks of the chosen device may have been passed over.
    if (record.type === 'follow') this.frames = null
    if (record.type !== 'fix' || record.time === null) return
    this.offsetMs = Date.parse(record.time) - record.ms
    for (const { item, ms } of this.provisional ?? []) item.timeMs = this.utcAt(ms)
    this.provisional = null
  }

  utcAt(ms: number): number {
    return Math.round(ms + this.offsetMs)
  }

  /** Corrects the time of something that happened at `ms`, in place, when GNSS first gives the time. */
  timed<Item extends { timeMs: number }>(item: Item, ms: number): Item {
    this.provisional?.push({ item, ms })
    return item
  }

  /** The beacons that a packet shows to have been missed. Null if it has no number, or repeats one. */
  missedBefore({ run, source, seq, ms, uplink, station }: RecordOf<'packet'>): Miss[] | null {
    if (seq === null) return null
    if (uplink) return this.framesBefore(seq, ms, uplink)
    const key = `${source} ${run}`
    const known = this.runs.get(key)
    this.run = known?.run ?? new BeaconRun(run === null ? 'foreign' : 'beacons', this.sendLogOf(run))
    const name = station?.name ?? null
    this.runs.set(key, { run: this.run, station: name })
    const missed = this.run.hear({ seq, ms })
    return missed && (known ? missed : this.whileListening(missed)).map((each) => this.judge(each, name))
  }

  /** The beacons that send logs show to have been missed after the last one received. */
  finish(): Miss[] {
    this.listening.stop(this.lastMs)
    return [...this.runs.values()].flatMap(({ run, station }) =>
      this.whileListening(run.afterLast()).map((each) => this.judge(each, station)),
    )
  }

  private framesBefore(
    seq: number,
    ms: number,
    { sentMs, lateMs }: NonNullable<RecordOf<'packet'>['uplink']>,
  ): Miss[] | null {
    const last = this.frames
    this.run = last?.run ?? new BeaconRun('frames')
    this.frames = { run: this.run, ms, sentMs }
    // An uplink that was overtaken must not pass for a restart of the counter.
    if ((sentMs ?? NaN) < (last?.sentMs ?? NaN)) return null
    const missed = this.run.hear({ seq, ms: ms - lateMs, sentMs })
    // A dead connection is noticed long after it died, so no uplink since the last one is known to be lost.
    const connected = last !== null && this.listening.throughout(last.ms, ms)
    return missed && missed.map((each) => (connected ? this.judge(each, null) : { cause: 'notListening' }))
  }

  private sendLogOf(run: string | null): SendLog | undefined {
    return this.sendLogs.findLast(({ header }) => header.run === run)
  }

  /** A transmitter may run for hours before and after a survey. */
  private whileListening(missed: Missed[]): Missed[] {
    return missed.filter(({ fromMs, toMs }) => this.listening.throughout(fromMs, toMs))
  }

  private judge({ fromMs, toMs, sent }: Missed, station: string | null): Miss {
    if (!sent) return { cause: 'notSent' }
    if (!this.listening.throughout(fromMs, toMs)) return { cause: 'notListening' }
    return { cause: 'lost', ms: fromMs, place: fromMs === toMs ? this.positions.at(fromMs) : null, station }
  }
}

/** A pulled cable can go unnoticed for this long. */
const NOTICE_MS = 3000
/** A beacon that was already on the air when the radio became ready cannot be received. */
const WARM_UP_MS = 1000

/** When, since a `start`, a beacon could have been received and counted: radio ready, awake, and not paused. */
class Listening {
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
