import type { BuildingResults } from '../../../common/data/BuildingResults'
import { notice } from '../../../common/messages/Notice'
import type { PlanningTasks } from '../../analysis/planning/planning.worker'
import { TaskWorker } from '../../runtime/TaskWorker'
import type { Context } from '../Context'
import { LatestRun } from '../core/LatestRun'
import { stillHolds } from '../model/changeBetween'
import { trainingSourceOf } from '../model/fitStudy'
import type { Study } from '../study/Study'
import { footprintsOf } from './planInputs'

/** The per-building experiment of the open project. It takes long, so it runs on request and on its own thread. */
export class BuildingRuns {
  private readonly worker = new TaskWorker<PlanningTasks>('planning')
  private readonly latest: LatestRun<Study, BuildingResults>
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

  async run(): Promise<void> {
    const study = await this.context.studies.current()
    const input = {
      source: trainingSourceOf(study),
      footprints: footprintsOf(study),
      settings: study.manifest.model,
    }
    await this.latest.run(notice('buildings.job'), study, (control) =>
      this.worker.run('buildings', input, control),
    )
  }

  private publish(): void {
    this.context.publisher.publish(
      'buildingResults',
      this.latest.state((then) => stillHolds(then, this.study)),
    )
  }
}
