import { AsyncLocalStorage } from 'node:async_hooks'
import { isDeepStrictEqual } from 'node:util'
import type { Direction } from '../../../common/bridge/project'
import { keepUnchanged, sameJson } from '../../../common/json'
import { notice, type Notice } from '../../../common/messages/Notice'
import { quotedList } from '../../../common/messages/quoting'
import { userError, UserError } from '../../../common/messages/UserError'
import { checkRegions } from '../../../common/regions/regions'
import { carryChange } from '../../../common/stored/carryChange'
import type { Manifest } from '../../../common/stored/manifest'
import { TaskQueue } from '../../../common/TaskQueue'
import type { Edit, Project } from '../../survey/project/Project'
import { describeEdit } from './describeEdit'
import type { OpenProject } from './OpenProject'
import type { Publisher } from './Publisher'

const MAX_STEPS = 200
/** What these calls write to a project is a record of field work, or the history's own doing. */
const UNRECORDED = /^(capture|transmit|history)\./
/** Every other edit sets a value, and so is harmless to repeat. */
const CUMULATIVE = /\.(add|import|level)/

interface Step {
  name: Notice
  /** Edits of one gesture, such as a drag, join one step. */
  gesture?: unknown
  /** There are several only where something else changed the project in between. */
  edits: Edit[]
}

/**
 * The undo history of the open project. Whatever a call of the bridge changes in the manifest is a step, with no
 * help from its handler. Undoing carries the reverse of that change onto the manifest as it is on disk.
 */
export class History {
  private readonly call = new AsyncLocalStorage<{ gesture: unknown; name?: Notice; ended?: true } | null>()
  private readonly moves = new TaskQueue()
  private steps: Record<Direction, Step[]> = { undo: [], redo: [] }
  private running: { request: unknown; result: Promise<unknown> } | null = null

  constructor(
    private readonly project: OpenProject,
    private readonly publisher: Publisher,
  ) {
    let shown: Project | null = null
    let stopListening: (() => void) | undefined
    project.changed.add(() => {
      if (project.current === shown) return
      shown = project.current
      stopListening?.()
      stopListening = shown?.edited.add((edit) => this.add(edit))
      this.steps = { undo: [], redo: [] }
      this.publish()
    })
    this.publish()
  }

  /** Runs a call's handler. The same addition, asked for again before it has ended, is made once. */
  record(name: string, argument: unknown, gesture: unknown, handler: () => unknown): Promise<unknown> {
    const request = [name, argument]
    if (this.running && isDeepStrictEqual(this.running.request, request)) return this.running.result
    const call = { gesture: gesture ?? Symbol() }
    const result = this.call
      .run(UNRECORDED.test(name) ? null : call, async () => handler())
      .finally(() => {
        // Timers and listeners that the handler started still see its context.
        Object.assign(call, { ended: true })
        if (this.running?.result === result) this.running = null
      })
    if (CUMULATIVE.test(name)) this.running = { request, result }
    return result
  }

  /** Names the step of the running call, where `describeEdit` cannot tell from the change. */
  nameStep(name: Notice): void {
    Object.assign(this.call.getStore() ?? {}, { name })
  }

  /** Keeps part of a call's work out of its step. */
  unrecorded<Result>(work: () => Result): Result {
    return this.call.run(null, work)
  }

  /** Undoes or redoes a step, and gives its name. Null if there is none. */
  move(direction: Direction): Promise<Notice | null> {
    return this.moves.add(async () => {
      const { steps } = this
      const project = this.project.current
      await project?.settled()
      const step = steps[direction].at(-1)
      if (!project || !step) return null
      const drop = () => (steps[direction] = steps[direction].filter((each) => each !== step))
      let recordings: string[] = []
      try {
        let before!: Manifest
        await project.update((draft) => {
          before = { ...draft }
          const reverted = revert(draft, step)
          if (!reverted) {
            drop()
            throw userError('history.overtaken', { step: step.name })
          }
          recordings = keepRecordings(draft, reverted)
          Object.assign(draft, reverted)
        })
        drop()
        steps[direction === 'undo' ? 'redo' : 'undo'].push({
          name: step.name,
          edits: [{ before: keepUnchanged(project.manifest, before), after: project.manifest }],
        })
      } finally {
        this.publish()
      }
      if (recordings.length > 0)
        this.publisher.toast('warning', notice('history.recordingKept', { names: quotedList(recordings) }))
      return step.name
    })
  }

  private add(saved: Edit): void {
    const call = this.call.getStore()
    const edit = withoutLooking(saved)
    if (!call || call.ended || sameJson(edit.before, edit.after)) return
    const { undo } = this.steps
    const edits = undo.at(-1)?.gesture === call.gesture ? undo.pop()!.edits : []
    const before = sameJson(edits.at(-1)?.after, edit.before) ? edits.pop()!.before : edit.before
    edits.push({ before, after: edit.after })
    const name = call.name ?? describeEdit({ before: edits[0]!.before, after: edit.after })
    this.steps.undo = [...undo, { name, gesture: call.gesture, edits }].slice(-MAX_STEPS)
    this.steps.redo = []
    this.publish()
  }

  private publish(): void {
    const next = (direction: Direction) => this.steps[direction].at(-1)?.name ?? null
    this.publisher.publish('history', { undo: next('undo'), redo: next('redo') })
  }
}

/** Choosing a layer or a station to look at is saved, but is no step. */
function withoutLooking({ before, after }: Edit): Edit {
  const { layer, networkLayer, station } = before.view
  return { before, after: { ...after, view: { ...after.view, layer, networkLayer, station } } }
}

/** The manifest without a step. Null if that would change or break what something else has done since. */
function revert(manifest: Manifest, { edits }: Step): Manifest | null {
  let clear = true
  const reverted = structuredClone(
    edits.reduceRight(
      (now, { before, after }) => carryChange(now, after, before, () => (clear = false)),
      manifest,
    ),
  )
  try {
    for (const { regions } of reverted.experiments.list) checkRegions(regions)
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    return null
  }
  const names = reverted.stations.map(({ name }) => name)
  return clear && new Set(names).size === names.length ? reverted : null
}

/** A recording may have grown since it was listed, so it is only ever switched off. Gives the names of those. */
function keepRecordings({ surveys }: Manifest, next: Manifest): string[] {
  const lost = surveys.filter(
    ({ id, kind }) => kind === 'captured' && !next.surveys.some((each) => each.id === id),
  )
  for (const entry of lost) next.surveys.splice(surveys.indexOf(entry), 0, { ...entry, included: false })
  return lost.map(({ name }) => name)
}
