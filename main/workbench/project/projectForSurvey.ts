import { notice } from '../../../common/messages/Notice'
import type { Project } from '../../survey/project/Project'
import type { Context } from '../Context'

/**
 * The project for a new survey in the window: the open one, or else a new one called `name`. Simulated and
 * real surveys get projects of their own, wherever another can be opened.
 */
export async function projectForSurvey(context: Context, name: string, simulated: boolean): Promise<Project> {
  const { project, host, holds, publisher } = context
  const { current } = project
  if (current) {
    const { surveys } = current.manifest
    const onlySimulated = surveys.length > 0 && surveys.every((survey) => survey.simulated)
    const canSwitch = host.projectsFolder !== null && holds.reasons.length === 0
    if (!canSwitch || (!simulated && !onlySimulated)) return current
  }
  const created = await project.create(name)
  if (current) publisher.toast('info', notice('project.keptApart', { name, before: current.manifest.name }))
  return created
}
