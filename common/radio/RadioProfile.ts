import { z } from 'zod'
import { notice, type Notice } from '../messages/Notice'

/** The values of `driver` in stored profiles. What each stands for is in main/devices/radio/drivers.ts. */
export const DRIVERS = [
  'es920lr',
  'e220-jp',
  'rylr896',
  'rylr998',
  'wio-e5',
  'rak3172',
  'meshtastic',
  'meshcore',
  'pattern',
] as const
export type DriverName = (typeof DRIVERS)[number]

/** Whose radio regulations a schedule must keep to. */
export const RADIO_REGIONS = ['jp920', 'eu868', 'us915', 'none'] as const
export type RadioRegion = (typeof RADIO_REGIONS)[number]

/** The lowest that Kagemap sets a radio to. */
export const LOWEST_SF = 7

export type RadioRole = 'transmitter' | 'receiver'

/** `walk`: the attached node moves, and each node that it hears is a station. `station`: it stays, and hears the walker. */
export const MESH_WAYS = ['walk', 'station'] as const

const nodeId = z.int().min(0).max(0xfffe)

/** How the two radios of a survey are set. The same profile serves both ends. */
export const radioProfileSchema = z.object({
  driver: z.enum(DRIVERS).default('es920lr'),
  frequencyMhz: z.number().min(100).max(3000).default(923.2),
  sf: z.int().min(5).max(12).default(10),
  bandwidthKhz: z.number().positive().max(2000).default(125),
  powerDbm: z.int().min(-30).max(40).default(13),
  intervalS: z.number().min(0.01).max(86_400).default(1),
  region: z.enum(RADIO_REGIONS).default('jp920'),
  /** ES920LR. */
  panId: nodeId.min(1).default(1),
  /** REYAX. The default is one that both models accept. */
  networkId: z.int().min(0).max(18).default(5),
  transmitterId: nodeId.default(1),
  /** 0 is where a factory-fresh ES920LR sends, so such a transmitter is heard too. */
  receiverId: nodeId.default(0),
  /** ES920LR. Beacons go to `receiverId` instead of to everyone. They are never repeated. */
  ack: z.boolean().default(false),
  /** Null is the module's factory rate. */
  baudRate: z.int().min(300).max(4_000_000).nullable().default(null),
  /** Meshtastic, as a receiver. */
  mesh: z.enum(MESH_WAYS).default('walk'),
  /** Meshtastic: the number of the only node to record. Null is every node on a walk, and whichever moves at a station. */
  meshNode: z.int().min(1).max(0xffff_fffe).nullable().default(null),
  /** Meshtastic: the index of the beacons' channel. Null is the first private one, or else the primary. */
  meshChannel: z.int().min(0).max(7).nullable().default(null),
  /** For the pattern driver. */
  pattern: z
    .string()
    .max(500)
    .default(String.raw`RSSI\D*?(-?\d+(?:\.\d+)?)`),
})
export type RadioProfile = z.infer<typeof radioProfileSchema>

export const DEFAULT_PROFILE: RadioProfile = radioProfileSchema.parse({})

/** An ID as the ES920LR writes it: four upper-case hex digits. */
export function hexId(id: number): string {
  return id.toString(16).toUpperCase().padStart(4, '0')
}

/** Null unless the text is a hex ID from `lowest` to FFFE. Full-width characters count. */
export function parseHexId(text: string, lowest = 0): number | null {
  const digits = /^(?:0x)?([\da-f]{1,4})$/i.exec(text.normalize('NFKC').trim())?.[1]
  const id = parseInt(digits ?? '', 16)
  return id >= lowest && id <= 0xfffe ? id : null
}

/** As in `!28af67cc`. */
export function meshNodeId(number: number): string {
  return `!${number.toString(16).padStart(8, '0')}`
}

/** Null unless the text is a node's ID: eight hex digits, with or without the `!`. */
export function parseMeshNodeId(text: string): number | null {
  const number = parseInt(/^(?:!|0x)?([\da-f]{8})$/i.exec(text.normalize('NFKC').trim())?.[1] ?? '', 16)
  return number >= 1 && number < 0xffff_ffff ? number : null
}

export function describeProfile({ frequencyMhz, sf, bandwidthKhz, powerDbm }: RadioProfile): Notice {
  return notice('profile.summary', { frequencyMhz, sf, bandwidthKhz, powerDbm })
}
