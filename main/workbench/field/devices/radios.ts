import type { RadioSetup } from '../../../../common/bridge/transmit'
import { DRIVERS, type RadioProfile } from '../../../../common/radio/RadioProfile'
import { changeProfile, checkSchedule, modelOf, profileProblem } from '../../../devices/radio/profile'

export { changeProfile, modelOf, profileProblem }

const models = Object.fromEntries(
  DRIVERS.map((driver) => [driver, modelOf({ driver })]),
) as RadioSetup['models']

/** All that the window needs to show a profile, and to offer the other radios. */
export function setupOf(profile: RadioProfile): RadioSetup {
  return { profile, models, problem: profileProblem(profile), plan: checkSchedule(profile) }
}
