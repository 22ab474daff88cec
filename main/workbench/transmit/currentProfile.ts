import type { RadioProfile } from '../../../common/radio/RadioProfile'
import type { Context } from '../Context'

/** The profile that the window shows: the open project's, or else the user's last. */
export function currentProfile({ project, preferences }: Context): RadioProfile {
  return project.current?.manifest.transmit.profile ?? preferences.value.transmit.profile
}
