import type { Validation } from '../../../common/data/Validation'
import { notice } from '../../../common/messages/Notice'
import type { ValidationTasks } from '../../analysis/validation/validation.worker'
import { TaskWorker } from '../../runtime/TaskWorker'
import type { Context } from '../Context'
import { LatestRun } from '../core/LatestRun'
import { stillHolds } from '../model/changeBetween'
import { trainingSourceOf } from '../model/fitStudy'
import type { Study } from '../study/Study'

/** Validates the open project on a thread, and publishes the outcome, marked once out of date. */
export class ValidationRuns {
  private readonly worker = new TaskWorker<ValidationTasks>('validation')
  private readonly latest: LatestRun<Study, Validation>
  private study: Study | null = null

  constructor(private readonly context: Context) {
    this.latest = new LatestRun(context.jobs, () => this.publish())
    context.studies.changed.add((study) => {
      if (!study) this.latest.forget()
      this.study = study
      this.publish()
    })
    context.onClose(() => this.worker.close())
    this.publish()
  }

  async run(blockM: number | null): Promise<void> {
    const study = await this.context.studies.current()
    const request = { source: trainingSourceOf(study), settings: study.manifest.model, blockM }
    await this.latest.run(notice('validate.running'), study, (control) =>
      this.worker.run('validate', request, control),
    )
  }

  private publish(): void {
    this.context.publisher.publish(
      'validation',
      this.latest.state((then) => sameValidation(then, this.study)),
    )
  }
}

/** Every method is validated, so which of them draws the map makes no difference. */
function sameValidation(then: Study, now: Study | null): boolean {
  if (!now) return false
  const model = { ...now.manifest.model, method: then.manifest.model.method }
  return stillHolds(then, { ...now, manifest: { ...now.manifest, model } })
}
