import type { Handlers } from '../../../common/bridge/call'
import type { modelCalls } from '../../../common/bridge/model'
import type { stationsCalls } from '../../../common/bridge/network'
import { notice } from '../../../common/messages/Notice'
import type { BuildingResults } from '../../../common/results/BuildingResults'
import type { Validation } from '../../../common/results/Validation'
import type { Context } from '../Context'
import { buildingsResult } from '../results/buildings'
import { networkProbeResult } from '../results/links'
import { coveredAreaResult, networkValidationResult } from '../results/network'
import { validationResult } from '../results/validation'
import { experimentsHandlers } from './experimentsHandlers'
import { followResults, publishedRun } from './followResults'
import { inspectionHandlers } from './inspectionHandlers'
import type { LiveMap } from './LiveMap'
import { planningHandlers } from './planningHandlers'

/** Everything that the Analyse workspace asks for. */
export function analysisHandlers(context: Context, map: LiveMap) {
  const { project, studies, results, publisher, jobs } = context
  followResults(context, map)

  const validation = publishedRun<Validation>(context, (state) => publisher.publish('validation', state))
  const buildings = publishedRun<BuildingResults>(context, (state) => publisher.publish('buildings', state))

  const own: Handlers<typeof modelCalls & typeof stationsCalls> = {
    'model.refit': () => map.refit(),
    'validation.set': (patch) => project.require().update((draft) => Object.assign(draft.validation, patch)),
    'validation.run': async () => {
      // The click on the button may also have left the block size's field, whose change is still being saved.
      await project.require().settled()
      return validation.start(await studies.current(), validationResult)
    },
    'network.watch': ({ alone }) => map.watch(alone),
    'network.validation': async () => {
      const request = networkValidationResult(await studies.current())
      if (results.has(request)) return results.get(request)
      // One job, however many stations there are.
      return jobs.run(notice('network.job.validate'), ({ signal, onProgress }) =>
        results.get(request, { signal, progress: onProgress }),
      )
    },
    'network.links': async (place) => results.get(networkProbeResult(await studies.current(), place)),
    'network.coveredArea': async () => results.get(coveredAreaResult(await studies.current())),
    'buildings.run': async () => buildings.start(await studies.current(), buildingsResult),
  }
  return {
    ...own,
    ...inspectionHandlers(context, map),
    ...experimentsHandlers(context),
    ...planningHandlers(context),
  }
}
