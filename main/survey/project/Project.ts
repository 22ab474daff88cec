import { existsSync, realpathSync } from 'node:fs'
import { access, constants, readdir, rm, stat } from 'node:fs/promises'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { jsonOf, keepUnchanged } from '../../../common/json'
import { userError } from '../../../common/messages/UserError'
import {
  identify,
  MANIFEST,
  MANIFEST_FILE,
  manifestSchema,
  newManifest,
  PROJECT_VERSION,
  type Manifest,
} from '../../../common/stored/manifest'
import { staysInside } from '../../../common/stored/projectPath'
import { parseStored, versionOf } from '../../../common/stored/StoredFormat'
import { TaskQueue } from '../../../common/TaskQueue'
import {
  ensureFolder,
  errorCode,
  explainFileError,
  readBytes,
  sha256,
  unusedPath,
  withFile,
  writeAtomically,
} from '../../runtime/files'
import { Listeners } from '../../runtime/Listeners'

/** What a folder may hold and still count as empty: the system's files, git's, and what a killed attempt leaves. */
const NO_CONTENT =
  /^(\.DS_Store|desktop\.ini|Thumbs\.db|\.git\w*|(project\.kagemap|\.gitattributes)\.(lock|\w{8}\.tmp))$/

const GIT_ATTRIBUTES =
  '# Kagemap checks its files byte for byte, so git must leave their line endings alone.\n* -text\n'

/** The manifest as it was on disk, and as it was saved. */
export interface Edit {
  before: Manifest
  after: Manifest
}

/** A project folder: its manifest, and the files that the manifest names. */
export class Project {
  readonly changed = new Listeners()
  /** Fires before `changed`, in the asynchronous context of whoever made the edit. */
  readonly edited = new Listeners<Edit>()
  private readonly terrains = new Set<string>()
  private readonly saves = new TaskQueue()

  private constructor(
    readonly folder: string,
    private current: Manifest,
  ) {}

  /** Whether `path` is a project's folder or its manifest. */
  static isProject(path: string): boolean {
    return existsSync(join(folderOf(path), MANIFEST_FILE))
  }

  static async open(path: string): Promise<Project> {
    const stats = await withFile(path, () => stat(path))
    // Or a folder that may not be entered would pass for one without a manifest.
    if (stats.isDirectory()) await withFile(path, () => access(path, constants.X_OK))
    if (!Project.isProject(path)) throw userError('project.notProject', { path })
    const folder = folderOf(path)
    return new Project(folder, await readManifest(folder))
  }

  static create(path: string, name?: string): Promise<Project> {
    return Project.establish(path, name, false)
  }

  /** Two programs that do this at once end up in the same project. */
  static openOrCreate(path: string): Promise<Project> {
    return Project.isProject(path) ? Project.open(path) : Project.establish(path, undefined, true)
  }

  private static async establish(
    path: string,
    name: string | undefined,
    mayExist: boolean,
  ): Promise<Project> {
    const folder = folderOf(path)
    await withFile(folder, () => ensureFolder(folder))
    await whileLocked(folder, async () => {
      if (mayExist && Project.isProject(folder)) return
      const others = (await withFile(folder, () => readdir(folder))).filter((file) => !NO_CONTENT.test(file))
      if (others.length > 0) throw userError('project.folderNotEmpty', { path })
      await writeManifest(folder, newManifest(name ?? (basename(folder) || 'survey')))
    })
    return Project.open(folder)
  }

  get manifest(): Manifest {
    return this.current
  }

  /** Where a file of the project lies. A path or a link that leads out of the folder is refused. */
  path(file: string): string {
    if (!staysInside(file)) throw userError('project.outside', { path: file })
    this.checkFolder()
    const path = join(this.folder, file)
    // On Windows the root of an unplugged drive is gone too, so the walk upwards needs an end.
    let existing = path
    while (existing !== this.folder && !existsSync(existing)) existing = dirname(existing)
    const route = relative(realpathSync(this.folder), realpathSync(existing))
    if (route.split(sep)[0] === '..' || isAbsolute(route)) throw userError('project.outside', { path: file })
    return path
  }

