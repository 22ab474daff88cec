import { create } from 'zustand'
import type { Translator } from '../../../common/messages/translate'
import { call, readTopic, useTopics } from '../../bridge/workbench'
import { goTo } from '../../Screen'

/** The project in which the user has asked to plan without a survey. */
const useAskedToPlan = create<{ folder?: string }>(() => ({}))

export async function planWithoutSurvey(t: Translator): Promise<void> {
  if (!readTopic('project')) await call('project.create', { name: t('placement.projectName') })
  useAskedToPlan.setState({ folder: readTopic('project')?.folder })
  goTo('analysis', 'terrain')
}

/** Whether a project with no survey has anything else to show. */
export function useHasPlan(): boolean {
  const { folder } = useAskedToPlan()
  return useTopics(({ project, study }) =>
    Boolean(
      project &&
      (project.folder === folder ||
        project.manifest.terrain ||
        study?.stations.some(({ planned }) => planned)),
    ),
  )
}
