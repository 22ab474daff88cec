import type { Validation } from '../../../common/data/Validation'
import { notice } from '../../../common/messages/Notice'
import type { ValidationTasks } from '../../analysis/validation/validation.worker'
import { TaskWorker } from '../../runtime/TaskWorker'
import type { Context } from '../Context'
import { changeBetween } from '../model/changeBetween'
import { trainingSourceOf } from '../model/fitStudy'
import type { Study } from '../study/Study'

/** Validates the open project on a thread, and publishes the outcome, marked once out of date. */
export class ValidationRuns {
  private readonly worker = new TaskWorker<ValidationTasks>('validation')
  private study: Study | null = null
  private finished: { study: Study; value: Validation } | null = null
  private running: AbortController | null = null

  constructor(private readonly context: Context) {
    context.studies.changed.add((study) => this.follow(study))
    context.onClose(() => this.worker.close())
    this.publish()
  }

  /** A second run replaces the first. */
  async run(blockM: number | null): Promise<void> {
    const study = await this.context.studies.current()
    const request = { source: trainingSourceOf(study), settings: study.manifest.model, blockM }
    this.running?.abort()
    const abort = (this.running = new AbortController())
    this.publish()
    try {
      const value = await this.context.jobs.run(notice('validate.running'), ({ signal, onProgress }) =>
        this.worker.run('validate', request, { signal: AbortSignal.any([signal, abort.signal]), onProgress }),
      )
      this.finished = { study, value }
    } finally {
      if (this.running === abort) this.running = null
      this.publish()
    }
  }

  private follow(study: Study | null): void {
    if (study?.projectFolder !== this.study?.projectFolder) {
      this.running?.abort()
      this.finished = null
    }
    this.study = study
    this.publish()
  }

  private publish(): void {
    const { finished, study, context } = this
    const value = finished?.value ?? null
    const stale = finished !== null && !(study?.station && sameValidation(finished.study, study))
    const running = this.running !== null
    const last = context.publisher.get('validation')
    if (last?.value !== value || last.stale !== stale || last.running !== running)
      context.publisher.publish('validation', { value, stale, running })
  }
}

/** Every method is validated, so which of them draws the map makes no difference. */
function sameValidation(then: Study, now: Study): boolean {
  const model = { ...now.manifest.model, method: then.manifest.model.method }
  return changeBetween(then, { ...now, manifest: { ...now.manifest, model } }) === 'none'
}
