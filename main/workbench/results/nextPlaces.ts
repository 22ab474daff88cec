import { LocalFrame } from '../../../common/geo/LocalFrame'
import type { Polygon } from '../../../common/geo/polygons'
import { userError } from '../../../common/messages/UserError'
import { polygonsOf } from '../../../common/regions/regions'
import { layOutPlaces } from '../../analysis/coverage/layOutPlaces'
import { whereNext } from '../../analysis/coverage/whereNext'
import { defineResult } from '../core/defineResult'
import type { Study } from '../study/Study'
import { modelResult } from './model'
import { trainingResult } from './training'

export const nextPlacesResult = defineResult('nextPlaces', {
  title: 'planning.job.next',
  inputs: (study: Study) => ({
    model: modelResult(study),
    training: trainingResult(study),
    area: nextAreaOf(study),
    count: study.manifest.planning.options.nextCount,
  }),
  task: ({ model, training, area, count }, progress) =>
    whereNext(model, layOutPlaces(model.cells, area, training.footprints ?? []), count, progress),
})

/** The area that "where next" should improve, in metres. Null is the whole survey. */
export function nextAreaOf({ manifest, origin }: Study): Polygon[] | null {
  const name = manifest.planning.options.nextRegion
  if (name === null || !origin) return null
  const frame = new LocalFrame(origin)
  for (const { regions } of manifest.experiments.list) {
    const region = regions.find((each) => each.name === name)
    const polygons = region ? polygonsOf(region, regions) : []
    if (polygons.length > 0) return polygons.map((rings) => frame.toLocalRings(rings))
  }
  const names = manifest.experiments.list.flatMap(({ regions }) => regions.map((region) => region.name))
  throw userError('planning.noSuchRegion', { name, names: names.join(', ') || '–' })
}

// A command may not import the report itself.
export { nextGpx } from '../../report/gis/planningFiles'
