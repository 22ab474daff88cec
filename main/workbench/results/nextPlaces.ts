import { LocalFrame } from '../../../common/geo/LocalFrame'
import type { Polygon } from '../../../common/geo/polygons'
import { userError } from '../../../common/messages/UserError'
import { regionNamed } from '../../../common/regions/regions'
import { layOutPlaces } from '../../analysis/coverage/layOutPlaces'
import { whereNextAmong } from '../../analysis/coverage/whereNext'
import { makeFootprints } from '../../analysis/propagation/buildings/Footprints'
import { defineResult } from '../core/defineResult'
import type { Study } from '../study/Study'
import { linkInputs, linksOf } from './links'
import { areaResult, mappedRequests } from './stations'

export const nextLatticeResult = defineResult('nextLattice', {
  inputs: (study: Study) => ({
    area: areaResult(study),
    region: regionOf(study, study.manifest.planning.options.nextRegion),
    buildings: study.manifest.planning.buildings,
  }),
  task: ({ area, region, buildings }) =>
    layOutPlaces(area.cells, region, makeFootprints(buildings, area.origin)),
})

export const nextPlacesResult = defineResult('nextPlaces', {
  title: 'planning.job.next',
  inputs(study: Study) {
    const lattice = nextLatticeResult(study)
    const models = mappedRequests(study).map(({ refusal, fit }) => (refusal ? null : fit))
    return {
      ...linkInputs(study, lattice),
      models,
      lattice,
      count: study.manifest.planning.options.nextCount,
    }
  },
  task: ({ models, lattice, count, ...inputs }, progress) =>
    whereNextAmong(models, linksOf(inputs), lattice, count, progress),
})

/** The polygons of the region with a name, in metres. Null is the whole survey. */
function regionOf(study: Study, name: string | null): Polygon[] | null {
  checkRegion(study, name)
  const { manifest, origin } = study
  return (
    (origin && regionNamed(manifest, name)?.map((rings) => new LocalFrame(origin).toLocalRings(rings))) ??
    null
  )
}

export function checkRegion({ manifest }: Study, name: string | null = null): void {
  if (name === null || regionNamed(manifest, name)) return
  const names = manifest.experiments.list.flatMap(({ regions }) => regions.map((region) => region.name))
  if (names.length === 0) throw userError('planning.noRegions', { name })
  throw userError('planning.noSuchRegion', { name, names: names.join(', ') })
}

// A command may not import the report itself.
export { nextGpx } from '../../report/gis/planningFiles'
