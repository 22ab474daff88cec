import { userError } from '../../../common/messages/UserError'
import { TaskWorker, type TaskControl } from '../../runtime/TaskWorker'
import type { Jobs } from '../core/Jobs'
import type { Runner } from '../core/Results'
import type { ResultTasks } from './results.worker'

/** Runs each task on a thread that is free. */
export class ResultWorkers {
  private readonly all: TaskWorker<ResultTasks>[] = []
  /** The one that finished last comes first, since it may still hold a factored model. */
  private readonly idle: TaskWorker<ResultTasks>[] = []
  private readonly waiting: ((worker: TaskWorker<ResultTasks>) => void)[] = []
  private closed = false

  /** With `jobs`, it shows the long tasks as jobs. Beyond `most` at once, tasks wait their turn. */
  constructor(private readonly options: { jobs?: Jobs; most?: number }) {}

  readonly run: Runner = async ({ name, title }, inputs, { signal, progress }) => {
    if (this.closed) throw userError('error.cancelled')
    const worker =
      this.free() ?? (await new Promise<TaskWorker<ResultTasks>>((resolve) => this.waiting.push(resolve)))
    const work = (control: TaskControl) => worker.run('compute', { name, inputs }, control)
    const { jobs } = this.options
    return (
      title && jobs && !progress
        ? jobs.run(title, work, signal)
        : work({ signal, onProgress: jobs && progress })
    ).finally(() => {
      const next = this.waiting.shift()
      if (next) next(worker)
      else this.idle.push(worker)
    })
  }

  async close(): Promise<void> {
    this.closed = true
    await Promise.all(this.all.map((worker) => worker.close()))
  }

  private free(): TaskWorker<ResultTasks> | undefined {
    if (this.idle.length > 0 || this.all.length === this.options.most) return this.idle.pop()
    this.all.push(new TaskWorker('results'))
    return this.all.at(-1)
  }
}
