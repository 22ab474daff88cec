import { clamp } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import type { RadioModel, ScheduleCheck, SignalChoices } from '../../../common/radio/RadioModel'
import {
  DEFAULT_PROFILE,
  LOWEST_SF,
  type DriverName,
  type RadioProfile,
} from '../../../common/radio/RadioProfile'
import { e220Driver } from './e220-jp/e220Driver'
import { es920lrDriver } from './es920lr/es920lrDriver'
import { meshcoreDriver } from './meshcore/meshcoreDriver'
import { meshtasticDriver } from './meshtastic/meshtasticDriver'
import { patternDriver } from './pattern/patternDriver'
import type { RadioDriver } from './RadioDriver'
import { rak3172Driver } from './rak3172/rak3172Driver'
import { rylr896Driver, rylr998Driver } from './rylr/rylrDriver'
import { checkTiming, withoutSignal } from './schedule'
import { wioE5Driver } from './wio-e5/wioE5Driver'

/** Every radio. Nothing outside a radio's folder asks which one is in use: it asks what this list declares. */
export const DRIVER_OF: Record<DriverName, RadioDriver> = {
  es920lr: es920lrDriver,
  'e220-jp': e220Driver,
  rylr896: rylr896Driver,
  rylr998: rylr998Driver,
  'wio-e5': wioE5Driver,
  rak3172: rak3172Driver,
  meshtastic: meshtasticDriver,
  meshcore: meshcoreDriver,
  pattern: patternDriver,
}

export function modelOf({ driver }: Pick<RadioProfile, 'driver'>): RadioModel {
  return DRIVER_OF[driver].model
}

const nearest = (choices: number[], wanted: number) =>
  choices.reduce((best, each) => (Math.abs(each - wanted) < Math.abs(best - wanted) - 1e-9 ? each : best))

/** Applies a change, and moves the settings that it does not name to the nearest that the radio has. */
export function changeProfile(profile: RadioProfile, change: Partial<RadioProfile>): RadioProfile {
  const next = { ...profile, ...change }
  const { signal, intervalS } = modelOf(next)
  if (next.driver !== profile.driver) next.baudRate = null
  if (intervalS !== modelOf(profile).intervalS) next.intervalS = intervalS ?? DEFAULT_PROFILE.intervalS
  if (typeof signal === 'object') {
    const widths = signal.bandwidths.map(({ khz }) => khz)
    next.bandwidthKhz = nearest(widths, next.bandwidthKhz)
    const { highestSf, channelsMhz } = signal.bandwidths[widths.indexOf(next.bandwidthKhz)]!
    next.sf = clamp(next.sf, LOWEST_SF, highestSf)
    next.powerDbm = nearest(signal.powerStepsDbm ?? [clamp(next.powerDbm, ...signal.powerDbm)], next.powerDbm)
    if (channelsMhz) next.frequencyMhz = nearest(channelsMhz, next.frequencyMhz)
  }
  return { ...next, ...change }
}

/** Why the chosen radio cannot be set to a profile, or null if it can. */
export function profileProblem(profile: RadioProfile): Notice | null {
  const driver = DRIVER_OF[profile.driver]
  const { signal, name } = driver.model
  return (
    (typeof signal === 'object' ? signalProblem(profile, signal, name) : null) ??
    driver.problem?.(profile) ??
    null
  )
}

function signalProblem(
  profile: RadioProfile,
  choices: SignalChoices,
  module: RadioModel['name'],
): Notice | null {
  const { frequencyMhz, sf, bandwidthKhz, powerDbm } = profile
  const { bandwidths, powerStepsDbm } = choices
  const { highestSf, channelsMhz } = bandwidths.find(({ khz }) => khz === bandwidthKhz) ?? {}
  if (highestSf === undefined) {
    const widths = bandwidths.map(({ khz }) => khz).join(', ')
    return notice('profile.badBandwidth', { module, bandwidthKhz, choices: widths })
  }
  if (sf < LOWEST_SF || sf > highestSf)
    return notice('profile.badSf', { module, sf, bandwidthKhz, lowest: LOWEST_SF, highest: highestSf })
  if (powerStepsDbm && !powerStepsDbm.includes(powerDbm))
    return notice('profile.badPowerStep', { module, powerDbm, choices: powerStepsDbm.join(', ') })
  const [lowest, highest] = choices.powerDbm
  if (powerDbm < lowest || powerDbm > highest)
    return notice('profile.badPower', { module, powerDbm, lowest, highest })
  if (!channelsMhz || channelsMhz.includes(frequencyMhz)) return null
  const asked = { module, frequencyMhz: String(frequencyMhz), bandwidthKhz }
  return notice('profile.badChannel', { ...asked, choices: channelsMhz.join(', ') })
}

/** What can be said of sending with a profile before the radio has been asked. */
export function checkSchedule(profile: RadioProfile): ScheduleCheck {
  const { model, timing } = DRIVER_OF[profile.driver]
  const problem = model.receiveOnly ? notice('schedule.receiveOnly') : profileProblem(profile)
  return problem || !timing ? withoutSignal(problem) : checkTiming(profile, timing, model.name)
}
