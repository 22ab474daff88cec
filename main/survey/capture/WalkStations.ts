import { distanceM } from '../../../common/geo/LocalFrame'
import { SAME_STATION_M, type StatedStation } from '../../../common/survey/Survey'

export interface WalkStation extends StatedStation {
  /** Its place in the survey's `stations`. */
  index: number
  packets: number
  /** Of its latest packet since the latest `start`. */
  latest: { rssi: number; ms: number } | null
}

/** The stations that a walk's packets name, in the order that they were first heard. */
export class WalkStations {
  /** Whether any has been said to stand in two places. */
  moved = false
  private readonly byName = new Map<string, WalkStation>()
  private readonly placedSinceStart = new Set<string>()

  get all(): WalkStation[] {
    return [...this.byName.values()]
  }

  /** NaN for none. */
  indexOf(name: string | null): number {
    return name === null ? NaN : (this.byName.get(name)?.index ?? NaN)
  }

  /** The first position stands, so that the jitter of a gateway's own GNSS does not shift the map. */
  hear(stated: StatedStation, rssi: number, ms: number): void {
    const { name, position } = stated
    const station = this.byName.get(name) ?? {
      name,
      position: null,
      index: this.byName.size,
      packets: 0,
      latest: null,
    }
    this.byName.set(name, station)
    this.update(stated)
    station.packets++
    station.latest = { rssi, ms }
    if (position && distanceM(station.position!, position) > SAME_STATION_M) this.moved = true
  }

  /** Fills in what was not yet known of a station that has been heard. */
  update({ name, label, position }: StatedStation): void {
    const station = this.byName.get(name)
    if (!station) return
    if (position && !station.position) this.placedSinceStart.add(name)
    station.position ??= position
    if (label) station.label = label
  }

  /** Replaces a position that was first given since the latest `start`, and tells whether that changed it. */
  correct({ name, position }: StatedStation): boolean {
    const station = this.byName.get(name)
    if (!station?.position || !position || !this.placedSinceStart.has(name)) return false
    const differs = distanceM(station.position, position) > 0
    station.position = position
    return differs
  }

  /** `ms` begins again at each `start`. */
  restartClock(): void {
    this.placedSinceStart.clear()
    for (const station of this.byName.values()) station.latest = null
  }
}
