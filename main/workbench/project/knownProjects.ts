import { readdir, readFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import type { ProjectTopics } from '../../../common/bridge/project'
import { isRecord, jsonOf } from '../../../common/json'
import { safeFileName } from '../../../common/safeFileName'
import { MANIFEST_FILE } from '../../../common/stored/manifest'
import { Project } from '../../survey/project/Project'
import type { Context } from '../Context'

const RECENT_LIMIT = 12

/** The projects that the window may open by name: the recent ones, then the rest of the projects folder. */
export async function knownProjects({ host, preferences }: Context): Promise<ProjectTopics['knownProjects']> {
  const { projectsFolder } = host
  if (projectsFolder === null) return []
  const names: string[] = await readdir(projectsFolder).catch(() => [])
  names.sort(new Intl.Collator('en', { numeric: true }).compare)
  const inFolder = names.map((name) => ({ folder: join(projectsFolder, name), name }))
  // A browser stays inside the projects folder, whatever was once served from elsewhere.
  const recent = preferences.value.recentProjects.filter(
    ({ folder }) => host.kind === 'desktop' || inFolder.some((each) => each.folder === folder),
  )
  const others = inFolder.filter(({ folder }) => !recent.some((each) => each.folder === folder))
  const known = await Promise.all(
    [...recent, ...others].filter(({ folder }) => Project.isProject(folder)).map(withOwnName),
  )
  // The examples and the rehearsals all have one name. Their folders are numbered.
  return known.map(({ folder, name }) => {
    if (known.filter((each) => each.name === name).length === 1) return { folder, name }
    const own = basename(folder)
    if (own === safeFileName(name))
      return { folder, name: host.projectsFolder === dirname(folder) ? name : `${name} (${dirname(folder)})` }
    return {
      folder,
      name: own.startsWith(safeFileName(name))
        ? name + own.slice(safeFileName(name).length)
        : `${name} (${own})`,
    }
  })
}

/** A project may have been renamed since its folder was made. */
async function withOwnName({ folder, name }: { folder: string; name: string }) {
  const stored = jsonOf(await readFile(join(folder, MANIFEST_FILE), 'utf8').catch(() => ''))
  return { folder, name: isRecord(stored) && typeof stored.name === 'string' ? stored.name : name }
}

export function rememberProject({ preferences }: Context, { folder, manifest: { name } }: Project): void {
  const [newest] = preferences.value.recentProjects
  if (newest?.folder === folder && newest.name === name) return
  preferences.update((draft) => {
    const others = draft.recentProjects.filter((each) => each.folder !== folder)
    draft.recentProjects = [{ folder, name }, ...others].slice(0, RECENT_LIMIT)
  })
}
