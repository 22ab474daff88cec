import { RECENT_BEACONS, type CaptureState } from '../../../../common/bridge/capture'
import { sourceOf } from '../../../survey/capture/captureFormat'
import type { Walk } from '../../../survey/capture/Walk'
import type { WalkStation } from '../../../survey/capture/WalkStations'

/** A beacon is shown as missing once the one after it is half due. */
const OVERDUE_PERIODS = 0.5
/** A backlog that is read in one rush looks like a pace that no transmitter keeps up. */
const SHORTEST_PERIOD_MS = 1000
/** Trackers and mesh nodes keep their own pace, and a slow one. */
const UNKNOWN_PERIOD_MS = 60_000
const STATIONS_SHOWN = 12
/** For how many periods a position that a packet stated still shows where the walker is. */
const STATED_PLACE_PERIODS = 5

/** The last minute or so of reception. */
export class RecentSignal {
  constructor(private readonly writer: { readonly walk: Walk }) {}

  /** As observed, or else as the profile has it. */
  get periodMs(): number {
    const { segment, header } = this.writer.walk
    const profile = sourceOf(header) === 'radio' ? header.profile : null
    return segment.run?.periodMs ?? (profile ? 1000 * profile.intervalS : UNKNOWN_PERIOD_MS)
  }

  get knowsPace(): boolean {
    return typeof this.writer.walk.segment.run?.periodMs === 'number'
  }

  /** How long the radio has been listening in vain. */
  silenceMs(nowMs: number): number {
    const { segment, latest } = this.writer.walk
    const { sinceMs } = segment.listening
    return sinceMs === null ? 0 : Math.max(0, nowMs - Math.max(sinceMs, latest?.ms ?? 0))
  }

  /** Where the latest packet said that the walker was, unless that was long ago. */
  statedPlace(nowMs: number): CaptureState['place'] {
    const { latest } = this.writer.walk
    const fresh = latest && nowMs - latest.ms <= STATED_PLACE_PERIODS * this.periodMs
    return fresh && latest.stated && latest.position ? { position: latest.position, hdop: latest.hdop } : null
  }

  /** Only the next packet proves a beacon lost, but someone walking out of range must see the rate fall now. */
  at(nowMs: number): Pick<CaptureState, 'latest' | 'recent' | 'overdue' | 'delivery' | 'stations'> {
    const { segment, outcomes, latest, stations } = this.writer.walk
    const numbered = segment.run !== null
    const periods = numbered ? this.silenceMs(nowMs) / Math.max(SHORTEST_PERIOD_MS, this.periodMs) : 0
    const missing = Array.from({ length: Math.min(RECENT_BEACONS, periods - OVERDUE_PERIODS) }, () => null)
    const recent = [...outcomes, ...missing].slice(-RECENT_BEACONS)
    const arrived = recent.filter((rssi) => rssi !== null).length
    return {
      latest: latest && { rssi: latest.rssi, snr: latest.snr, ageS: ageS(latest, nowMs) },
      recent,
      overdue: missing.length,
      delivery: numbered && recent.length > 0 ? arrived / recent.length : null,
      stations: lastHeard(stations.all, nowMs),
    }
  }
}

const ageS = ({ ms }: { ms: number }, nowMs: number) => Math.floor((nowMs - ms) / 1000)

/** They keep their order, so that the rows on the screen stand still. */
function lastHeard(stations: WalkStation[], nowMs: number): CaptureState['stations'] {
  const shown = stations
    .toSorted((a, b) => (b.latest?.ms ?? -1) - (a.latest?.ms ?? -1))
    .slice(0, STATIONS_SHOWN)
    .sort((a, b) => a.index - b.index)
    .map(({ name, label, packets, latest }) => ({
      name,
      label,
      packets,
      latest: latest && { rssi: latest.rssi, ageS: ageS(latest, nowMs) },
    }))
  return { count: stations.length, shown }
}
