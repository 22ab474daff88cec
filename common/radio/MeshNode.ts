import { radioProfileSchema, type RadioProfile } from './RadioProfile'

/** A Meshtastic node as it describes itself. It holds no key and no position. */
export interface MeshNode {
  /** As in `!28af67cc`. */
  id: string
  name: string
  firmware: string
  /** Null while the owner has not chosen one. */
  region: MeshRegion | null
  /** `Custom` where the modulation is set by hand. */
  preset: string
  /** Null for a preset that Kagemap does not know. */
  modulation: { sf: number; bandwidthKhz: number; codingRate: number } | null
  frequencyMhz: number | null
  powerDbm: number | null
  transmits: boolean
  /** False where it passes on only the core kinds of packet, as a router does unless told otherwise. */
  hearsBeacons: boolean
  channels: MeshChannel[]
}

export interface MeshRegion {
  name: string
  /** Null for a region that Kagemap does not know. */
  limits: { bandMhz: [low: number, high: number]; powerDbm: number; duty: number } | null
}

export interface MeshChannel {
  index: number
  name: string
  /** It has no key, or one that every node knows. */
  isPublic: boolean
}

/** What Kagemap's emulator gives as its version. */
export const SIMULATED_FIRMWARE = 'simulated'

/** Slow, since a mesh is shared. On the usual preset it is under 1% of the time. */
export const MESH_INTERVAL_S = 60

export function meshNodeId(number: number): string {
  return `!${number.toString(16).padStart(8, '0')}`
}

/** Null unless the text is a node's ID: eight hex digits, with or without the `!`. */
export function parseMeshNodeId(text: string): number | null {
  const number = parseInt(/^(?:!|0x)?([\da-f]{8})$/i.exec(text.normalize('NFKC').trim())?.[1] ?? '', 16)
  return number >= 1 && number < 0xffff_ffff ? number : null
}

/** Undefined if the node lacks the channel that is `wanted`. */
export function beaconChannel({ channels }: MeshNode, wanted: number | null): MeshChannel | undefined {
  if (wanted !== null) return channels.find(({ index }) => index === wanted)
  return channels.find(({ isPublic }) => !isPublic) ?? channels[0]
}

/** The fields of a profile that the node decides, as far as they are known and a profile can hold them. */
export function signalOf({ modulation, frequencyMhz, powerDbm }: MeshNode): Partial<RadioProfile> {
  const stated = { sf: modulation?.sf, bandwidthKhz: modulation?.bandwidthKhz, frequencyMhz, powerDbm }
  const fields = Object.keys(stated) as (keyof typeof stated)[]
  const sound = fields.filter(
    (field) => radioProfileSchema.shape[field].safeParse(stated[field] ?? null).success,
  )
  return Object.fromEntries(sound.map((field) => [field, stated[field]]))
}

/** The node's settings in a line that needs no translation. */
export function describeMeshNode({
  id,
  firmware,
  region,
  preset,
  modulation,
  frequencyMhz,
  powerDbm,
}: MeshNode): string {
  const parts = [
    `Meshtastic ${firmware}`.trim(),
    id,
    region?.name,
    preset,
    frequencyMhz && `${frequencyMhz} MHz`,
    modulation && `SF${modulation.sf}, ${modulation.bandwidthKhz} kHz`,
    powerDbm && `${powerDbm} dBm`,
  ]
  return parts.filter(Boolean).join(', ')
}
