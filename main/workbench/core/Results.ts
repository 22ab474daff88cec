import { userError } from '../../../common/messages/UserError'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import { ResultRequest } from './defineResult'
import type { SavedResults } from './SavedResults'

export interface ResultControl {
  signal?: AbortSignal
  /** Hears of the task and of the lists that it needs. A runner then shows no job of its own. */
  progress?: Progress
}

/** Carries out a request's task on its resolved inputs, here or on a worker. */
export type Runner = (request: ResultRequest, inputs: never, control: ResultControl) => unknown

export const runInline: Runner = ({ task }, inputs, { progress = noProgress }) => task(inputs, progress)

/** Runs tasks side by side, as many as it has `lanes`. It may leave one to the usual runner, by giving undefined. */
export interface SideBySide {
  lanes: number
  /** A shorter list is not worth starting threads for. */
  leastItems: number
  run: (...given: Parameters<Runner>) => Promise<unknown> | undefined
}

/** So many items for each lane are under way, so that one slow item holds up no lane. */
const AHEAD = 3

/** Enough for a surface and its drafts, or for both methods and a change that is taken back. */
const KEPT_OF_EACH = 4

export type FinishedResult = [key: string, { name: string; value: unknown }]

/** Computes results, each only once however many ask for it. A failure is not remembered. */
export class Results {
  private readonly finished = new Map<FinishedResult[0], FinishedResult[1]>()
  private readonly running = new Map<
    string,
    { value: Promise<unknown>; abort: AbortController; waiting: number }
  >()

  /** For each name, how many a result has needed at once: one for each station of a network. */
  private readonly widths = new Map<string, number>()

  /** How many long lists are being computed side by side. */
  private longLists = 0

  constructor(
    private readonly runner: Runner = runInline,
    private readonly saved?: SavedResults,
    private readonly sideBySide?: SideBySide,
  ) {}

  /** Whether it is to be had without computing. */
  has({ key }: ResultRequest): boolean {
    return this.finished.has(key) || (this.saved?.has(key) ?? false)
  }

  /** Has those that are finished outlast this process. */
  save(...requests: ResultRequest[]): void {
    this.saved?.save([...this.finished].filter(([key]) => requests.some((request) => request.key === key)))
  }

  /** The task stops once everyone who waits for it has given up. */
  async get<Value>(request: ResultRequest<Value>, { signal, progress }: ResultControl = {}): Promise<Value> {
    if (signal?.aborted) throw userError('error.cancelled')
    const known = this.finished.get(request.key)
    if (known) {
      this.touch(request, new Set())
      return known.value as Value
    }
    const shared = this.running.get(request.key)
    const run = shared && !shared.abort.signal.aborted ? shared : this.start(request, progress)
    run.waiting++
    return new Promise<Value>((resolve, reject) => {
      // The last to leave waits for the task to stop, so that its thread is free for whatever comes next.
      const leave = () => (--run.waiting === 0 ? run.abort.abort() : reject(userError('error.cancelled')))
      signal?.addEventListener('abort', leave)
      void (run.value as Promise<Value>)
        .then(resolve, reject)
        .then(() => signal?.removeEventListener('abort', leave))
    })
  }

  /** The latest value of each result, or one for each station, for another thread to `keep`. */
  latest(): FinishedResult[] {
    const counts = new Map<string, number>()
    return [...this.finished].reverse().filter(([, { name }]) => {
      counts.set(name, (counts.get(name) ?? 0) + 1)
      return counts.get(name)! <= (this.widths.get(name) ?? 1)
    })
  }

  keep(...results: FinishedResult[]): void {
    for (const [key, result] of results) {
      this.finished.delete(key)
      this.finished.set(key, result)
    }
    for (const name of new Set(results.map(([, result]) => result.name))) {
      this.widen(name, results.filter(([, result]) => result.name === name).length)
      const alike = [...this.finished].filter(([, result]) => result.name === name)
      for (const [oldest] of alike.slice(0, 1 - KEPT_OF_EACH - this.widths.get(name)!))
        this.finished.delete(oldest)
    }
  }

  private widen(name: string, width: number): void {
    this.widths.set(name, Math.max(width, this.widths.get(name) ?? 1))
  }

  /** Marks a result as just used, and all that it rests on, so that dragging one station drops no other's fit. */
  private touch(request: ResultRequest, seen: Set<string>): void {
    if (seen.size === seen.add(request.key).size) return
    for (const need of request.needs) this.touch(need, seen)
    const known = this.finished.get(request.key)
    if (known && this.finished.delete(request.key)) this.finished.set(request.key, known)
  }

  private start(request: ResultRequest, progress: Progress | undefined) {
    const abort = new AbortController()
    const value = this.compute(request, { signal: abort.signal, progress }).finally(() => {
      if (this.running.get(request.key) === run) this.running.delete(request.key)
    })
    const run = { value, abort, waiting: 0 }
    this.running.set(request.key, run)
    return run
  }

  private async compute(request: ResultRequest, control: ResultControl): Promise<unknown> {
    const saved = this.saved?.has(request.key) && (await this.saved.load(request.key))
    const value = saved ? saved.value : await this.run(request, control)
    this.keep([request.key, { name: request.name, value }])
    return value
  }

  private async run(request: ResultRequest, { signal, progress }: ResultControl): Promise<unknown> {
    const inputs: Record<string, unknown> = { ...request.inputs }
    const listed = Object.values(inputs)
      .filter(Array.isArray)
      .flat()
      .filter((item) => item instanceof ResultRequest)
    const pending = listed.length > 1 ? listed.filter((each) => !this.has(each)) : []
    const step = (from: number, to: number) => ({ signal, progress: progress && stepOf(progress, from, to) })
    const ownFrom = pending.length / (pending.length + 1)
    for (const [name, input] of Object.entries(inputs)) {
      if (input instanceof ResultRequest) inputs[name] = await this.get(input, step(0, 0))
      if (!Array.isArray(input) || !input.some((item) => item instanceof ResultRequest)) continue
      for (const item of input as unknown[])
        if (item instanceof ResultRequest)
          for (const each of [item, ...item.needs]) this.widen(each.name, input.length)
      inputs[name] = await this.getList(input, (item) => {
        const turn = Math.max(0, pending.indexOf(item))
        return step(turn / (pending.length + 1), Math.min(ownFrom, (turn + 1) / (pending.length + 1)))
      })
    }
    const task = [request, inputs as never, step(ownFrom, 1)] as const
    return (this.longLists > 0 && this.sideBySide?.run(...task)) || this.runner(...task)
  }

  /** In order, so that the failure is the first item's however they are run. */
  private async getList(
    items: unknown[],
    controlOf: (item: ResultRequest) => ResultControl,
  ): Promise<unknown[]> {
    const unknown = items.filter((item) => item instanceof ResultRequest && !this.has(item)).length
    const ahead = this.sideBySide && unknown >= this.sideBySide.leastItems ? AHEAD * this.sideBySide.lanes : 0
    const values: unknown[] = []
    this.longLists += Number(ahead > 0)
    try {
      for (let at = 0; at < items.length; at++) {
        for (const item of items.slice(values.length, at + 1 + ahead)) {
          const value =
            item instanceof ResultRequest ? this.get(item, controlOf(item)) : Promise.resolve(item)
          value.catch(() => {})
          values.push(value)
        }
        values[at] = await values[at]
      }
      return values
    } finally {
      this.longLists -= Number(ahead > 0)
    }
  }
}
