import type { Handlers } from '../../../common/bridge/call'
import { inspectionCalls } from '../../../common/bridge/experiments'
import type { Context } from '../Context'
import { inspectionResult } from '../results/model'
import { probeResult } from '../results/probe'
import { trainingSourceOf } from '../results/training'
import type { Study } from '../study/Study'
import { cellPackets, type ReadSurvey } from './cellPackets'
import type { LiveMap } from './LiveMap'

export function inspectionHandlers(context: Context, map: LiveMap): Handlers<typeof inspectionCalls> {
  const { studies, results, project } = context

  function surveysInUse({ manifest, origins }: Study): Promise<ReadSurvey[]> {
    const used = manifest.surveys.filter((entry) => origins.some(({ id }) => id === entry.id))
    return Promise.all(used.map(async (entry) => ({ entry, survey: await studies.survey(entry.id) })))
  }

  return {
    'inspection.model': async () => results.get(inspectionResult(await map.study())),
    'inspection.probe': async (place) => results.get(probeResult(await map.study(), place)),
    'inspection.cell': async (place) => {
      const study = await studies.current()
      return cellPackets(
        await surveysInUse(study),
        { ...trainingSourceOf(study), gateway: study.gateway },
        place,
      )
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
