import { parse } from 'node:path'
import type { NamedFile } from '../../../../common/bridge/call'
import { statusOf, type ImportDraft } from '../../../../common/bridge/importing'
import { isCancelled, noticeOf } from '../../../../common/messages/UserError'
import type { Recipe } from '../../../../common/stored/importing'
import { wantsTrack } from '../../../../common/survey/ImportPreview'
import type { TaskQueue } from '../../../../common/TaskQueue'
import { bundleUplinks } from '../../../survey/import/uplinkBundle'
import { checksumsOf, isIntact, storedFilesOf } from '../../../survey/project/storedFiles'
import type { Context } from '../../Context'
import { sha256Of } from '../../study/importFiles'
import { projectForSurvey } from '../projectForSurvey'
import { checkStationCount } from '../stationsInEffect'
import { addSurveyFile, findImported } from './addSurveyFile'
import { DEFAULT_RECIPE, isDefault, type Previewer } from './Previewer'

interface Draft extends Omit<ImportDraft, 'name' | 'duplicateOf'> {
  file: NamedFile
  checksums: string[]
  /** The project has these packets, in a file that is damaged or missing. */
  mends?: boolean
  resolved: Recipe | null
  /** Whether the user has changed this very file's recipe. */
  edited: boolean
  removal: AbortController
}

/** Files that have been opened but not yet added to a project. Publishes the `importDrafts` topic. */
export class ImportDrafts {
  private drafts: Draft[] = []
  private nextId = 1

  constructor(
    private readonly context: Context,
    private readonly previewer: Previewer,
    private readonly queue: TaskQueue,
  ) {
    this.publish()
  }

  open(files: NamedFile[]): Promise<void> {
    const opened: Draft[] = []
    for (const { file } of bundleUplinks(distinctFiles(files))) {
      const checksums = checksumsOf(file.bytes)
      if (this.drafts.some((draft) => draft.checksums.includes(checksums[0]!))) continue
      const unread = { recipe: DEFAULT_RECIPE, trackId: null, preview: null, resolved: null, busy: true }
      const draft = {
        id: this.nextId++,
        file,
        checksums,
        ...unread,
        remembered: false,
        edited: false,
        removal: new AbortController(),
      }
      opened.push(draft)
      this.drafts.push(draft)
    }
    this.publish()
    return this.queue.add(async () => {
      for (const draft of opened) {
        await this.reading(draft, async () => {
          Object.assign(draft, await this.previewer.firstPreview(draft.file, draft.removal.signal))
          draft.remembered = !isDefault(draft.recipe)
        })
      }
      await this.attachTracks()
    })
  }

  /** The recipe also goes to the other files of the same shape, unless they have been given their own. */
  revise(id: number, recipe: Recipe, trackId: number | null): Promise<void> {
    const draft = this.drafts.find((each) => each.id === id)
    if (!draft) return Promise.resolve()
    const shape = draft.preview?.source?.shape
    const alike = this.drafts.filter(
      (each) => each !== draft && !each.edited && shape && each.preview?.source?.shape === shape,
    )
    Object.assign(draft, { recipe, trackId, edited: true, remembered: false, busy: true })
    for (const each of alike)
      Object.assign(each, {
        recipe: { ...recipe, sheet: each.recipe.sheet, position: each.recipe.position },
        busy: true,
      })
    this.publish()
    return this.queue.add(async () => {
      for (const each of [draft, ...alike]) await this.read(each)
      await this.attachTracks()
    })
  }

  /** Drops one file, or with null all of them. */
  discard(id: number | null): Promise<void> {
    this.drop((draft) => id === null || draft.id === id)
    const orphans = this.drafts.filter((draft) => draft.trackId === id)
    return this.queue.add(async () => {
      for (const draft of orphans) await this.read(Object.assign(draft, { trackId: null }))
    })
  }

