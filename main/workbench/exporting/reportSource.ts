import { userError } from '../../../common/messages/UserError'
import type { Progress } from '../../../common/Progress'
import { localPolygons } from '../../report/maps/FigureContext'
import type { ReportSource } from '../../report/ReportPart'
import type { ResultRequest } from '../core/defineResult'
import type { Results } from '../core/Results'
import { experimentResult, learningCurveResult } from '../results/experiment'
import { linkProfileResult, studyForSite } from '../results/linkProfile'
import { networkSurfaceResult } from '../results/network'
import { reliefResult } from '../results/relief'
import { STUDY_RESULTS } from '../results/studyResults'
import { surfaceResult, type SurfaceQuality } from '../results/surface'
import { frameOf, isSurveyed, mapSettingsOf, stationOverviews, type Study } from '../study/Study'

/** A study as the parts of a report see it. `progress` hears of whichever result is being computed. */
export function reportSource(
  study: Study,
  results: Results,
  progress?: Progress,
  quality: SurfaceQuality = 'exact',
): ReportSource {
  const { manifest, simulated, terrain } = study
  const hasPackets = study.stations.some(({ packets }) => packets.lat.length > 0)
  if (!hasPackets && !study.origin) throw userError('plan.noStation')
  const frame = frameOf(study)
  const { buildings, buildingCredits } = manifest.planning
  const outlines = localPolygons(
    buildings.flatMap(({ polygons }) => polygons),
    frame.origin,
  )
  const stations = stationOverviews(study)
  const requests: typeof STUDY_RESULTS = {
    ...STUDY_RESULTS,
    surface: () => surfaceResult(study, quality),
    network: () => networkSurfaceResult(study, quality),
  }
  const get = <Value>(request: ResultRequest<Value>) => results.get(request, { progress })
  return {
    manifest,
    context: {
      ...frame,
      chosen: stations.find(({ name }) => name === study.name)!,
      stations,
      level: study.level,
      buildings: outlines,
      buildingCredits,
      simulated,
      terrainCredits: manifest.terrain?.credits,
      basemap: async (kind, grid) =>
        (await import('../project/basemaps/printedBasemap')).printedBasemap(study, kind, grid),
      uncalibrated:
        (!hasPackets || stations.some(({ planned }) => planned)) && !study.stations.some(isSurveyed),
    },
    settings: mapSettingsOf(study),
    get: (name) => get(requests[name](study)),
    experiment: (experiment) => get(experimentResult(study, experiment)),
    learningCurve: (experiment) => get(learningCurveResult(study, experiment)),
    relief: terrain && (() => get(reliefResult(terrain, frame.origin))),
    profile: async (to) => get(linkProfileResult(await studyForSite(study, to, get), to)),
  }
}
