import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { movedHome } from '../runtime/appFiles'
import { ensureFolderSync, explainFileError, patientlySync } from '../runtime/files'
import { outliveBugs } from '../runtime/outliveBugs'
import { createWorkbench } from '../workbench/createWorkbench'
import type { Host } from '../workbench/Host'
import { startServer, type Address, type RunningServer } from './startServer'

/** A workbench behind a server. Given a project, it reaches no file outside that project. */
export async function serve(project: string | undefined, address: Address): Promise<RunningServer> {
  const workbench = createWorkbench(serverHost({ confined: project !== undefined }))
  try {
    if (project !== undefined) await workbench.context.project.open(project)
    const server = await startServer(workbench, address)
    outliveBugs((error) => workbench.context.publisher.report(error))
    return {
      urls: server.urls,
      async close() {
        await server.close()
        await workbench.close()
      },
    }
  } catch (error) {
    await workbench.close()
    throw error
  }
}

/** The workbench's surroundings under `kagemap serve`. A confined one can open no other project. */
export function serverHost({ confined }: { confined: boolean }): Host {
  const moved = movedHome()
  const home = moved ?? join(homedir(), '.kagemap')
  const projectsFolder = moved ? join(home, 'projects') : usualProjectsFolder()
  return {
    kind: 'browser',
    locale: Intl.DateTimeFormat().resolvedOptions().locale,
    preferences: preferencesFile(join(home, 'preferences.json')),
    projectsFolder: confined ? null : projectsFolder,
    cacheFolder: join(home, 'cache'),
    keepAwake() {},
  }
}

/** The desktop app's folder too, wherever Documents is in its usual place. */
function usualProjectsFolder(): string {
  const documents = join(homedir(), 'Documents')
  return join(existsSync(documents) ? documents : homedir(), 'Kagemap')
}

function preferencesFile(path: string): Host['preferences'] {
  return {
    load() {
      try {
        return JSON.parse(patientlySync(() => readFileSync(path, 'utf8')))
      } catch {
        return undefined
      }
    },
    save(value) {
      const draft = `${path}.${process.pid}.tmp`
      try {
        ensureFolderSync(dirname(path))
        writeFileSync(draft, `${JSON.stringify(value, null, 2)}\n`)
        patientlySync(() => renameSync(draft, path))
      } catch (error) {
        if (existsSync(draft)) rmSync(draft)
        throw explainFileError(error, path)
      }
    },
  }
}
