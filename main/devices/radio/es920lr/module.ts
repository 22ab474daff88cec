import { airTimeMs, symbolMs, type Framing, type RadioModel } from '../../../../common/radio/RadioModel'
import { plainTiming, type Timing } from '../schedule'

export const NAME = 'EASEL ES920LR'
export const BROADCAST = 0xffff
/** By the code that `bw` takes. */
export const BANDWIDTHS_KHZ: Record<number, number> = { 3: 62.5, 4: 125, 5: 250, 6: 500 }
export const FRAMING: Framing = { preambleSymbols: 8, overheadBytes: 12, alwaysLowDataRate: true }

const ACK = { bytes: 10, waitMs: 50 }
const UNACKNOWLEDGED = plainTiming(FRAMING, 60)

/** The centre frequencies of channels 1, 2, … in MHz. */
export function es920lrChannels(bandwidthKhz: number): number[] {
  const [count, firstKhz, stepKhz] =
    bandwidthKhz === 500 ? [5, 920_800, 600] : bandwidthKhz === 250 ? [7, 920_700, 400] : [15, 920_600, 200]
  return Array.from({ length: count }, (_, index) => (firstKhz + index * stepKhz) / 1000)
}

export const MODEL: RadioModel = {
  name: NAME,
  signal: {
    bandwidths: Object.values(BANDWIDTHS_KHZ).map((khz) => ({
      khz,
      highestSf: 12,
      channelsMhz: es920lrChannels(khz),
    })),
    firstChannel: 1,
    powerDbm: [-4, 13],
  },
  settings: ['region', 'panId', 'transmitterId', 'receiverId', 'ack', 'baudRate'],
}

export const TIMING: Timing = {
  ...UNACKNOWLEDGED,
  sensesCarrier: true,
  sendMs(profile) {
    const ackMs = airTimeMs(FRAMING, profile, ACK.bytes - FRAMING.overheadBytes)
    return UNACKNOWLEDGED.sendMs(profile) + (profile.ack ? ACK.waitMs + 2 * symbolMs(profile) + ackMs : 0)
  },
}

/** What a module was last left running with. It outlives a link, since the module may outlive one. */
export class LastKnownState {
  running?: { settings: string; firmware: string; terminal: boolean }
  /** It has been used without being set up, so nothing is known of how it boots. */
  takenAsFound = false
}