  /**
   * Edits the manifest and saves it. The edit is applied to what is on disk, under a lock, so that a logger
   * and a window with the same project open keep each other's changes.
   */
  update(change: (draft: Manifest) => unknown): Promise<void> {
    return this.saves.add(async () => {
      this.checkFolder()
      const edit = await whileLocked(this.folder, async () => {
        const before = keepUnchanged(this.current, await readManifest(this.folder))
        const draft = structuredClone(before)
        await change(draft)
        const after = keepUnchanged(
          before,
          identify(manifestSchema.parse(draft), (item) => idFrom(JSON.stringify(item))),
        )
        await keepOlderManifest(this.folder)
        await writeManifest(this.folder, after)
        return { before, after }
      })
      this.current = edit.after
      if (edit.before.terrain) this.terrains.add(edit.before.terrain.file)
      this.edited.emit(edit)
      this.changed.emit()
    })
  }

  /** Deletes the terrains that edits have replaced. Until now, an undo could bring them back. */
  close(): Promise<void> {
    return this.saves.add(async () => {
      try {
        for (const file of this.terrains) {
          const isStored = /^terrain\/.*\.kageterrain$/.test(file)
          if (isStored && file !== (await readManifest(this.folder)).terrain?.file)
            await rm(this.path(file), { force: true })
        }
      } catch {
        // One that cannot be deleted only takes up room.
      }
    })
  }

  /** Resolves once every edit made so far is on disk or has failed. */
  settled(): Promise<void> {
    return this.saves.settled()
  }

  private checkFolder(): void {
    if (!existsSync(this.folder)) throw userError('project.gone', { path: this.folder })
  }
}

const idFrom = (text: string) => sha256(text).slice(0, 12)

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
  // Ids that are made from names are the same in every copy of an older project.
  return identify(parseStored(value, MANIFEST, path), ({ name }) => idFrom(name))
}

async function readManifest(folder: string): Promise<Manifest> {
  const path = join(folder, MANIFEST_FILE)
  return parseManifest(await readBytes(path), path)
}

async function writeManifest(folder: string, manifest: Manifest): Promise<void> {
  const attributes = join(folder, '.gitattributes')
  if (!existsSync(attributes)) await writeAtomically(attributes, GIT_ATTRIBUTES)
  // A coordinate pair stays on one line. Strings cannot match, as JSON writes no raw line break in them.
  const text = JSON.stringify(manifest, null, 2).replace(/\[\n +(-?[\d.]+),\n +(-?[\d.]+)\n +\]/g, '[$1, $2]')
  return writeAtomically(join(folder, MANIFEST_FILE), `${text}\n`)
}

/** Before a manifest is first saved in a newer version, it is kept beside it for the release that wrote it. */
async function keepOlderManifest(folder: string): Promise<void> {
  const path = join(folder, MANIFEST_FILE)
  const bytes = await readBytes(path)
  const version = versionOf(jsonOf(new TextDecoder().decode(bytes)))
  if (version !== PROJECT_VERSION) await writeAtomically(unusedPath(`${path}.v${version}`), bytes)
}

const OPTIONS = {
  realpath: false,
  // The retries outlast this, so the lock of a process that died while saving is taken over.
  stale: 5000,
  retries: { retries: 40, minTimeout: 15, maxTimeout: 250 },
  // The default throws from a timer, which would end a capture. The write itself is atomic either way.
  onCompromised() {},
}

/** Runs `work` while no other process edits the project's manifest. */
async function whileLocked<Result>(folder: string, work: () => Promise<Result>): Promise<Result> {
  // A command that only reads is spared loading it.
  const { lock } = await import('proper-lockfile')
  const release = await lock(join(folder, MANIFEST_FILE), OPTIONS).catch((error: unknown) => {
    throw errorCode(error) === 'ELOCKED'
      ? userError('project.locked', { path: folder })
      : explainFileError(error, folder)
  })
  try {
    return await work()
  } finally {
    await release().catch(() => {})
  }
}
