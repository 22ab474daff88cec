import type { RadioSetup } from '../../../../common/bridge/transmit'
import { DEFAULT_PROFILE, DRIVERS, type RadioProfile } from '../../../../common/radio/RadioProfile'
import { changeProfile, checkSchedule, modelOf, profileProblem } from '../../../devices/radio/drivers'
import { Project } from '../../../survey/project/Project'
import type { Context } from '../../Context'

export { changeProfile, modelOf, profileProblem }

const models = Object.fromEntries(
  DRIVERS.map((driver) => [driver, modelOf({ driver })]),
) as RadioSetup['models']

/** All that the window needs to show a profile, and to offer the other radios. */
export function setupOf(profile: RadioProfile): RadioSetup {
  return { profile, models, problem: profileProblem(profile), plan: checkSchedule(profile) }
}

/** What a command's flags change: the profile of the project at `path`, if there is one, or else the default. */
export async function storedProfile(path: string | undefined): Promise<RadioProfile> {
  if (path === undefined || !Project.isProject(path)) return DEFAULT_PROFILE
  return (await Project.open(path)).manifest.transmit.profile ?? DEFAULT_PROFILE
}

/** The profile that the window shows: the open project's, or else the user's last. */
export function currentProfile({ project, preferences }: Context): RadioProfile {
  return project.current?.manifest.transmit.profile ?? preferences.value.transmit.profile
}
