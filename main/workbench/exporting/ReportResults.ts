import { availableParallelism } from 'node:os'
import { clamp } from '../../../common/maths/statistics'
import { preparePrinting } from '../../report/Exportable'
import { Results, runInline, type FinishedResult } from '../core/Results'
import { ResultWorkers } from '../results/ResultWorkers'

/** Each has threads of its own for kriging, and its own copy of what it works on. */
const MOST_WORKERS = 4

/** The results of one report. The slow ones are computed on workers, which leaves this thread to print. */
export class ReportResults extends Results {
  private constructor(
    readonly workerCount: number,
    workers: ResultWorkers,
  ) {
    super((request, ...rest) => (request.title ? workers.run : runInline)(request, ...rest))
  }

  /** Lends them, starting from what is `known`. Whatever still runs when `work` ends is stopped. */
  static async lend<Value>(
    known: FinishedResult[],
    work: (results: ReportResults) => Promise<Value>,
  ): Promise<Value> {
    const most = clamp(availableParallelism() - 1, 1, MOST_WORKERS)
    const workers = new ResultWorkers({ most })
    const results = new ReportResults(most, workers)
    results.keep(...known)
    try {
      return (await Promise.all([work(results), preparePrinting()]))[0]
    } finally {
      await workers.close()
    }
  }
}
