import { notice, type Notice } from '../../../../common/messages/Notice'
import { BEACON_BYTES } from '../../../../common/radio/beacon'
import { airTimeMs, type Framing, type ScheduleCheck } from '../../../../common/radio/RadioModel'
import type { RadioProfile } from '../../../../common/radio/RadioProfile'
import { isOlderThan } from '../RadioDriver'
import {
  carrierSenseQuestion,
  cautionsOf,
  JP_WITHOUT_CARRIER_SENSE,
  secondsAbove,
  tenths,
  withoutSignal,
} from '../schedule'
import { beaconChannel, reportOf, type MeshNode, type MeshRegion } from './MeshNode'

/** Above this share of the time, beacons crowd out a mesh's other users. */
const HEAVY_MESH_DUTY = 0.05
const MESH_PAUSE_MS = 50
/** A 16-byte header, and 7 bytes of protobuf round the payload. */
const OVERHEAD_BYTES = 23
/** From 2.8 every broadcast carries an XEdDSA signature of 64 bytes, with its tag and length. */
const SIGNATURE = { bytes: 66, since: '2.8.0' }
const FIRST_TO_ANSWER = '2.7.4'

/** Firmware that gives no version is taken to sign, which errs towards too long an air time. */
function framingOf({ firmware }: MeshNode): Framing {
  const signs = !isOlderThan(firmware, SIGNATURE.since)
  return { preambleSymbols: 16, overheadBytes: OVERHEAD_BYTES + (signs ? SIGNATURE.bytes : 0) }
}

const answersHeartbeats = ({ firmware }: MeshNode) => !isOlderThan(firmware, FIRST_TO_ANSWER)

/** A node keeps to the region that its owner chose, whatever the profile says. */
export function checkMeshSchedule(profile: RadioProfile, node: MeshNode): ScheduleCheck {
  const { region, modulation } = node
  const { intervalS, meshChannel } = profile
  const channel = beaconChannel(node, meshChannel)
  if (!region) return withoutSignal(notice('mesh.noRegion'))
  if (!node.transmits) return withoutSignal(notice('mesh.transmitOff'))
  if (!modulation) return withoutSignal(notice('mesh.unknownPreset'))
  if (!channel) return withoutSignal(notice('mesh.noChannel', { index: meshChannel ?? 0 }))

  const timeMs = airTimeMs(framingOf(node), modulation, BEACON_BYTES)
  const duty = timeMs / (1000 * intervalS)
  const inJapan = region.name === 'JP'
  const refusal = meshRefusal(node, region, intervalS, timeMs)
  const cautions = [
    channel.isPublic && notice('mesh.publicChannel', { channel: channel.name }),
    duty > HEAVY_MESH_DUTY && notice('mesh.heavy', { percent: tenths(100 * duty) }),
    node.powerDbm !== node.powerSettingDbm &&
      notice('mesh.powerAssumed', { setting: node.powerSettingDbm!, powerDbm: node.powerDbm! }),
    !answersHeartbeats(node) &&
      notice('mesh.cannotConfirm', { firmware: node.firmware, version: FIRST_TO_ANSWER }),
    !region.limits && notice('mesh.unknownRegion'),
    ...(region.name === 'US' ? cautionsOf('us915', modulation.bandwidthKhz) : []),
  ]
  return {
    air: { timeMs, duty },
    refusal,
    cautions: cautions.filter((caution) => caution !== false),
    question:
      inJapan && !refusal
        ? carrierSenseQuestion({ ...profile, ...reportOf(node, meshChannel).signal }, 'Meshtastic', timeMs)
        : null,
  }
}

function meshRefusal(
  node: MeshNode,
  { name, limits }: MeshRegion,
  intervalS: number,
  burstMs: number,
): Notice | null {
  const airMs = tenths(burstMs)
  const rules = notice('mesh.rules', { region: name })
  const { frequencyMhz, powerSettingDbm: powerDbm } = node
  if (limits) {
    const [low, high] = limits.bandMhz
    const outOfBand = frequencyMhz !== null && (frequencyMhz < low || frequencyMhz > high)
    if (outOfBand)
      return notice('mesh.outOfBand', { frequencyMhz: String(frequencyMhz), rules, band: `${low}–${high}` })
    if (powerDbm !== null && powerDbm > limits.powerDbm)
      return notice('schedule.tooStrong', { powerDbm, rules, limit: limits.powerDbm })
  }
  const limit = name === 'JP' ? JP_WITHOUT_CARRIER_SENSE.burstMs : Infinity
  if (burstMs > limit) return notice('schedule.burstTooLong', { airMs, rules, limit })
  const shortestS = secondsAbove(Math.max(burstMs / (limits?.duty ?? 1), burstMs + MESH_PAUSE_MS))
  return intervalS < shortestS ? notice('mesh.tooOften', { airMs, intervalS, rules, shortestS }) : null
}
