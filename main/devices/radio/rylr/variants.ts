import type { Framing, SignalChoices } from '../../../../common/radio/RadioModel'

export const MAX_PAYLOAD_BYTES = 240
/** By kHz. */
export const BANDWIDTH_CODES = new Map([
  [62.5, 6],
  [125, 7],
  [250, 8],
  [500, 9],
])

/** What differs between REYAX's modules. */
export interface Variant {
  name: string
  signal: SignalChoices
  framing: Framing
  networks: { text: string; has(id: number): boolean }
  /** Its settings as it leaves the factory. */
  factory: Record<'BAND' | 'PARAMETER' | 'NETWORKID' | 'ADDRESS' | 'CRFOP', string>
}

export const RYLR896: Variant = {
  name: 'REYAX RYLR896',
  signal: { bandwidths: [62.5, 125, 250, 500].map((khz) => ({ khz, highestSf: 12 })), powerDbm: [0, 15] },
  framing: { preambleSymbols: 7, overheadBytes: 8 },
  networks: { text: '0–16', has: (id) => id <= 16 },
  factory: { BAND: '915000000', PARAMETER: '12,7,1,4', NETWORKID: '0', ADDRESS: '0', CRFOP: '15' },
}

export const RYLR998: Variant = {
  name: 'REYAX RYLR998',
  signal: {
    bandwidths: [125, 250, 500].map((khz, step) => ({ khz, highestSf: 9 + step })),
    powerDbm: [0, 22],
  },
  framing: { preambleSymbols: 12, overheadBytes: 8 },
  networks: { text: '3–15, 18', has: (id) => id === 18 || (id >= 3 && id <= 15) },
  factory: { BAND: '915000000', PARAMETER: '9,7,1,12', NETWORKID: '18', ADDRESS: '0', CRFOP: '22' },
}
