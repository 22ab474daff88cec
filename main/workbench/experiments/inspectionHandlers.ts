import type { Handlers } from '../../../common/bridge/call'
import type { experimentsCalls } from '../../../common/bridge/experiments'
import type { ProbeTasks } from '../../analysis/inspection/probe.worker'
import { TaskWorker } from '../../runtime/TaskWorker'
import type { Context } from '../Context'
import { trainingSourceOf } from '../model/fitStudy'
import type { ModelFeed } from '../model/ModelFeed'
import type { Study } from '../study/Study'
import { cellPackets, type ReadSurvey } from './cellPackets'
import { inspectionOf } from './operations'

type Calls = typeof experimentsCalls
type InspectionCalls = Pick<Calls, keyof Calls & `inspection.${string}`>

export function inspectionHandlers(context: Context, models: ModelFeed): Handlers<InspectionCalls> {
  const { studies, project } = context
  const prober = new TaskWorker<ProbeTasks>('probe')
  context.onClose(() => prober.close())

  function surveysInUse({ manifest, origins }: Study): Promise<ReadSurvey[]> {
    const used = manifest.surveys.filter((entry) => origins.some(({ id }) => id === entry.id))
    return Promise.all(used.map(async (entry) => ({ entry, survey: await studies.survey(entry.id) })))
  }

  return {
    'inspection.model': async () => inspectionOf(await models.current()),
    'inspection.probe': async (place) =>
      prober.run('probe', { model: (await models.current()).model, place }),
    'inspection.cell': async (place) => {
      const study = await studies.current()
      return cellPackets(await surveysInUse(study), trainingSourceOf(study), place)
    },
    'inspection.excluded': async () => {
      const surveys = await surveysInUse(await studies.current())
      const column = (name: 'lat' | 'lon') =>
        Float64Array.from(
          surveys.flatMap(({ entry, survey }) =>
            entry.filter.excludedPackets.flatMap((index) => survey.packets[name][index] ?? []),
          ),
        )
      return { lat: column('lat'), lon: column('lon') }
    },
    'inspection.exclude': ({ packets, excluded }) =>
      project.require().update(({ surveys }) => {
        for (const { id, filter } of surveys) {
          const chosen = new Set(packets.filter(({ survey }) => survey === id).map(({ index }) => index))
          const others = filter.excludedPackets.filter((index) => !chosen.has(index))
          filter.excludedPackets = excluded ? [...others, ...chosen].sort((a, b) => a - b) : others
        }
      }),
  }
}
