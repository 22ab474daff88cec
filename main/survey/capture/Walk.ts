import {
  RECENT_BEACONS,
  type IgnoredCounts,
  type WalkCounts,
  type WalkNote,
} from '../../../common/bridge/capture'
import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM } from '../../../common/geo/LocalFrame'
import type { StatedStation } from '../../../common/survey/Survey'
import type { IgnoredReason } from '../../devices/radio/RadioPacket'
import type { SendLog } from '../sendLog/sendLog'
import { sourceOf, type CaptureHeader, type CaptureRecord, type RecordOf, type Tuning } from './captureFormat'
import { CaptureSegment, type Miss } from './CaptureSegment'
import { FRESH_FIX_MS } from './PositionHistory'
import { Requests } from './Requests'
import { WalkStations } from './WalkStations'

/** Finer steps of the track are mostly GNSS noise. */
const TRACK_STEP_M = 2
/** Positions that packets state are far fewer than fixes, and are joined across longer waits. */
const STATED_TRACK_BREAK_MS = 120_000

type Packet = RecordOf<'packet'>
type Measured = Record<'timeMs' | 'hdop' | 'station', number> & LatLon

/** One reception. Only an uplink has several, which share its `packet`. The strongest has the `rank` 0. */
export type PlacedPacket = Measured &
  Record<'rssi' | 'snr' | 'seq' | 'packet' | 'rank' | 'stationLat' | 'stationLon', number>

const receptionsOf = (packet: Packet) => [packet, ...(packet.uplink?.alsoHeard ?? [])]

/**
 * What a capture log amounts to, built up a record at a time. A running capture and the reader of its file
 * both use it, so they cannot disagree. NaN is a missing value.
 */
export class Walk {
  /** The latest beacons since the latest `start` that count towards delivery: each one's RSSI, or null if lost. */
  outcomes: (number | null)[] = []
  /** The latest packet since the latest `start`. */
  latest: Packet | null = null
  readonly stations = new WalkStations()
  readonly requests = new Requests()
  readonly ignored: IgnoredCounts = {}
  /** The values that the radio or the uplinks gave for each setting, in order of appearance. */
  readonly tunings = {
    frequencyMhz: new Set<number>(),
    sf: new Set<number>(),
    bandwidthKhz: new Set<number>(),
  }
  /** Whether GNSS or a mark has ever said where the walker was, and whether a packet has. */
  readonly located = { byWalker: false, byPackets: false }
  readonly packets: PlacedPacket[] = []
  readonly losses: Measured[] = []
  /** Every lost uplink, under the row of `packets` that came next. Null where the walker's place is unknown. */
  readonly lostUplinks = new Map<number, (Measured | null)[]>()
  readonly notes: WalkNote[] = []
  /** `joined` is false after a spell without a fix. */
  readonly track: (LatLon & { joined: boolean })[] = []
  readonly counts: WalkCounts = {
    received: 0,
    unplaced: 0,
    paused: 0,
    delivered: 0,
    lost: 0,
    notSent: 0,
    notListening: 0,
  }
  /** Whether transmitters were heard side by side. One that follows another is only a restart. */
  mixedSenders = false
  segment: CaptureSegment
  private readonly senders = new Set<string>()
  /** By station, or under null where packets name none. */
  private readonly lastSenders = new Map<string | null, { name: string; source: number | null }>()
  private readonly uplinksSeen = new Set<string>()
  private lastFixMs = -Infinity
  private trackBroken = true

  /** Of uplinks, only those of `device` count. */
  constructor(
    readonly header: CaptureHeader,
    private readonly sendLogs: SendLog[] = [],
    readonly device: string | null = null,
  ) {
    this.segment = new CaptureSegment(
      { type: 'start', ms: 0, time: new Date(0).toISOString() },
      sendLogs,
      this.onMesh,
    )
  }

  private get onMesh(): boolean {
    return sourceOf(this.header).startsWith('mesh')
  }

  add(record: CaptureRecord): void {
    if (record.type === 'start') {
      this.finish()
      this.segment = new CaptureSegment(record, this.sendLogs, this.onMesh)
      this.lastFixMs = -Infinity
      this.outcomes = []
      this.latest = null
      this.stations.restartClock()
      this.requests.restart()
    }
    const reason = this.reasonToIgnore(record)
    if (reason) {
      this.ignored[reason] = (this.ignored[reason] ?? 0) + 1
      return
    }
    this.segment.add(record)
    if (record.type === 'packet') this.addPacket(record)
    if (record.type === 'request') this.addMisses(this.requests.finish(record, this.segment))
    if (record.type === 'station') {
      this.correctStation(record.station)
      this.stations.update(record.station)
    }
    if (record.type === 'tuning') this.noteTuning(record)
    if ((record.type === 'fix' || record.type === 'mark') && record.position) this.located.byWalker = true
    if (record.type === 'fix' && record.position)
      this.extendTrack(record.position, record.ms, 4 * FRESH_FIX_MS)
    if (record.type === 'note') {
      const { time, text, position, ms } = record
      this.notes.push(this.segment.timed({ timeMs: Date.parse(time), text, position }, ms))
    }
  }

