import type { Notice } from '../../../common/messages/Notice'
import type { Manifest } from '../../../common/stored/manifest'
import type { Project } from '../../survey/project/Project'
import { leaveOutSimulated } from '../project/leaveOutSimulated'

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
