import type { LatLon } from '../../../common/geo/LatLon'
import { Random } from '../../../common/maths/random'
import { beaconPayload, newRun, type Beacon } from '../../../common/radio/beacon'
import { LOWEST_SF } from '../../../common/radio/modules'
import type { RadioProfile } from '../../../common/radio/RadioProfile'
import { Listeners } from '../../runtime/Listeners'
import { STATION } from '../simulation/campus'
import { CampusField } from '../simulation/CampusField'
import { BROADCAST, type Air, type Frame } from './Air'
import { Es920lrEmulator } from './Es920lrEmulator'
import { BANDWIDTHS_KHZ } from './es920lrSettings'

/** For SF7 to SF12 at 125 kHz. Each doubling of the bandwidth costs 3 dB. */
export const SENSITIVITY_DBM = [-123, -126, -129, -132, -133, -136]
const FIELD_POWER_DBM = 13
/** At 125 kHz. */
export const NOISE_DBM = -117
export const HIGHEST_SNR_DB = 10

export type Signal = Pick<RadioProfile, 'sf' | 'bandwidthKhz' | 'powerDbm'> & { payload: string }

export interface Reception {
  rssi: number
  snr: number
}

/** A packet that was on the air, and the RSSI at which the receiver printed it, if it did. */
export interface Transmission {
  payload: string
  rssi: number | null
}

/** The radio path from the roof of the simulated campus to a receiver on the ground. */
export class CampusAir implements Air {
  readonly transmissions = new Listeners<Transmission>()
  readonly field: CampusField
  readonly receiver: Es920lrEmulator
  /** Where the receiver is. */
  place: LatLon = STATION
  /** How many of the next sends find the channel busy. */
  busySends = 0
  /** How many of the next packets are lost, however strong. */
  droppedPackets = 0
  private readonly fading: Random
  private stationBeacons: Beacon[] = []

  constructor(seed: number, speed: number) {
    this.receiver = new Es920lrEmulator(this, speed)
    this.field = new CampusField(seed)
    this.fading = new Random(seed ^ 0xfade)
  }

  isBusy(): boolean {
    return this.busySends > 0 && this.busySends-- > 0
  }

  carry(frame: Frame): boolean {
    const signal = { ...frame, bandwidthKhz: BANDWIDTHS_KHZ[frame.bw]! }
    return this.cross(signal, ({ rssi }) => this.receiver.hear(frame, rssi))
  }

  /** Takes any radio's packet over the path of `field`. `deliver` tells whether a receiver took it. */
  cross(signal: Signal, deliver: (reception: Reception) => boolean, field = this.field): boolean {
    const { payload, sf, bandwidthKhz, powerDbm } = signal
    const level = field.fadedRssiAt(this.place, this.fading) + powerDbm - FIELD_POWER_DBM
    const widerDb = 3 * Math.log2(bandwidthKhz / 125)
    const dropped = this.droppedPackets > 0 && this.droppedPackets-- > 0
    const rssi = Math.round(level)
    const snr = Math.min(HIGHEST_SNR_DB, Math.round(4 * (level - NOISE_DBM - widerDb)) / 4)
    const heard = !dropped && level >= SENSITIVITY_DBM[sf - LOWEST_SF]! + widerDb && deliver({ rssi, snr })
    this.transmissions.emit({ payload, rssi: heard ? rssi : null })
    return heard
  }

  /** The payload of the next beacon of a built-in transmitter. Each `station` has a run of its own. */
  nextBeacon(station = 0): string {
    const beacon = (this.stationBeacons[station] ??= { run: newRun(), seq: 0 })
    return beaconPayload({ run: beacon.run, seq: beacon.seq++ })
  }

  /** The next beacon of a built-in transmitter, which uses whatever settings the receiver has. */
  sendStationBeacon(): void {
    const { bw, sf, channel, panid, power } = this.receiver.settings

    this.carry({
      bw,
      sf,
      channel,
      panid,
      srcid: 1,
      dstid: BROADCAST,
      powerDbm: power,
      payload: this.nextBeacon(),
    })
  }

  restartStation(): void {
    this.stationBeacons = []
  }
}
