import { notice } from '../../../../common/messages/Notice'
import type { NodeReport } from '../../../../common/radio/RadioModel'
import { SIMULATED_FIRMWARE } from '../emulation'
import { soundSignal } from '../RadioDriver'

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
  /** What it is taken to send at, which is less than its setting where few boards could give that. */
  powerDbm: number | null
  powerSettingDbm: number | null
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

/** Undefined if the node lacks the channel that is `wanted`. */
export function beaconChannel({ channels }: MeshNode, wanted: number | null): MeshChannel | undefined {
  if (wanted !== null) return channels.find(({ index }) => index === wanted)
  return channels.find(({ isPublic }) => !isPublic) ?? channels[0]
}

/** `wanted` is the profile's channel for beacons. */
export function reportOf(node: MeshNode, wanted: number | null): NodeReport {
  const { modulation, frequencyMhz, powerDbm, firmware } = node
  const channel = beaconChannel(node, wanted)
  const facts: NodeReport['facts'] = [
    [notice('mesh.node'), `${node.name} ${node.id}`],
    [notice('mesh.firmware'), firmware],
    [notice('mesh.region'), node.region?.name ?? ''],
    [notice('mesh.preset'), node.preset],
    [
      notice('mesh.channel'),
      channel
        ? notice(channel.isPublic ? 'mesh.public' : 'mesh.private', {
            index: channel.index,
            name: channel.name,
          })
        : '',
    ],
  ]
  return {
    signal: soundSignal({ ...modulation, frequencyMhz, powerDbm }),
    facts: facts.filter(([, value]) => value),
    simulated: firmware === SIMULATED_FIRMWARE,
  }
}

/** The node's settings in a line that needs no translation. */
export function describeMeshNode({
  id,
  name,
  firmware,
  region,
  preset,
  modulation,
  frequencyMhz,
  powerDbm,
}: MeshNode): string {
  const parts = [
    `Meshtastic ${firmware}`.trim(),
    `${name} ${id}`.trim(),
    region?.name,
    preset,
    frequencyMhz && `${frequencyMhz} MHz`,
    modulation && `SF${modulation.sf}, ${modulation.bandwidthKhz} kHz`,
    powerDbm && `${powerDbm} dBm`,
  ]
  return parts.filter(Boolean).join(', ')
}
