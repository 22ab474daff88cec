import { formatLevel } from '../format'
import { roundTo } from '../maths/statistics'
import { notice, type Notice } from '../messages/Notice'
import { DEFAULT_PROFILE } from '../radio/RadioProfile'
import type { Manifest } from '../stored/manifest'
import type { Level } from '../stored/model'
import type { Survey } from '../survey/Survey'

/** The levels that decisions are made against, in dBm, or in dB where SNR is mapped. */
export interface LinkBudget {
  sf: number
  bandwidthKhz: number
  sensitivityDbm: number
  thresholdDbm: number
}

/** Of the SX1276 at 125 kHz, in dBm. SF5 is carried on from the step between the others. */
const SENSITIVITY_DBM: Record<number, number> = {
  5: -115,
  6: -118,
  7: -123,
  8: -126,
  9: -129,
  10: -132,
  11: -133,
  12: -136,
}

/** A spreading factor that the user sets counts first, then what the surveys say of their radio, then the project's profile, then the default profile. */
export function linkBudget({
  manifest,
  radio,
  level,
}: {
  manifest: Manifest
  radio: Survey['radio']
  level?: Level
}): LinkBudget {
  const profile = manifest.transmit.profile ?? DEFAULT_PROFILE
  const sf =
    manifest.link.sf ?? (radio.sf !== undefined && radio.sf in SENSITIVITY_DBM ? radio.sf : profile.sf)
  const bandwidthKhz = radio.bandwidthKhz ?? profile.bandwidthKhz
  const sensitivityDbm =
    level === 'snr' ? snrLimitDb(sf) : SENSITIVITY_DBM[sf]! + Math.round(10 * Math.log10(bandwidthKhz / 125))
  const { thresholdDbm, marginDb } = manifest.planning.options
  return { sf, bandwidthKhz, sensitivityDbm, thresholdDbm: thresholdDbm ?? sensitivityDbm + marginDb }
}

export function describeBudget({ sf, bandwidthKhz, sensitivityDbm }: LinkBudget): Notice {
  return notice('planning.sensitivity', {
    sf,
    bandwidthKhz,
    sensitivity: formatLevel(roundTo(sensitivityDbm, 1)),
  })
}

/** The lowest SNR that LoRa decodes. */
export function snrLimitDb(sf: number): number {
  return -2.5 * (sf - 4)
}
