import type { Notice } from '../../../common/messages/Notice'
import type { Tasks } from '../../runtime/tasks'
import { TaskWorker } from '../../runtime/TaskWorker'
import type { Publisher } from './Publisher'

/** Fits the `control` argument of `TaskWorker.run`. */
export interface JobControl {
  signal: AbortSignal
  onProgress: (fraction: number) => void
}

/** Long work, shown in the window's status bar with its progress and a cancel button. */
export class Jobs {
  private readonly running = new Map<
    number,
    { title: Notice; fraction: number | null; abort: AbortController }
  >()
  private nextId = 1

  constructor(private readonly publisher: Publisher) {
    this.publish()
  }

  /** `stop` cancels the job as its button does. */
  async run<Result>(
    title: Notice,
    work: (control: JobControl) => Promise<Result>,
    stop?: AbortSignal,
  ): Promise<Result> {
    const id = this.nextId++
    const job = { title, fraction: null as number | null, abort: new AbortController() }
    const onProgress = (fraction: number) => {
      job.fraction = fraction
      this.publish()
    }
    this.running.set(id, job)
    this.publish()
    try {
      const { signal } = job.abort
      return await work({ signal: stop ? AbortSignal.any([signal, stop]) : signal, onProgress })
    } finally {
      this.running.delete(id)
      this.publish()
    }
  }

  cancel(id: number): void {
    this.running.get(id)?.abort.abort()
  }

  cancelAll(): void {
    for (const { abort } of this.running.values()) abort.abort()
  }

  private publish(): void {
    this.publisher.publish(
      'jobs',
      Array.from(this.running, ([id, { title, fraction }]) => ({ id, title, fraction })),
    )
  }
}

/** A thread of the workbench, whose long tasks are shown as jobs. */
export class JobWorker<Served extends Tasks> extends TaskWorker<Served> {
  constructor(
    name: string,
    private readonly context: { jobs: Jobs; onClose: (cleanUp: () => Promise<void>) => void },
  ) {
    super(name)
    context.onClose(() => this.close())
  }

  job<Name extends keyof Served & string>(
    title: Notice,
    task: Name,
    input: Parameters<Served[Name]>[0],
    stop?: AbortSignal,
  ) {
    return this.context.jobs.run(title, (control) => this.run(task, input, control), stop)
  }
}
