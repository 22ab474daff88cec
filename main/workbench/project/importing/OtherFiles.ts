import { parse, win32 } from 'node:path'
import type { Handlers, NamedFile } from '../../../../common/bridge/call'
import { calls } from '../../../../common/bridge/contract'
import { OTHER_KINDS, type ExpectedKind, type FileKind } from '../../../../common/bridge/importing'
import { notice } from '../../../../common/messages/Notice'
import { quotedList } from '../../../../common/messages/quoting'
import type { Context } from '../../Context'
import { kindsOfFile } from './kindsOfFile'

/** The calls that import one file of each kind. */
const CALLS = {
  stations: 'project.importStations',
  sites: 'planning.importSites',
  candidates: 'placement.importCandidates',
  area: 'placement.importArea',
  regions: 'experiments.import',
  buildings: 'planning.importBuildings',
} as const

export type Importers = Pick<Handlers<typeof calls>, (typeof CALLS)[keyof typeof CALLS] | 'terrain.import'>

/** Opened files that are no surveys. They wait for the surveys that came with them, whose names and extent they need. */
export class OtherFiles {
  private waiting: { file: NamedFile; kinds: FileKind[] }[] = []

  constructor(
    private readonly context: Context,
    private readonly importers: Importers,
  ) {}

  /** Keeps what it can import, and returns the surveys. */
  sort(files: NamedFile[], expected: ExpectedKind): NamedFile[] {
    const sorted = files.map((file) => ({ file, kinds: kindsOfFile(file, expected) }))
    const others = sorted.filter(({ kinds }) => kinds.some((kind) => kind !== 'survey'))
    const surveys = sorted.flatMap(({ file, kinds }) => (kinds.includes('survey') ? file : []))
    const { publisher } = this.context
    this.waiting.push(...others)
    if (others.length > 0 && (surveys.length > 0 || publisher.get('importDrafts')?.length))
      publisher.toast(
        'info',
        notice('shell.waiting', { names: quotedList(others.map(({ file }) => file.name)) }),
      )
    return surveys
  }

  discard(): void {
    this.waiting = []
  }

  /** Gives the kinds that were imported. A file that is refused stops no other. */
  async import(): Promise<FileKind[]> {
    const { project, publisher } = this.context
    const waiting = this.waiting.splice(0)
    const imported: FileKind[] = []
    if (waiting.length > 0) await project.ensure(parse(waiting[0]!.file.name).name)
    const filesOf = (kind: FileKind) =>
      waiting.flatMap(({ file, kinds }) => (kinds.includes(kind) ? file : []))
    const patterns = filesOf('pattern')
    const unused = new Set(patterns)
    function beside(path: string): NamedFile | null {
      const pattern =
        patterns.find(({ name }) => name.toLowerCase() === win32.basename(path).toLowerCase()) ?? null
      unused.delete(pattern!)
      return pattern
    }
    for (const kind of OTHER_KINDS) {
      const files = filesOf(kind).map((file) =>
        kind === 'stations' || kind === 'candidates' ? { ...file, beside } : file,
      )
      // Tiles of terrain make one mosaic.
      for (const file of kind === 'terrain' ? files.slice(0, 1) : files) {
        try {
          await (kind === 'terrain'
            ? this.importers['terrain.import']({ files })
            : this.importers[CALLS[kind]](file))
          imported.push(kind)
          // These two say for themselves what they found.
          if (kind !== 'terrain' && kind !== 'buildings')
            publisher.toast(
              'info',
              notice('shell.takenAs', { name: file.name, kind: notice(`shell.kind.${kind}`) }),
            )
        } catch (error) {
          publisher.report(error)
        }
      }
    }
    for (const { name } of unused) publisher.toast('warning', notice('shell.patternAlone', { name }))
    return imported
  }
}
