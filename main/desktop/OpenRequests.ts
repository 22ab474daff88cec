import { stat } from 'node:fs/promises'
import { basename, extname, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { app } from 'electron'
import { z } from 'zod'
import type { NamedFile } from '../../common/bridge/call'
import { MANIFEST_FILE } from '../../common/stored/manifest'
import { readBytes, withFile } from '../runtime/files'
import type { Context } from '../workbench/Context'

const handOverSchema = z.object({ paths: z.array(z.string()), quit: z.boolean().default(false) })

/** The files named on a command line. Linux launchers pass them as file URLs. */
export function pathsInArguments(argv: string[]): string[] {
  const ownArguments = process.defaultApp ? 2 : 1
  return argv
    .filter((argument) => !argument.startsWith('-'))
    .slice(ownArguments)
    .map((argument) => (argument.startsWith('file:///') ? fileURLToPath(argument) : resolve(argument)))
}

/** Collects what the system asks us to open. macOS may ask before the app is ready. */
export class OpenRequests {
  private readonly waiting: string[][]
  private open: ((paths: string[]) => void) | null = null

  constructor(atLaunch: string[]) {
    this.waiting = atLaunch.length > 0 ? [atLaunch] : []
    app.on('open-file', (event, path) => {
      event.preventDefault()
      this.add([path])
    })
    // Chromium reorders and extends a second instance's argv, so that instance sends its paths itself.
    app.on('second-instance', (_event, _argv, _folder, handOver) => {
      const request = handOverSchema.safeParse(handOver).data
      if (request?.quit) app.quit()
      else this.add(request?.paths ?? [])
    })
  }

  /** Passes on what has waited, and each later request. A bare second launch gives no paths. */
  deliverTo(open: (paths: string[]) => void): void {
    this.open = open
    for (const paths of this.waiting.splice(0)) open(paths)
  }

  private add(paths: string[]): void {
    if (this.open) this.open(paths)
    else this.waiting.push(paths)
  }
}

/** Opens a project directly, and hands other files to the window as if they were dropped on it. */
export async function openPaths({ project, publisher }: Context, paths: string[]): Promise<void> {
  try {
    const files: NamedFile[] = []
    for (const path of paths) {
      const isFolder = (await withFile(path, () => stat(path))).isDirectory()
      if (isFolder || extname(path) === extname(MANIFEST_FILE)) await project.open(path)
      else files.push({ name: basename(path), bytes: await readBytes(path) })
    }
    if (files.length > 0) publisher.signal('files', files)
  } catch (error) {
    publisher.report(error)
  }
}