  /** Adds the files that are ready, to a new project if none suits. Those with a problem stay. */
  commit(): Promise<string[]> {
    return this.queue.add(async () => {
      const ids: string[] = []
      for (const draft of this.drafts.filter((each) => statusOf(this.describe(each)) === 'ready')) {
        await this.checkStations(draft)
        if (draft.preview!.problem) continue
        const project = await projectForSurvey(this.context, parse(draft.file.name).name, false)
        const options = { recipe: draft.resolved!, track: this.trackOf(draft) }
        const { entry, news } = await addSurveyFile(project, draft.file, options)
        ids.push(entry.id)
        for (const text of news) this.context.publisher.toast('info', text)
        this.previewer.remember(draft.preview!.source!.shape, draft.recipe)
        this.drop((each) => each === draft)
      }
      const isFinished = !this.drafts.some((draft) => statusOf(this.describe(draft)) === 'problem')
      this.drop((draft) => isFinished || statusOf(this.describe(draft)) === 'duplicate')
      return ids
    })
  }

  /** Gives each file that lacks positions the track that places the most of its packets. */
  private async attachTracks(): Promise<void> {
    const tracks = this.drafts.filter((draft) => draft.preview?.isTrack)
    for (const draft of this.drafts) {
      const text = draft.preview?.problem?.text
      const missesTrack = text?.key === 'importing.noOverlap' && tracks.length > 1
      const isUnplaced = draft.trackId === null ? text && wantsTrack(text) : missesTrack
      if (!isUnplaced || tracks.length === 0 || draft.preview?.isTrack) continue
      let best = { trackId: draft.trackId ?? tracks[0]!.id, kept: 0 }
      for (const { id: trackId } of tracks) {
        await this.read(Object.assign(draft, { trackId }))
        if (draft.preview!.kept > best.kept) best = { trackId, kept: draft.preview!.kept }
      }
      if (draft.trackId !== best.trackId) await this.read(Object.assign(draft, { trackId: best.trackId }))
    }
  }

  private read(draft: Draft): Promise<void> {
    return this.reading(draft, async () => {
      const { file, recipe, removal } = draft
      Object.assign(
        draft,
        await this.previewer.preview({ file, recipe, track: this.trackOf(draft) }, removal.signal),
      )
    })
  }

  /** A file whose reading is cancelled, or crashes, is dropped: its preview would not match its recipe. */
  private async reading(draft: Draft, work: () => Promise<void>): Promise<void> {
    draft.busy = true
    this.publish()
    try {
      await work()
      await this.checkStations(draft)
      const [known, project] = [this.knownAs(draft), this.context.project.current]
      const intact = known
        ? await Promise.all(storedFilesOf(known).map((each) => isIntact(project!, each)))
        : []
      draft.mends = intact.includes(false)
    } catch (error) {
      this.drop((each) => each === draft)
      if (!isCancelled(error)) this.context.publisher.report(error)
    }
    draft.busy = false
    this.publish()
  }

  /** More stations than can be mapped are a problem with the file, which choosing some of its rows can settle. */
  private async checkStations({ preview }: Draft): Promise<void> {
    if (!preview || preview.stations.length === 0) return
    const study = this.context.project.current && (await this.context.studies.current())
    try {
      checkStationCount(study?.stations ?? [], preview.stations)
    } catch (error) {
      preview.problem = { text: noticeOf(error), choices: [] }
    }
  }

  private trackOf({ trackId }: Draft): NamedFile | null {
    return this.drafts.find(({ id }) => id === trackId)?.file ?? null
  }

  private drop(test: (draft: Draft) => boolean): void {
    const dropped = this.drafts.filter(test)
    for (const { removal } of dropped) removal.abort()
    this.drafts = this.drafts.filter((draft) => !dropped.includes(draft))
    this.publish()
  }

  private knownAs({ checksums, resolved }: Draft) {
    const manifest = this.context.project.current?.manifest
    return manifest && resolved && findImported(manifest, checksums, resolved)
  }

  private describe(draft: Draft): ImportDraft {
    const { id, file, recipe, trackId, preview, busy, remembered, mends } = draft
    const duplicateOf = mends ? null : (this.knownAs(draft)?.name ?? null)
    return { id, name: file.name, recipe, trackId, preview, busy, remembered, duplicateOf }
  }

  private publish(): void {
    this.context.publisher.publish(
      'importDrafts',
      this.drafts.map((draft) => this.describe(draft)),
    )
  }
}

function distinctFiles(files: NamedFile[]): { file: NamedFile }[] {
  const seen = new Set<string>()
  return files.length === 1
    ? [{ file: files[0]! }]
    : files.flatMap((file) => (seen.size < seen.add(sha256Of(file)).size ? { file } : []))
}
