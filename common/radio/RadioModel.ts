import type { Notice } from '../messages/Notice'
import type { RadioProfile, RadioRole } from './RadioProfile'

export const SIGNAL_SETTINGS = ['frequencyMhz', 'sf', 'bandwidthKhz', 'powerDbm'] as const
type SignalSetting = (typeof SIGNAL_SETTINGS)[number]
export type Signal = Pick<RadioProfile, SignalSetting>

/** What a driver declares of its radio. It is plain data, so that the window's forms can be built from it. */
export interface RadioModel {
  name: string | Notice
  /** What Kagemap can set it to. A node keeps its `own` signal and tells it; another device's stays `unknown`. */
  signal: SignalChoices | 'own' | 'unknown'
  /** The fields of the profile that it takes, besides the signal and the interval. */
  settings: Exclude<keyof RadioProfile, SignalSetting | 'driver' | 'intervalS'>[]
  /** The usual time between beacons, where that is not the default profile's. */
  intervalS?: number
  receiveOnly?: true
  /** As a receiver it transmits too, to ask stations for an answer. */
  asks?: true
  /** It hears many stations, and names the one that each packet came from. */
  onMesh?: true
  /** It holds a beacon back while the channel is busy, so it reports `queued` and never `busy`. */
  queues?: true
  /** For a radio that can be reached over the network. */
  tcpPort?: number
  /** Shown above its settings. */
  hint?: Notice
}

export interface SignalChoices {
  /** Without `channelsMhz`, any frequency can be set. */
  bandwidths: { khz: number; highestSf: number; channelsMhz?: number[] }[]
  /** The maker's number for the first of `channelsMhz`. */
  firstChannel?: number
  powerDbm: [lowest: number, highest: number]
  /** The only powers, where it does not have every whole dBm. */
  powerStepsDbm?: number[]
}

const ONE_END_ONLY: Partial<Record<keyof RadioProfile, RadioRole>> = {
  region: 'transmitter',
  ack: 'transmitter',
  meshChannel: 'transmitter',
  mesh: 'receiver',
  meshNode: 'receiver',
  pattern: 'receiver',
}

/** Whether a setting means anything to a radio: at one end of the link, or without `role` at either. */
export function takesSetting(model: RadioModel, setting: keyof RadioProfile, role?: RadioRole): boolean {
  if (setting === 'driver' || setting === 'intervalS') return true
  // An unknown signal is the user's to state.
  if (SIGNAL_SETTINGS.some((each) => each === setting)) return model.signal !== 'own'
  const end = setting === 'region' && model.asks ? role : (ONE_END_ONLY[setting] ?? role)
  return model.settings.some((each) => each === setting) && (role === undefined || end === role)
}

/** Whether the receiver stays at the station, and takes positions from the walker's packets. */
export function staysAtStation(model: RadioModel, { mesh }: Pick<RadioProfile, 'mesh'>): boolean {
  return takesSetting(model, 'mesh') && mesh === 'station'
}

/** What a node that keeps its own settings has said of them. It holds no key and no position. */
export interface NodeReport {
  /** As far as it is known and a profile can hold it. */
  signal: Partial<Signal>
  facts: [label: Notice, value: Notice | string][]
  simulated: boolean
}

/** What sending with a profile would take, and whether the radio and the region allow it. */
export interface ScheduleCheck {
  /** Null where the profile does not describe a signal that can be sent, or a node has yet to say what it sends. */
  air: { timeMs: number; duty: number } | null
  /** Why beacons may not be sent this way. */
  refusal: Notice | null
  /** What Kagemap cannot check for the user. */
  cautions: Notice[]
  question: ScheduleQuestion | null
}

/** What the user must agree to before the window transmits. A command prints it and goes on. */
export interface ScheduleQuestion {
  text: Notice
  /** The shortest interval within the limit, where the profile's is shorter. */
  allowedIntervalS: number | null
}

/** `codingRate` is the denominator of 4/5 to 4/8. */
export type Modulation = Pick<RadioProfile, 'sf' | 'bandwidthKhz'> & { codingRate?: number }

/** How a radio wraps a payload. */
export interface Framing {
  preambleSymbols: number
  overheadBytes: number
  /** Others use low-data-rate optimisation only where a symbol lasts 16 ms or more. */
  alwaysLowDataRate?: true
}

export const symbolMs = ({ sf, bandwidthKhz }: Modulation) => 2 ** sf / bandwidthKhz

/** How long a packet is on the air, with an explicit header and a CRC. */
export function airTimeMs(framing: Framing, modulation: Modulation, payloadBytes: number): number {
  const { sf, codingRate = 5 } = modulation
  const lowDataRate = framing.alwaysLowDataRate || symbolMs(modulation) >= 16
  const bits = 8 * (payloadBytes + framing.overheadBytes) - 4 * sf + 44
  const blocks = Math.max(0, Math.ceil(bits / (4 * (lowDataRate ? sf - 2 : sf))))
  return symbolMs(modulation) * (framing.preambleSymbols + 12.25 + codingRate * blocks)
}
