import type { RadioProfile } from './RadioProfile'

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
