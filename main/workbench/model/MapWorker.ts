import { notice } from '../../../common/messages/Notice'
import { isCancelled, userError } from '../../../common/messages/UserError'
import type { ModelTasks } from '../../analysis/model/model.worker'
import { TaskWorker } from '../../runtime/TaskWorker'
import type { JobControl, Jobs } from '../core/Jobs'
import { Lane, type LaneControl } from '../core/Lane'

export type MapControl = JobControl & LaneControl

/** A thread for fitting and kriging, whose work shows as a job and gives way to the newest request. */
export class MapWorker {
  readonly tasks = new TaskWorker<ModelTasks>('model')
  readonly lane = new Lane()

  constructor(private readonly jobs: Jobs) {}

  /** `onFailure` hears of an error or of the user's cancel, but not of work that a newer request stopped. */
  submit(work: (control: MapControl) => Promise<void>, onFailure: (error: unknown) => void): void {
    this.lane.submit(async ({ signal, shown }) => {
      try {
        await this.jobs.run(notice('model.fitting'), (job) => work({ ...job, shown }), signal)
      } catch (error) {
        if (!signal.aborted) onFailure(isCancelled(error) ? userError('model.cancelled') : error)
      }
    })
  }

  close(): Promise<void> {
    this.lane.cancel()
    return this.tasks.close()
  }
}
