import type { CaptureState } from '../../../../common/bridge/capture'
import type { LatLon } from '../../../../common/geo/LatLon'
import { sourceOf, type CaptureRecord } from '../../../survey/capture/captureFormat'
import type { Recorder } from '../../../survey/capture/Recorder'
import type { SurveyWriter } from '../../../survey/capture/SurveyWriter'
import { alarmsOf } from './alarmsOf'
import { Marks } from './Marks'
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
