import { BEACON_BYTES } from '../../../../common/radio/beacon'
import { airTimeMs, type Signal, type SignalChoices } from '../../../../common/radio/RadioModel'
import type { Timing } from '../schedule'

/** A command is one of these, an address, a count and any values. Each is answered as `read` is. */
export const OP = { writeFlash: 0xc0, read: 0xc1 }
export const REJECTION = '\xFF\xFF\xFF'
/** The first six can be read back. The last two are the key, which cannot. */
export const READABLE_REGISTERS = 6
/** Firmware 2 only. Any bit but `strict` changes how a received packet is laid out. */
export const EXTENSION = { address: 9, strict: 0x40 }

const BAUD_9600 = 0b011 << 5
const APPEND_RSSI = 0x80
const FACTORY_WAKE_PERIOD = 0b011
/** By code. Code 0 is left alone, since published drivers disagree on it. */
const POWERS_DBM = [NaN, 13, 7, 0]

/** 250 kHz is left out, since the frequencies of its channels are unconfirmed. */
const BANDS = [
  { khz: 125, code: 0, highestSf: 9, firstKhz: 920_600, channels: 38, firstWithLongPause: 15 },
  { khz: 500, code: 2, highestSf: 11, firstKhz: 920_800, channels: 31, firstWithLongPause: 13 },
].map((band) => ({
  ...band,
  channelsMhz: Array.from({ length: band.channels }, (_, channel) => (band.firstKhz + 200 * channel) / 1000),
}))

export const CHOICES: SignalChoices = {
  bandwidths: BANDS.map(({ khz, highestSf, channelsMhz }) => ({ khz, highestSf, channelsMhz })),
  firstChannel: 0,
  powerDbm: [0, 13],
  powerStepsDbm: [0, 7, 13],
}

const bandOf = ({ bandwidthKhz }: Signal) => BANDS.find(({ khz }) => khz === bandwidthKhz)!
const channelOf = (signal: Signal) => bandOf(signal).channelsMhz.indexOf(signal.frequencyMhz)

/** Registers 0 to 7: address 0, transparent sending, an RSSI after each packet, and no key. */
export function registersFor(signal: Signal): number[] {
  const rate = BAUD_9600 | ((signal.sf - 5) << 2) | bandOf(signal).code
  return [
    0,
    0,
    rate,
    POWERS_DBM.indexOf(signal.powerDbm),
    channelOf(signal),
    APPEND_RSSI | FACTORY_WAKE_PERIOD,
    0,
    0,
  ]
}

/** What a module with these registers sends, and whether it appends the RSSI. */
export function readRegisters([, , rate = 0, power = 0, channel = 0, options = 0]: number[]) {
  const signal = {
    sf: 5 + ((rate >> 2) & 7),
    bandwidthKhz: 125 * 2 ** (rate & 3),
    powerDbm: POWERS_DBM[power & 3] || 13,
  }
  return { ...signal, channel, appendsRssi: (options & APPEND_RSSI) !== 0 }
}

/**
 * The international E220s take the same commands, and would send far outside Japan's band on our values. Theirs give
 * them away while they are as they left the factory, or on a rate or channel that the JP module does not have.
 */
export function isInternational([, , rate = 0, power, channel = 0]: number[]): boolean {
  return (rate === 0x62 && power === 0 && [18, 23].includes(channel)) || (rate & 3) === 3 || channel > 37
}

/** Its framing is unpublished, and one user measured 1.8 times the LoRa formula, so twice that is counted. */
const airMs = (signal: Signal) =>
  2 * airTimeMs({ preambleSymbols: 8, overheadBytes: 0 }, signal, BEACON_BYTES)
const SERIAL_AND_SENSING_MS = 30

export const TIMING: Timing = {
  airMs,
  sendMs(signal) {
    const pauseMs = channelOf(signal) < bandOf(signal).firstWithLongPause ? 50 : 10 * airMs(signal)
    return SERIAL_AND_SENSING_MS + airMs(signal) + pauseMs
  },
  sensesCarrier: true,
}
