import { roundTo } from '../../../../common/maths/statistics'
import { notice } from '../../../../common/messages/Notice'
import type { NodeReport } from '../../../../common/radio/RadioModel'
import { meshNodeId } from '../../../../common/radio/RadioProfile'
import { SIMULATED_FIRMWARE } from '../emulation'
import { isOlderThan, soundSignal } from '../RadioDriver'
import { plainName } from '../RadioPacket'
import { CORE_PORTS_ONLY, type FromRadio, type LoraConfig } from './meshMessages'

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

interface MeshChannel {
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
    [notice('budget.field.preset'), node.preset],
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

/** By number: name, SF, bandwidth in kHz, and coding rate. An unnamed channel goes by its preset's name. */
const PRESETS: Partial<Record<number, [string, number, number, number]>> = {
  0: ['LongFast', 11, 250, 5],
  1: ['LongSlow', 12, 125, 8],
  3: ['MediumSlow', 10, 250, 5],
  4: ['MediumFast', 9, 250, 5],
  5: ['ShortSlow', 8, 250, 5],
  6: ['ShortFast', 7, 250, 5],
  7: ['LongMod', 11, 125, 8],
  8: ['ShortTurbo', 7, 500, 5],
  9: ['LongTurbo', 11, 500, 8],
  10: ['LiteFast', 9, 125, 5],
  11: ['LiteSlow', 10, 125, 5],
  12: ['NarrowFast', 7, 62.5, 6],
  13: ['NarrowSlow', 8, 62.5, 6],
  14: ['TinyFast', 7, 15.6, 5],
  15: ['TinySlow', 8, 15.6, 6],
  16: ['MediumTurbo', 9, 500, 5],
}

/** By number: name, band in MHz, power in dBm, and duty in per cent. */
const REGIONS: Partial<Record<number, [string, number, number, number, number]>> = {
  1: ['US', 902, 928, 30, 100],
  2: ['EU_433', 433, 434, 10, 10],
  3: ['EU_868', 869.4, 869.65, 27, 10],
  4: ['CN', 470, 510, 19, 100],
  5: ['JP', 920.5, 923.5, 13, 100],
  6: ['ANZ', 915, 928, 30, 100],
  7: ['KR', 920, 923, 23, 100],
  8: ['TW', 920, 925, 27, 100],
  9: ['RU', 868.7, 869.2, 20, 100],
  10: ['IN', 865, 867, 30, 100],
  11: ['NZ_865', 864, 868, 36, 100],
  12: ['TH', 920, 925, 27, 10],
  14: ['UA_433', 433, 434.7, 10, 10],
  15: ['UA_868', 868, 868.6, 14, 1],
  16: ['MY_433', 433, 435, 20, 100],
  17: ['MY_919', 919, 924, 27, 100],
  18: ['SG_923', 917, 925, 20, 100],
  19: ['PH_433', 433, 434.7, 10, 100],
  20: ['PH_868', 868, 869.4, 14, 100],
  21: ['PH_915', 915, 918, 24, 100],
  22: ['ANZ_433', 433.05, 434.79, 14, 100],
  23: ['KZ_433', 433.075, 434.775, 10, 100],
  24: ['KZ_863', 863, 868, 30, 100],
  25: ['NP_865', 865, 868, 30, 100],
  26: ['BR_902', 902, 907.5, 30, 100],
}

/** The firmware clamps the power to what the radio chip gives, and goes on reporting the setting. */
const SX1262_MOST_DBM = 22
/** At 2.4 GHz the presets mean other bandwidths. */
const REGION_2400_MHZ = 13
/** Bandwidths are stored as whole numbers. */
const FRACTIONAL_KHZ: Partial<Record<number, number>> = {
  8: 7.8,
  10: 10.4,
  16: 15.6,
  21: 20.8,
  31: 31.25,
  42: 41.7,
  62: 62.5,
}
/** The published default key, less the last byte, which its variants change. */
const PUBLISHED_KEY = 'd4f1bb3a20290759f0bcffabcf4e69'

/** A key of one byte stands for a variant of the published one. */
export function isPublicKey(psk: Uint8Array): boolean {
  return psk.length <= 1 || Buffer.from(psk).toString('hex').startsWith(PUBLISHED_KEY)
}

/** What a node says of itself in answer to `wantConfigId`. Null if it never gave its number. */
export function readNode(messages: FromRadio[]): MeshNode | null {
  const latest = <Value>(pick: (message: FromRadio) => Value | undefined) =>
    messages.map(pick).findLast((value) => value !== undefined)
  const number = latest(({ myInfo }) => myInfo?.number)
  if (number === undefined) return null
  const lora = latest(({ config }) => config?.lora) ?? {}
  const preset = lora.usePreset ? (PRESETS[lora.preset ?? 0]?.[0] ?? `#${lora.preset}`) : 'Custom'
  const [region, modulation, channels] = [regionOf(lora), modulationOf(lora), channelsOf(messages, preset)]
  const firmware = plainName(latest(({ metadata }) => metadata?.firmware))
  // Zero asks for the most that the region allows.
  const powerSettingDbm = lora.txPower || (region?.limits?.powerDbm ?? null)
  return {
    id: meshNodeId(number),
    name: plainName(
      latest(({ nodeInfo }) => (nodeInfo?.number === number ? nodeInfo.user?.longName : undefined)),
    ),
    firmware,
    region,
    preset,
    modulation,
    frequencyMhz: frequencyOf(lora, region, modulation, channels[0]?.name ?? preset, firmware),
    powerDbm: powerSettingDbm && Math.min(powerSettingDbm, SX1262_MOST_DBM),
    powerSettingDbm,
    transmits: lora.txEnabled ?? false,
    hearsBeacons: latest(({ config }) => config?.device)?.rebroadcastMode !== CORE_PORTS_ONLY,
    channels,
  }
}

function regionOf({ region }: LoraConfig): MeshRegion | null {
  if (!region) return null
  const known = REGIONS[region]
  if (!known) return { name: `#${region}`, limits: null }
  const [name, low, high, powerDbm, dutyPercent] = known
  return { name, limits: { bandMhz: [low, high], powerDbm, duty: dutyPercent / 100 } }
}

function modulationOf(lora: LoraConfig): MeshNode['modulation'] {
  const { sf = 0, bandwidth = 0, codingRate = 0 } = lora
  if (lora.region === REGION_2400_MHZ) return null
  const ownRate = codingRate >= 5 && codingRate <= 8 ? codingRate : 5
  if (lora.usePreset) {
    const preset = PRESETS[lora.preset ?? 0]
    return preset
      ? { sf: preset[1], bandwidthKhz: preset[2], codingRate: Math.max(preset[3], ownRate) }
      : null
  }
  const isSound = sf >= 5 && sf <= 12 && bandwidth > 0 && bandwidth <= 500
  return isSound ? { sf, bandwidthKhz: FRACTIONAL_KHZ[bandwidth] ?? bandwidth, codingRate: ownRate } : null
}

/** The primary comes first. A secondary channel with no key of its own uses the primary's. */
function channelsOf(messages: FromRadio[], preset: string): MeshChannel[] {
  const byIndex = new Map(
    messages.flatMap(({ channel }) => (channel?.role ? [[channel.index ?? 0, channel]] : [])),
  )
  const enabled = [...byIndex.values()].sort((a, b) => a.role! - b.role!)
  return enabled.map(({ index = 0, settings }) => {
    const psk = settings?.psk?.length ? settings.psk : enabled[0]!.settings?.psk
    return { index, name: plainName(settings?.name) || preset, isPublic: !psk || isPublicKey(psk) }
  })
}

/** The band is cut into slots as wide as the signal. Unless one is chosen, the djb2 hash of a name picks it. */
function frequencyOf(
  lora: LoraConfig,
  region: MeshRegion | null,
  modulation: MeshNode['modulation'],
  primaryName: string,
  firmware: string,
): number | null {
  const shifted = (mhz: number) => {
    const sum = mhz + (lora.offsetMhz ?? 0)
    return Number.isFinite(sum) ? roundTo(sum, 4) : null
  }
  if (lora.overrideMhz) return shifted(lora.overrideMhz)
  if (!region?.limits || !modulation) return null
  const [low, high] = region.limits.bandMhz
  const widthMhz = modulation.bandwidthKhz / 1000
  const fitting = (high - low) / widthMhz
  // Until 2.8 only whole slots counted. Since then, half of one does.
  const slots = Math.max(1, isOlderThan(firmware, '2.8.0') ? Math.floor(fitting + 1e-6) : Math.round(fitting))
  const hash = Buffer.from(primaryName).reduce((sum, byte) => (33 * sum + byte) >>> 0, 5381)
  return shifted(low + widthMhz * (0.5 + ((lora.slot ? lora.slot - 1 : hash) % slots)))
}
