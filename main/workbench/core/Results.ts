import { userError } from '../../../common/messages/UserError'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import { ResultRequest } from './defineResult'
import type { SavedResults } from './SavedResults'

export interface ResultControl {
  signal?: AbortSignal
  /** For a runner on the calling thread. */
  progress?: Progress
}

/** Carries out a request's task on its resolved inputs, here or on a worker. */
export type Runner = (request: ResultRequest, inputs: never, control: ResultControl) => unknown

export const runInline: Runner = ({ task }, inputs, { progress = noProgress }) => task(inputs, progress)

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

  constructor(
    private readonly runner: Runner = runInline,
    private readonly saved?: SavedResults,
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
      this.keep([request.key, known])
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

  /** The latest value of each result, for another thread to `keep`. */
  latest(): FinishedResult[] {
    return [...new Map(Array.from(this.finished, (entry) => [entry[1].name, entry])).values()]
  }

  keep([key, result]: FinishedResult): void {
    this.finished.delete(key)
    this.finished.set(key, result)
    const alike = [...this.finished].filter(([, { name }]) => name === result.name)
    for (const [oldest] of alike.slice(0, -KEPT_OF_EACH)) this.finished.delete(oldest)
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
    const before = { signal, progress: progress && stepOf(progress, 0, 0) }
    for (const [name, input] of Object.entries(inputs))
      if (input instanceof ResultRequest) inputs[name] = await this.get(input, before)
    return this.runner(request, inputs as never, { signal, progress })
  }
}
