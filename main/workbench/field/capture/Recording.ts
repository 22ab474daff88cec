import type { CaptureState } from '../../../../common/bridge/capture'
import type { LatLon } from '../../../../common/geo/LatLon'
import { sourceOf, type CaptureRecord } from '../../../survey/capture/captureFormat'
import type { Recorder } from '../../../survey/capture/Recorder'
import type { SurveyWriter } from '../../../survey/capture/SurveyWriter'
import { alarmsOf } from './alarmsOf'
import { RecentSignal } from './RecentSignal'

/** A survey as it is being recorded: it keeps each record, and knows how things stand. */
export class Recording {
  simulated: boolean
  private readonly signal: RecentSignal
  private readonly marks: Marks
  private satellites: number | null = null
  private lastPlacedMs = 0

  constructor(
    readonly writer: SurveyWriter,
    readonly recorder: Recorder,
  ) {
    this.simulated = writer.entry.simulated
    this.signal = new RecentSignal(writer)
    this.marks = new Marks(recorder)
  }

  keep(record: CaptureRecord): void {
    const { writer } = this
    const { received } = writer.walk.counts
    writer.add(record)
    if (record.type !== 'packet' || writer.walk.counts.received > received) this.marks.follow(record)
    if (record.type === 'fix') this.satellites = record.satellites
    if (record.type === 'fix' || record.type === 'tuning') this.simulated ||= record.simulated === true
  }

  mark(position: LatLon | null, packetTarget: number): void {
    if (position) this.marks.set(position, packetTarget, this.signal.periodMs)
    else this.marks.end()
  }

  /** Call several times a second. */
  check(devices: Pick<CaptureState, 'radio' | 'gnss'>): CaptureState {
    const { entry, walk, log, devices: senders } = this.writer
    const nowMs = this.recorder.now()
    this.marks.expire(nowMs)
    const place = walk.segment.positions.at(this.recorder.now()) ?? this.signal.statedPlace(nowMs)
    if (place) this.lastPlacedMs = nowMs
    const state = {
      surveyId: entry.id,
      name: entry.name,
      simulated: this.simulated,
      source: sourceOf(walk.header),
      paused: this.recorder.paused,
      elapsedS: Math.floor(nowMs / 1000),
      ...devices,
      ...this.signal.at(nowMs),
      counts: { ...walk.counts },
      ignored: { ...walk.ignored },
      device: senders.choice,
      place: place && { position: place.position, hdop: place.hdop },
      mark: this.marks.latest,
      satellites: devices.gnss?.state === 'ready' ? this.satellites : null,
      storage: log.storage,
    }
    const alarms = alarmsOf({
      ...state,
      silenceMs: this.signal.silenceMs(nowMs),
      periodMs: this.signal.periodMs,
      unplacedMs: nowMs - this.lastPlacedMs,
      knowsPace: this.signal.knowsPace,
      senders,
      mixedSenders: walk.mixedSenders,
      latestUnplaced: walk.latest?.position === null,
    })
    return { ...state, alarms }
  }
}

/** Where few beacons arrive, a mark ends after this many times its target have been due. */
const PATIENCE = 3

/**
 * Positions given by clicking the map. A mark ends by itself once it has its packets, so that it cannot
 * go stale while the user walks to the next spot.
 */
export class Marks {
  latest: CaptureState['mark'] = null
  private limit = { packets: 0, ms: 0 }

  constructor(private readonly recorder: Recorder) {}

  set(position: LatLon, packetTarget: number, periodMs: number): void {
    this.recorder.mark(position)
    this.latest = { number: (this.latest?.number ?? 0) + 1, position, packets: 0, done: false }
    this.limit = { packets: packetTarget, ms: this.recorder.now() + PATIENCE * packetTarget * periodMs }
  }

  end(): void {
    if (this.latest?.done === false) this.recorder.mark(null)
  }

  /** Call with every record, after it has been kept. */
  follow(record: CaptureRecord): void {
    const { latest } = this
    if (!latest || latest.done) return
    if (record.type === 'gap' || (record.type === 'mark' && !record.position)) {
      this.latest = { ...latest, done: true }
    } else if (record.type === 'packet' && !record.paused) {
      this.latest = { ...latest, packets: latest.packets + 1 }
      if (this.latest.packets >= this.limit.packets) this.end()
    }
  }

  expire(nowMs: number): void {
    if (nowMs > this.limit.ms) this.end()
  }
}
