import { existsSync, realpathSync } from 'node:fs'
import { mkdir, readdir } from 'node:fs/promises'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { lock } from 'proper-lockfile'
import { keepUnchanged } from '../../../common/keepUnchanged'
import { userError } from '../../../common/messages/UserError'
import {
  MANIFEST_FILE,
  manifestSchema,
  PROJECT_FORMAT,
  PROJECT_VERSION,
  type Manifest,
} from '../../../common/stored/manifest'
import { parseVersioned } from '../../../common/stored/parseVersioned'
import { staysInside } from '../../../common/stored/projectPath'
import { errorCode, explainFileError, readBytes, withFile, writeAtomically } from '../../runtime/files'
import { Listeners } from '../../runtime/Listeners'

const FORMAT = { format: PROJECT_FORMAT, version: PROJECT_VERSION, schema: manifestSchema }

/** The retries outlast `stale`, so the lock of a process that died while saving is taken over. */
const LOCK = { stale: 5000, retries: { retries: 40, minTimeout: 15, maxTimeout: 250 }, onCompromised() {} }

/** A project folder: its manifest, and the files that the manifest names. */
export class Project {
  readonly changed = new Listeners()
  private saving: Promise<unknown> = Promise.resolve()

  private constructor(
    readonly folder: string,
    private current: Manifest,
  ) {}

  /** Whether `path` is a project's folder or its manifest. */
  static isProject(path: string): boolean {
    return existsSync(join(folderOf(path), MANIFEST_FILE))
  }

  static async open(path: string): Promise<Project> {
    if (!existsSync(path)) throw userError('file.missing', { path })
    if (!Project.isProject(path)) throw userError('project.notProject', { path })
    const folder = folderOf(path)
    return new Project(folder, await readManifest(folder))
  }

  static async create(path: string, name = basename(resolve(path))): Promise<Project> {
    const folder = resolve(path)
    await withFile(folder, () => mkdir(folder, { recursive: true }))
    if ((await readdir(folder)).length > 0) throw userError('project.folderNotEmpty', { path })
    const manifest = manifestSchema.parse({ format: PROJECT_FORMAT, version: PROJECT_VERSION, name })
    await writeManifest(folder, manifest)
    return new Project(folder, manifest)
  }

  static openOrCreate(path: string): Promise<Project> {
    return Project.isProject(path) ? Project.open(path) : Project.create(path)
  }

  get manifest(): Manifest {
    return this.current
  }

  /** Where a file of the project lies. A path or a link that leads out of the folder is refused. */
  path(file: string): string {
    if (!staysInside(file)) throw userError('project.outside', { path: file })
    const path = join(this.folder, file)
    let existing = path
    while (!existsSync(existing)) existing = dirname(existing)
    const route = relative(realpathSync(this.folder), realpathSync(existing))
    if (route.split(sep)[0] === '..' || isAbsolute(route)) throw userError('project.outside', { path: file })
    return path
  }

  /**
   * Edits the manifest and saves it. The edit is applied to what is on disk, under a lock, so that a logger
   * and a window with the same project open keep each other's changes.
   */
  update(edit: (draft: Manifest) => void): Promise<void> {
    const saved = this.saving.then(async () => {
      const release = await lock(join(this.folder, MANIFEST_FILE), LOCK).catch((error: unknown) => {
        const path = this.folder
        throw errorCode(error) === 'ELOCKED'
          ? userError('project.locked', { path })
          : explainFileError(error, path)
      })
      try {
        const draft = await readManifest(this.folder)
        edit(draft)
        const manifest = manifestSchema.parse(draft)
        await writeManifest(this.folder, manifest)
        this.current = keepUnchanged(this.current, manifest)
      } finally {
        await release().catch(() => {})
      }
      this.changed.emit()
    })
    this.saving = saved.catch(() => {})
    return saved
  }

  /** Resolves once every edit made so far is on disk or has failed. */
  async settled(): Promise<void> {
    await this.saving
  }
}

function folderOf(path: string): string {
  return resolve(basename(path) === MANIFEST_FILE ? dirname(path) : path)
}

/** Reads a manifest's text. `path` names it in errors. */
export function parseManifest(bytes: Uint8Array, path: string): Manifest {
  let value: unknown
  try {
    value = JSON.parse(new TextDecoder().decode(bytes))
  } catch (error) {
    throw userError('project.damaged', { path, detail: (error as Error).message })
  }
  return parseVersioned(value, FORMAT, path)
}

async function readManifest(folder: string): Promise<Manifest> {
  const path = join(folder, MANIFEST_FILE)
  return parseManifest(await readBytes(path), path)
}

function writeManifest(folder: string, manifest: Manifest): Promise<void> {
  // A coordinate pair stays on one line. Strings cannot match, as JSON writes no raw line break in them.
  const text = JSON.stringify(manifest, null, 2).replace(/\[\n +(-?[\d.]+),\n +(-?[\d.]+)\n +\]/g, '[$1, $2]')
  return writeAtomically(join(folder, MANIFEST_FILE), `${text}\n`)
}
