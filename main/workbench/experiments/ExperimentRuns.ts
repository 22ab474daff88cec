import { isDeepStrictEqual } from 'node:util'
import type { Outcome, Outcomes } from '../../../common/bridge/experiments'
import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import type { Experiment } from '../../../common/stored/experiments'
import type { ExperimentTasks } from '../../analysis/experiment/experiment.worker'
import { TaskWorker } from '../../runtime/TaskWorker'
import type { Context } from '../Context'
import { changeBetween } from '../model/changeBetween'
import type { Study } from '../study/Study'
import { planOf } from './operations'

type Kind = keyof Outcomes
type Value<K extends Kind> = NonNullable<Outcomes[K]['value']>

interface Run {
  study: Study
  experiment: Experiment
  value: Value<Kind>
}

const TITLES = { result: 'experiment.running', curve: 'experiment.curveRunning' } as const

/** Runs the open project's experiments on a thread, and publishes their outcomes, marked once out of date. */
export class ExperimentRuns {
  private readonly worker = new TaskWorker<ExperimentTasks>('experiment')
  /** Both by `KIND:ID`. */
  private readonly finished = new Map<string, Run>()
  private readonly running = new Map<string, AbortController>()
  private study: Study | null = null

  constructor(private readonly context: Context) {
    context.studies.changed.add((study) => this.follow(study))
    context.onClose(() => this.worker.close())
    this.publish()
  }

  /** A second run of the same kind and experiment replaces the first. */
  async run(kind: Kind, id: string): Promise<void> {
    // The click that starts a run may also have left a field, whose change is still being saved.
    await this.context.project.require().settled()
    const study = await this.context.studies.current()
    const experiment = study.manifest.experiments.list.find((each) => each.id === id)
    if (!experiment) throw userError('experiment.gone')
    const plan = planOf(study, experiment)
    const key = `${kind}:${id}`
    const abort = new AbortController()
    this.running.get(key)?.abort()
    this.running.set(key, abort)
    this.publish()
    try {
      const value = await this.context.jobs.run(notice(TITLES[kind]), ({ signal, onProgress }) =>
        this.worker.run(kind, plan, { signal: AbortSignal.any([signal, abort.signal]), onProgress }),
      )
      this.finished.set(key, { study, experiment, value })
    } finally {
      if (this.running.get(key) === abort) this.running.delete(key)
      this.publish()
    }
  }

  private follow(study: Study | null): void {
    this.study = study
    const ids = study?.manifest.experiments.list.map(({ id }) => id) ?? []
    const kept = new Set(ids.flatMap((id) => [`result:${id}`, `curve:${id}`]))
    for (const key of this.finished.keys()) if (!kept.has(key)) this.finished.delete(key)
    for (const [key, abort] of this.running) if (!kept.has(key)) abort.abort()
    this.publish()
  }

  private publish(): void {
    const { publisher } = this.context
    const outcomes = Object.fromEntries(
      (this.study?.manifest.experiments.list ?? []).map((experiment) => [
        experiment.id,
        { result: this.outcome('result', experiment), curve: this.outcome('curve', experiment) },
      ]),
    )
    if (!isDeepStrictEqual(outcomes, publisher.get('experiments'))) publisher.publish('experiments', outcomes)
  }

  private outcome<K extends Kind>(kind: K, { id, regions, seed }: Experiment): Outcome<Value<K>> {
    const running = this.running.has(`${kind}:${id}`)
    const run = this.finished.get(`${kind}:${id}`)
    if (!run) return { value: null, stale: false, running }
    const current =
      !!this.study?.station &&
      changeBetween(run.study, this.study) === 'none' &&
      isDeepStrictEqual(run.experiment.regions, regions) &&
      (kind === 'result' || run.experiment.seed === seed)
    return { value: run.value as Value<K>, stale: !current, running }
  }
}
