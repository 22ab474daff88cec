import { BEACON_BYTES } from './beacon'
import type { Module } from './modules'
import type { RadioProfile } from './RadioProfile'

type Modulation = Pick<RadioProfile, 'sf' | 'bandwidthKhz'>

const ACK_BYTES = 10
const ACK_WAIT_MS = 50

const symbolMs = ({ sf, bandwidthKhz }: Modulation) => 2 ** sf / bandwidthKhz

/** How long a packet is on the air, with coding rate 4/5, an explicit header and a CRC. */
export function airTimeMs(module: Module, modulation: Modulation, payloadBytes = BEACON_BYTES): number {
  const { sf } = modulation
  const lowDataRate = module.alwaysLowDataRate || symbolMs(modulation) >= 16
  const bits = 8 * (payloadBytes + module.overheadBytes) - 4 * sf + 44
  const blocks = Math.max(0, Math.ceil(bits / (4 * (lowDataRate ? sf - 2 : sf))))
  return symbolMs(modulation) * (module.preambleSymbols + 12.25 + 5 * blocks)
}

/** How long a module is occupied by one beacon. */
export function sendTimeMs(module: Module, profile: RadioProfile): number {
  const sendingMs = airTimeMs(module, profile) + module.turnaroundMs
  if (!profile.ack || profile.driver !== 'es920lr') return sendingMs
  const ackMs = airTimeMs(module, profile, ACK_BYTES - module.overheadBytes)
  return sendingMs + ACK_WAIT_MS + 2 * symbolMs(profile) + ackMs
}