  /** Call once, after the last record. */
  finish(): void {
    this.addMisses(this.segment.finish())
  }

  private reasonToIgnore(record: CaptureRecord): IgnoredReason | null {
    if (record.type === 'ignored') return record.reason
    if (record.type !== 'packet' || !record.uplink) return null
    const { device, sentMs } = record.uplink
    if (device !== this.device) return 'otherDevice'
    // A counter alone comes again after a join, and when a confirmed uplink is sent once more.
    const identity = `${record.seq} ${sentMs ?? record.rssi} ${record.payload}`
    if (this.uplinksSeen.has(identity)) return 'repeated'
    this.uplinksSeen.add(identity)
    return null
  }

  private addPacket(packet: Packet): void {
    const { counts } = this
    const { position, rssi, seq, ms } = packet
    this.latest = packet
    if (this.onMesh && packet.station) this.correctStation(packet.station)
    for (const each of receptionsOf(packet)) if (each.station) this.stations.hear(each.station, each.rssi, ms)
    const missed = this.segment.missedBefore(packet)
    this.addMisses(missed ?? [])
    if (this.onMesh) this.addMisses(this.requests.hear(packet), false)
    counts.received++
    if (packet.paused) {
      counts.paused++
      return
    }
    if (position) this.place(packet, position)
    else counts.unplaced++
    if (missed || packet.answer) counts.delivered++
    // A mesh's other traffic is a measurement, but no part of the beacons' delivery.
    if (missed || (seq === null && !(this.onMesh && this.segment.run))) this.noteOutcome(rssi)
    if (packet.uplink) this.noteTuning(packet.uplink)
    else this.noteSender(packet)
  }

  /** A node that moves is never recorded, so a new position replaces one from an old record, and is no move. */
  private correctStation(station: StatedStation): void {
    if (!this.stations.correct(station)) return
    const index = this.stations.indexOf(station.name)
    const { lat: stationLat, lon: stationLon } = station.position!
    for (const row of this.packets) if (row.station === index) Object.assign(row, { stationLat, stationLon })
  }

  private place(packet: Packet, position: LatLon): void {
    const { time, hdop, seq, ms, uplink, stated, answer } = packet
    const sentMs = uplink?.sentMs ?? null
    for (const [rank, { rssi, snr, station }] of receptionsOf(packet).entries()) {
      const row = {
        lat: position.lat,
        lon: position.lon,
        rssi,
        timeMs: sentMs ?? Date.parse(time),
        snr: snr ?? NaN,
        hdop: hdop ?? NaN,
        seq: seq ?? answer?.request ?? NaN,
        packet: this.counts.received - 1,
        rank,
        station: this.stations.indexOf(station?.name ?? null),
        stationLat: station?.position?.lat ?? NaN,
        stationLon: station?.position?.lon ?? NaN,
      }
      this.packets.push(sentMs === null ? this.segment.timed(row, ms) : row)
    }
    if (!stated) return
    this.located.byPackets = true
    if (!this.located.byWalker) this.extendTrack(position, ms, STATED_TRACK_BREAK_MS)
  }

  private addMisses(misses: Miss[], areRecent = true): void {
    for (const miss of misses) {
      this.counts[miss.cause]++
      if (miss.cause !== 'lost') continue
      if (areRecent) this.noteOutcome(null)
      const { place, ms } = miss
      const station = this.stations.indexOf(miss.station)
      const loss = place && {
        ...place.position,
        station,
        hdop: place.hdop ?? NaN,
        timeMs: this.segment.utcAt(ms),
      }
      if (loss) this.losses.push(this.segment.timed(loss, ms))
      if (!this.latest?.uplink) continue
      const row = this.packets.length
      if (!this.lostUplinks.get(row)?.push(loss)) this.lostUplinks.set(row, [loss])
    }
  }

  private noteOutcome(rssi: number | null): void {
    if (this.outcomes.push(rssi) > RECENT_BEACONS) this.outcomes.shift()
  }

  private noteTuning(tuning: Tuning): void {
    for (const setting of ['frequencyMhz', 'sf', 'bandwidthKhz'] as const) {
      if (tuning[setting] !== undefined) this.tunings[setting].add(tuning[setting])
    }
  }

  /** A node of a mesh sends other packets between its beacons, so there only its number tells it from another. */
  private noteSender({ source, run, station }: Packet): void {
    const name = this.onMesh ? `${source}` : `${source} ${run}`
    const last = this.lastSenders.get(station?.name ?? null)
    if (last && last.name !== name && (last.source !== source || this.senders.has(name)))
      this.mixedSenders = true
    this.senders.add(name)
    this.lastSenders.set(station?.name ?? null, { name, source })
  }

  private extendTrack(position: LatLon, ms: number, breakMs: number): void {
    if (ms - this.lastFixMs > breakMs) this.trackBroken = true
    this.lastFixMs = ms
    const last = this.track.at(-1)
    if (last && distanceM(last, position) < TRACK_STEP_M) return
    this.track.push({ lat: position.lat, lon: position.lon, joined: !this.trackBroken })
    this.trackBroken = false
  }
}
