import type { Framing } from '../radio/RadioModel'
import type { Preset } from '../stored/stations'

/** The usual link of a kind of network. What it leaves out is as in the survey. */
export interface LinkPreset {
  name: string
  frequencyMhz?: number
  /** The device's. */
  powerDbm?: number
  sf: number
  bandwidthKhz: number
  highestSf: number
  framing: Framing
  /** Without it, the station sends as the device does. */
  downlink?: { eirpDbm: number; bandwidthKhz: number }
}

/** The header, port and integrity code of an uplink. */
export const LORAWAN_FRAMING: Framing = { preambleSymbols: 8, overheadBytes: 13 }

const lorawan = { bandwidthKhz: 125, highestSf: 12, framing: LORAWAN_FRAMING }

/** LoRaWAN's downlinks are those of the first receive window, at ChirpStack's default power. */
export const LINK_PRESETS: Record<Preset, LinkPreset> = {
  eu868: {
    ...lorawan,
    name: 'EU868',
    frequencyMhz: 868.1,
    powerDbm: 14,
    sf: 12,
    downlink: { eirpDbm: 16, bandwidthKhz: 125 },
  },
  us915: {
    ...lorawan,
    name: 'US915',
    frequencyMhz: 904.6,
    powerDbm: 20,
    sf: 10,
    highestSf: 10,
    downlink: { eirpDbm: 21, bandwidthKhz: 500 },
  },
  as923: {
    ...lorawan,
    name: 'AS923',
    frequencyMhz: 923.2,
    powerDbm: 13,
    sf: 10,
    // The limit of 400 ms on a packet rules out the higher two.
    highestSf: 10,
    downlink: { eirpDbm: 16, bandwidthKhz: 125 },
  },
  meshtastic: {
    name: 'Meshtastic LongFast',
    sf: 11,
    bandwidthKhz: 250,
    highestSf: 12,
    framing: { preambleSymbols: 16, overheadBytes: 16 },
  },
}
