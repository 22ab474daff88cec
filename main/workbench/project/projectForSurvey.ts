import { notice, type Notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import type { Manifest } from '../../../common/stored/manifest'
import type { Project } from '../../survey/project/Project'
import type { Context } from '../Context'

/** Made for a rehearsal, which may have no survey yet to show for it. */
const rehearsals = new WeakSet<Project>()

function isRehearsal(project: Project): boolean {
  const { surveys } = project.manifest
  return surveys.length > 0 ? surveys.every(({ simulated }) => simulated) : rehearsals.has(project)
}

/**
 * The project for a new survey or send log in the window: the open one, or else a new one called `name`. Simulated
 * and real work get projects of their own. Where no other can be opened, real work goes ahead in a rehearsal's
 * project, and a rehearsal in a real one is refused.
 */
export async function projectForSurvey(context: Context, name: string, simulated: boolean): Promise<Project> {
  const { project, host, wakeLocks, publisher } = context
  const { current } = project
  if (current) {
    const [reason] = wakeLocks.reasons
    const canSwitch = host.projectsFolder !== null && !reason
    // Each rehearsal walks the same route, so it gets a map of its own.
    const suits = isRehearsal(current)
      ? !canSwitch || (simulated && current.manifest.surveys.length === 0)
      : !simulated
    if (suits) return current
    if (!canSwitch) {
      const { name: real } = current.manifest
      throw reason
        ? userError('capture.rehearsalHeld', { name: real, reason })
        : userError('capture.rehearsalConfined', { name: real })
    }
  }
  const created = await project.create(name)
  if (simulated) rehearsals.add(created)
  if (current) publisher.toast('info', notice('project.keptApart', { name, before: current.manifest.name }))
  return created
}

/** Switches off the simulated surveys of a map that has real ones. Gives a warning if it did. */
export function leaveOutSimulated({ surveys }: Manifest): Notice[] {
  const included = surveys.filter((survey) => survey.included)
  const simulated = included.filter((survey) => survey.simulated)
  if (simulated.length === 0 || simulated.length === included.length) return []
  for (const survey of simulated) survey.included = false
  return [notice('capture.simulatedApart', { names: simulated.map(({ name }) => name).join(', ') })]
}

/** Labels a survey, and leaves simulated ones out of any map that has real ones. Gives a warning if it did. */
export async function keepSimulatedApart(
  project: Project,
  id: string,
  simulated: boolean,
): Promise<Notice | null> {
  let warnings: Notice[] = []
  const edit = (draft: Manifest) => {
    for (const survey of draft.surveys) if (survey.id === id) survey.simulated = simulated
    warnings = leaveOutSimulated(draft)
  }
  if (simulated || project.manifest.surveys.some((survey) => survey.simulated)) await project.update(edit)
  return warnings[0] ?? null
}
