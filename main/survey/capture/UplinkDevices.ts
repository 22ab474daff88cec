import type { DeviceChoice, HeardDevice } from '../../../common/bridge/capture'
import type { CaptureRecord } from './captureFormat'

const DEVICES_OFFERED = 100

interface Device extends HeardDevice {
  /** Its uplinks since the mapped device's last, or since recording began again. */
  sinceFollowed: number
}

/**
 * Whose uplinks a survey is of. Those of every device are logged, so a late or a wrong choice costs no packet.
 * Two devices are never pooled: their antennas differ, and only one is where the GNSS receiver is.
 */
export class UplinkDevices {
  /** The device that is mapped. Null while there is none, or nothing to choose by. */
  followed: string | null = null
  /** A device named before the first uplink is the only one logged, which keeps others' positions private. */
  exclusive = false
  private chosen: string | null = null
  private hasLogged = false
  private readonly heard = new Map<string, Device>()
  private readonly placed = new Set<Device>()
  /** Whichever device this is, its own positions make a true map of it. */
  private firstToStatePosition: string | null = null

  constructor(records: CaptureRecord[]) {
    for (const record of records) this.add(record)
  }

  /** Those that the user must choose among. Empty where there is no question. */
  get undecided(): HeardDevice[] {
    return this.chosen === null && this.rivals.size > 1 ? [...this.rivals.values()] : []
  }

  get choice(): DeviceChoice {
    const busiest = [...this.heard.values()].sort((a, b) => b.uplinks - a.uplinks).slice(0, DEVICES_OFFERED)
    const heard = busiest.map(({ name, uplinks }) => ({ name, uplinks }))
    return { followed: this.followed, undecided: this.undecided.length > 0, heard }
  }

  /** The rivals that have sent since the mapped device last did, each with how often. */
  get stillSending(): HeardDevice[] {
    return [...this.rivals.values()]
      .filter(({ name, sinceFollowed }) => sinceFollowed > 0 && name !== this.followed)
      .map(({ name, sinceFollowed }) => ({ name, uplinks: sinceFollowed }))
  }

  /** Whether a record belongs in the log. */
  keeps(record: CaptureRecord): boolean {
    return !this.exclusive || record.type !== 'packet' || record.uplink?.device === this.chosen
  }

  /** Call with every record, kept or not. */
  add(record: CaptureRecord): void {
    if (record.type === 'start') this.restartCounts()
    if (record.type === 'follow' && record.device !== this.chosen) {
      this.followed = this.chosen = record.device
      this.exclusive = !this.hasLogged
      // The counts are of the time since another device's last uplink, which may be the later of the two.
      this.restartCounts()
    }
    if (record.type !== 'packet' || !record.uplink) return
    const name = record.uplink.device
    const device = this.heard.get(name) ?? { name, uplinks: 0, sinceFollowed: 0 }
    this.heard.set(name, device)
    device.uplinks++
    device.sinceFollowed++
    this.hasLogged ||= this.keeps(record)
    if (record.position) this.placed.add(device)
    if (record.stated) this.firstToStatePosition ??= name
    const [only] = this.rivals.size === 1 ? this.rivals.values() : []
    this.followed = this.chosen ?? this.firstToStatePosition ?? only?.name ?? null
    if (name === this.followed) this.restartCounts()
  }

  /** Sensors that have no position are no rivals to a tracker that has. */
  private get rivals(): Set<Device> | Map<string, Device> {
    return this.placed.size > 0 ? this.placed : this.heard
  }

  private restartCounts(): void {
    for (const device of this.heard.values()) device.sinceFollowed = 0
  }
}
