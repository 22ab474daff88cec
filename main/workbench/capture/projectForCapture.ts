import { formatLocalTime } from '../../../common/format'
import { notice } from '../../../common/messages/Notice'
import { translate } from '../../../common/messages/translate'
import type { Project } from '../../survey/project/Project'
import type { Context } from '../Context'
import { projectForSurvey } from '../project/projectForSurvey'

/** Where no other project can be opened, `keepSimulatedApart` leaves simulated surveys out of the map. */
export function projectForCapture(context: Context, simulated: boolean): Promise<Project> {
  const date = formatLocalTime(Date.now())
  const title = simulated ? notice('capture.simulatedProject') : notice('capture.projectName', { date })
  return projectForSurvey(context, translate(title, context.preferences.language), simulated)
}
