import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import type { ProjectTopics } from '../../../common/bridge/project'
import { Project } from '../../survey/project/Project'
import type { Context } from '../Context'

const RECENT_LIMIT = 12

/** The projects that the window may open by name: the recent ones, then the rest of the projects folder. */
export async function knownProjects({ host, preferences }: Context): Promise<ProjectTopics['knownProjects']> {
  const { projectsFolder } = host
  if (projectsFolder === null) return []
  const names = await readdir(projectsFolder).catch(() => [])
  const inFolder = names.map((name) => ({ folder: join(projectsFolder, name), name }))
  // A browser stays inside the projects folder, whatever was once served from elsewhere.
  const recent = preferences.value.recentProjects.filter(
    ({ folder }) => host.kind === 'desktop' || inFolder.some((each) => each.folder === folder),
  )
  const others = inFolder.filter(({ folder }) => !recent.some((each) => each.folder === folder))
  return [...recent, ...others].filter(({ folder }) => Project.isProject(folder))
}

export function rememberProject({ preferences }: Context, { folder, manifest: { name } }: Project): void {
  const [newest] = preferences.value.recentProjects
  if (newest?.folder === folder && newest.name === name) return
  preferences.update((draft) => {
    const others = draft.recentProjects.filter((each) => each.folder !== folder)
    draft.recentProjects = [{ folder, name }, ...others].slice(0, RECENT_LIMIT)
  })
}
