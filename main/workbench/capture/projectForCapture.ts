import { notice } from '../../../common/messages/Notice'
import { translate } from '../../../common/messages/translate'
import type { Project } from '../../survey/project/Project'
import type { Context } from '../Context'

/**
 * The project for a new survey in the window. Simulated and real surveys get projects of their own, wherever
 * another can be opened. Where none can, `keepSimulatedApart` leaves the simulated ones out of the map.
 */
export async function projectForCapture(context: Context, simulated: boolean): Promise<Project> {
  const { project, host, holds, preferences, publisher } = context
  const { current } = project
  if (current) {
    const { surveys } = current.manifest
    const onlySimulated = surveys.length > 0 && surveys.every((survey) => survey.simulated)
    const canSwitch = host.projectsFolder !== null && holds.reasons.length === 0
    if (!canSwitch || (!simulated && !onlySimulated)) return current
  }
  const date = new Date().toLocaleDateString('sv-SE')
  const title = simulated ? notice('capture.simulatedProject') : notice('capture.projectName', { date })
  const name = translate(title, preferences.language)
  const created = await project.create(name)
  if (current) publisher.toast('info', notice('capture.newProject', { name, before: current.manifest.name }))
  return created
}
