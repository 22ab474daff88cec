import type { LatLon } from '../../../common/geo/LatLon'
import { Random } from '../../../common/maths/random'
import { beaconPayload, newRun, type Beacon } from '../../../common/radio/beacon'
import { nominalSensitivity } from '../../../common/results/LinkBudget'
import { Listeners } from '../../runtime/Listeners'
import type { Air, Burst } from '../radio/emulation'
import { BUILDINGS, middleOf, STATION, toLatLon } from '../simulation/campus'
import { CampusField } from '../simulation/CampusField'

const FIELD_POWER_DBM = 13
/** At 125 kHz. */
export const NOISE_DBM = -117
export const HIGHEST_SNR_DB = 10

const ROOFS = ['Engineering', 'Dormitory', 'Workshop'].map((name) =>
  BUILDINGS.find((building) => building.name === name)!,
)

/** A packet that was on the air, and the RSSI at which the receiver printed it, if it did. */
export interface Transmission {
  payload: string
  rssi: number | null
}

/** The radio paths from the roofs of the simulated campus to a receiver on the ground. */
export class CampusAir implements Air {
  readonly transmissions = new Listeners<Transmission>()
  readonly stations = ROOFS.map((roof) => ({ name: roof.name, place: toLatLon(middleOf(roof)) }))
  /** Where the receiver is. */
  place: LatLon = STATION
  /** How many of the next sends find the channel busy. */
  busySends = 0
  /** How many of the next packets are lost, however strong. */
  droppedPackets = 0
  private readonly fading: Random
  /** By station. Each is made when it is first needed. */
  readonly fields: CampusField[]
  private stationBeacons: Beacon[] = []

  constructor(
    private readonly seed: number,
    readonly speed: number,
  ) {
    this.fields = [new CampusField(seed)]
    this.fading = new Random(seed ^ 0xfade)
  }

  isBusy(): boolean {
    return this.busySends > 0 && this.busySends-- > 0
  }

  cross(burst: Burst, deliver: (rssi: number, snr: number) => boolean, station = 0): boolean {
    const { payload, sf, bandwidthKhz, powerDbm } = burst
    const field = (this.fields[station] ??= new CampusField(this.seed + station, ROOFS[station]))
    const level = field.fadedRssiAt(this.place, this.fading) + powerDbm - FIELD_POWER_DBM
    // Each doubling of the bandwidth costs 3 dB.
    const widerDb = 3 * Math.log2(bandwidthKhz / 125)
    const dropped = this.droppedPackets > 0 && this.droppedPackets-- > 0
    const rssi = Math.round(level)
    const snr = Math.min(HIGHEST_SNR_DB, Math.round(4 * (level - NOISE_DBM - widerDb)) / 4)
    const sensitivityDbm = nominalSensitivity({ sf, bandwidthKhz: 125 }) + widerDb
    const heard = !dropped && level >= sensitivityDbm && deliver(rssi, snr)
    this.transmissions.emit({ payload, rssi: heard ? rssi : null })
    return heard
  }

  nextBeacon(station = 0): string {
    const beacon = (this.stationBeacons[station] ??= { run: newRun(), seq: 0 })
    return beaconPayload({ run: beacon.run, seq: beacon.seq++ })
  }

  restartStation(): void {
    this.stationBeacons = []
  }
}
