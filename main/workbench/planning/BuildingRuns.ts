import type { BuildingResults } from '../../../common/data/BuildingResults'
import { notice } from '../../../common/messages/Notice'
import type { PlanningTasks } from '../../analysis/planning/planning.worker'
import { TaskWorker } from '../../runtime/TaskWorker'
import type { Context } from '../Context'
import type { ModelFeed } from '../model/ModelFeed'
import type { Study } from '../study/Study'
import { sameInputs } from './Derived'
import { footprintsOf } from './planInputs'

function inputsOf({ packets, station, manifest }: Study): unknown[] {
  return [packets, station?.lat, station?.lon, manifest.model, manifest.planning.buildings]
}

/** The per-building experiment of the open project. It takes long, so it runs on request and on its own thread. */
export class BuildingRuns {
  private readonly worker = new TaskWorker<PlanningTasks>('planning')
  private study: Study | null = null
  private last: { study: Study; results: BuildingResults } | null = null
  private running: AbortController | null = null

  constructor(
    private readonly context: Context,
    private readonly models: ModelFeed,
  ) {
    context.studies.changed.add((study) => {
      if (study?.projectFolder !== this.study?.projectFolder) {
        this.running?.abort()
        this.last = null
      }
      this.study = study
      this.publish()
    })
    context.onClose(() => this.worker.close())
    this.publish()
  }

  async run(): Promise<void> {
    if (this.running) return
    const { signal } = (this.running = new AbortController())
    this.publish()
    try {
      const { study, training } = await this.models.current()
      const input = { training, footprints: footprintsOf(study), settings: study.manifest.model }
      const results = await this.context.jobs.run(notice('buildings.job'), (job) =>
        this.worker.run('buildings', input, { ...job, signal: AbortSignal.any([signal, job.signal]) }),
      )
      this.last = { study, results }
    } finally {
      this.running = null
      this.publish()
    }
  }

  private publish(): void {
    const { last, study } = this
    const stale = last !== null && study !== null && !sameInputs(inputsOf(last.study), inputsOf(study))
    const state = { results: last?.results ?? null, stale, running: this.running !== null }
    const shown = this.context.publisher.get('buildingResults')
    if (!shown || !sameInputs(Object.values(shown), Object.values(state)))
      this.context.publisher.publish('buildingResults', state)
  }
}
