import { uptime } from 'node:os'
import type { LatLon } from '../../../common/geo/LatLon'
import { roundTo } from '../../../common/maths/statistics'
import type { DeviceStatus, RawLine } from '../../../common/radio/devices'
import type { StatedStation } from '../../../common/survey/Survey'
import type { Fix } from '../../devices/gnss/Fix'
import type { FinishedRequest, IgnoredReason, RadioPacket } from '../../devices/radio/RadioPacket'
import type { CaptureRecord, RecordOf, Tuning } from './captureFormat'
import { PositionHistory, type Place } from './PositionHistory'

/** `now` is called several times a second, so a longer silence means that the program was not running. */
const GAP_MS = 3000

type Device = RecordOf<'device'>['device']

/** One transmission as a network server tells it. It has at least one reception, the strongest first. */
export interface HeardUplink {
  device: string
  sentMs: number | null
  counter: number
  /** In base64. */
  payload: string
  position: LatLon | null
  hdop: number | null
  tuning: Tuning
  receptions: { station: StatedStation; rssi: number; snr: number | null }[]
}

/** Turns what devices and the user do into records, each stamped with the time and place as known then. */
export class Recorder {
  paused = false
  private readonly positions = new PositionHistory()
  private lastMs: number
  /** UTC less `ms`, by the latest fix that had a time. */
  private gnssOffsetMs: number | null = null

  constructor(
    private readonly clock: () => number,
    private readonly keep: (record: CaptureRecord) => void,
  ) {
    this.lastMs = clock()
    this.add({ type: 'start', ms: this.lastMs, time: new Date().toISOString() })
  }

  /** Also records a gap, ahead of whatever comes first after it. */
  now(): number {
    const [sinceMs, ms] = [this.lastMs, this.clock()]
    this.lastMs = ms
    if (ms - sinceMs > GAP_MS) this.add({ type: 'gap', ms, sinceMs })
    return ms
  }

  packet({ rssi, snr, run, seq, source, payload, station, position, answer }: RadioPacket): void {
    const ms = this.now()
    const heard = { rssi, snr, run, seq, source, payload }
    this.add({
      ...this.placed(ms, ms, heard, position ? { position, hdop: null } : null),
      ...(station && { station }),
      ...(answer && { answer }),
    })
  }

  request({ number, agoMs, obliging }: FinishedRequest): void {
    const ms = this.now()
    this.add({ type: 'request', ms, number, askedMs: ms - agoMs, obliging })
  }

  station(station: StatedStation): void {
    this.add({ type: 'station', ms: this.now(), station })
  }

  /** A server may hold an uplink back, so it is placed where GNSS had the receiver when it was sent. */
  uplink({ device, sentMs, counter, payload, position, hdop, tuning, receptions }: HeardUplink): void {
    const ms = this.now()
    const { gnssOffsetMs } = this
    const lateMs = sentMs === null || gnssOffsetMs === null ? 0 : Math.max(0, ms + gnssOffsetMs - sentMs)
    const { station, rssi, snr } = receptions[0]!
    const heard = { rssi, snr, run: null, seq: counter, source: null, payload }
    const uplink = { device, sentMs, lateMs, ...tuning, alsoHeard: receptions.slice(1) }
    this.add({ ...this.placed(ms, ms - lateMs, heard, position && { position, hdop }), station, uplink })
  }

  ignored(reason: IgnoredReason): void {
    this.add({ type: 'ignored', ms: this.now(), reason })
  }

  follow(device: string): void {
    this.add({ type: 'follow', ms: this.now(), device })
  }

  tuning({ frequencyMhz, sf, bandwidthKhz }: Tuning, simulated = false): void {
    this.add({
      type: 'tuning',
      ms: this.now(),
      frequencyMhz,
      sf,
      bandwidthKhz,
      ...(simulated && { simulated }),
    })
  }

  fix({ timeMs, position, hdop, satellites, simulated }: Fix): void {
    const ms = this.now()
    if (timeMs !== null) this.gnssOffsetMs = timeMs - ms
    const time = timeMs === null ? null : new Date(timeMs).toISOString()
    const label = simulated ? { simulated } : {}
    this.add({ type: 'fix', ms, time, position: position && rounded(position), hdop, satellites, ...label })
  }

  /** Null takes the mark away. */
  mark(position: LatLon | null): void {
    this.add({ type: 'mark', ms: this.now(), position: position && rounded(position) })
  }

  note(text: string): void {
    const ms = this.now()
    this.add({ type: 'note', ms, ...this.stamp(ms), text })
  }

  setPaused(paused: boolean): void {
    if (paused === this.paused) return
    this.paused = paused
    this.add({ type: paused ? 'pause' : 'resume', ms: this.now() })
  }

  status(device: Device, { state, port, detail }: DeviceStatus): void {
    this.add({ type: 'device', ms: this.now(), device, state, port, detail })
  }

  line(device: Device, { direction, text }: RawLine): void {
    this.add({ type: 'line', ms: this.now(), device, direction, text })
  }

  end(): void {
    this.add({ type: 'end', ms: this.now() })
  }

  /** A packet that arrived at `ms` and was on the air at `airMs`. A position that it states comes first. */
  private placed(
    ms: number,
    airMs: number,
    heard: Pick<RecordOf<'packet'>, 'rssi' | 'snr' | 'run' | 'seq' | 'source' | 'payload'>,
    stated: Pick<Place, 'position' | 'hdop'> | null,
  ): RecordOf<'packet'> {
    const place = stated ? null : this.positions.at(airMs)
    const marked = place?.marked ?? false
    return {
      type: 'packet',
      ms,
      ...this.stamp(ms),
      position: stated ? rounded(stated.position) : (place?.position ?? null),
      ...heard,
      hdop: (stated ?? place)?.hdop ?? null,
      fixAgeMs: place && !marked ? airMs - place.sinceMs : null,
      marked,
      paused: this.paused,
      ...(stated && { stated: true }),
    }
  }

  private stamp(ms: number): Pick<RecordOf<'note'>, 'time' | 'clock' | 'position'> {
    const { gnssOffsetMs } = this
    return {
      time: new Date(gnssOffsetMs === null ? Date.now() : ms + gnssOffsetMs).toISOString(),
      clock: gnssOffsetMs === null ? 'computer' : 'gnss',
      position: this.positions.at(ms)?.position ?? null,
    }
  }

  private add(record: CaptureRecord): void {
    this.positions.add(record)
    this.keep(record)
  }
}

/** To a tenth of a millimetre, which is beyond any receiver. */
function rounded({ lat, lon }: LatLon): LatLon {
  return { lat: roundTo(lat, 9), lon: roundTo(lon, 9) }
}

/** Some systems give their uptime in whole seconds. */
const UPTIME_ERROR_MS = 2000

/**
 * A clock of whole milliseconds from 0 that setting the date does not move. The monotonic clock stands still
 * while Linux and macOS sleep, but their uptime does not, so that supplies what was slept.
 */
export function surveyClock(
  steadyMs = () => performance.now(),
  uptimeMs = () => 1000 * uptime(),
): () => number {
  let last = { steady: steadyMs(), uptime: uptimeMs() }
  let elapsedMs = 0
  return () => {
    const now = { steady: steadyMs(), uptime: uptimeMs() }
    const [awakeMs, upMs] = [now.steady - last.steady, now.uptime - last.uptime]
    elapsedMs += upMs - awakeMs > UPTIME_ERROR_MS ? upMs : awakeMs
    last = now
    return Math.round(elapsedMs)
  }
}
