import { notice, type Notice } from '../../../common/messages/Notice'
import type { Manifest } from '../../../common/stored/manifest'
import type { Project } from '../../survey/project/Project'

/** Labels a survey, and leaves simulated ones out of any map that has real ones. Gives a warning if it did. */
export async function keepSimulatedApart(
  project: Project,
  id: string,
  simulated: boolean,
): Promise<Notice | null> {
  let names: string[] = []
  const edit = ({ surveys }: Manifest) => {
    for (const survey of surveys) if (survey.id === id) survey.simulated = simulated
    const included = surveys.filter((survey) => survey.included)
    const apart = included.every((survey) => survey.simulated)
      ? []
      : included.filter((survey) => survey.simulated)
    for (const survey of apart) survey.included = false
    names = apart.map(({ name }) => name)
  }
  if (simulated || project.manifest.surveys.some((survey) => survey.simulated)) await project.update(edit)
  return names.length > 0 ? notice('capture.simulatedApart', { names: names.join(', ') }) : null
}
