import type { Project } from '../../survey/project/Project'

/** Takes a survey off the project's list. Its files stay under `surveys/ID/`. */
export function removeSurvey(project: Project, id: string): Promise<void> {
  return project.update((draft) => (draft.surveys = draft.surveys.filter((entry) => entry.id !== id)))
}
