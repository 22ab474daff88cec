import { squareOf } from '../../../common/geo/mesh'
import { fromStation, selectPoints, type Points } from '../../../common/geo/Points'
import { signedArea } from '../../../common/geo/polygons'
import { clamp, exceedance, mean, quantile, sum } from '../../../common/maths/statistics'
import { noProgress, type Progress } from '../../../common/Progress'
import { surveyOutline } from '../../../common/results/Coverage'
import type { CoveredArea } from '../../../common/results/Network'
import { practicalRangeM, semivariance } from '../../../common/results/variogram'
import { rowsWhere } from '../../../common/survey/Packets'
import { spanM } from '../cells/extent'
import { DRAWS, ErrorSimulator, type Covariance } from '../geostat/ErrorSimulator'
import { Links } from '../reception/Links'
import { layOutPlaces } from './layOutPlaces'
import type { MapArea } from './MapArea'

/** The middles of about 900 equal squares inside the area. */
export function latticeOf({ cells, chosen, polygons }: MapArea): Points {
  const lattice = layOutPlaces(cells, chosen ? polygons : null, [])
  return selectPoints(lattice, lattice.targets)
}

/** The area that is truly covered, each place counted by its chance. `links` are to the area's lattice. */
export function coveredArea(area: MapArea, links: Links, progress: Progress = noProgress): CoveredArea {
  const {
    cells,
    summary: { variogram },
  } = area
  const lattice = latticeOf(area)
  // Only the errors' correlation comes from this exponential stand-in. Their size is each model's own.
  const rangeM = Math.max(cells.sizeM, (practicalRangeM(variogram) ?? spanM(cells)) / 3)
  const { nugget } = variogram
  const sill = Math.max(1e-9, (semivariance(variogram, 3 * rangeM) - nugget) / 0.95)
  const covariance = { nugget, sill, rangeM }
  const measured = area.measured ? cells : selectPoints(cells, [])
  const correlation = links.stations.length > 1 ? links.network.correlation : 0
  const simulator = new ErrorSimulator(lattice, measured, covariance, correlation)
  const meanVariance = area.measured ? varianceOfMean(fromStation(cells, area), covariance) : 0

  const failing = new Float64Array(lattice.east.length * DRAWS).fill(1)
  links.stations.forEach((station, index) => {
    progress(0.3 + (0.7 * index) / links.stations.length)
    const surveyed = area.measured && links.network.stations[station]!.status === 'measured'
    const smoothSd = new Float64Array(lattice.east.length)
    const trendShares = smoothSd.map((_, place) => {
      const sd = links.sd(station, place)
      const trend = surveyed
        ? meanVariance * simulator.meanShare[place]! ** 2
        : Math.max(0, sd * sd - sill - nugget)
      const smooth = trend + (surveyed ? simulator.variance[place]! : sill) + 1e-12
      smoothSd[place] = sd * Math.sqrt(smooth / (smooth + nugget))
      return trend / smooth
    })
    const errors = simulator.draw(trendShares)
    smoothSd.forEach((smooth, place) => {
      if (links.covered(station, place) < 1e-6) return
      const [level, thresholdDbm] = [links.level(station, place), links.thresholdDbm(station, place)]
      const roughSd = Math.sqrt(Math.max(0, links.sd(station, place) ** 2 - smooth * smooth))
      for (let at = place * DRAWS; at < (place + 1) * DRAWS; at++)
        failing[at]! *= 1 - exceedance(level + smooth * errors[at]!, roughSd, thresholdDbm)
    })
  })

  const outlineM2 = area.chosen
    ? area.inside.length * area.grid.stepM ** 2
    : Math.abs(signedArea(surveyOutline(cells)))
  const areas = new Float64Array(DRAWS)
  failing.forEach((share, at) => (areas[at % DRAWS]! += ((1 - share) * outlineM2) / lattice.east.length))
  // Places that no station heard are missing from a network's file, so its interval reaches lower by their share.
  const walked = rowsWhere(lattice.east.length, (place) => simulator.variance[place]! < sill / 2)
  const inferred = links.network.stations.filter(({ status }) => status === 'measured').length > 1
  const heard =
    inferred && walked.length > 0
      ? mean(Array.from(walked, (place) => links.anyHeard(place, links.budget.surveyed.sf)))
      : 1
  return {
    outlineM2,
    expectedM2: mean(areas),
    lowM2: heard * quantile(areas, 0.025),
    highM2: quantile(areas, 0.975),
  }
}

/** A square of this many ranges holds about one independent value of an exponential field. */
const PATCH_RANGES = 2.5

/** Nearly that of generalised least squares: cells in one patch share their shadowing. Patches shrink towards the station. */
function varianceOfMean({ east, north }: Points, { nugget, sill, rangeM }: Covariance): number {
  const counts = new Map<string, number>()
  east.forEach((eastM, i) => {
    const halvings = clamp(Math.ceil(Math.log2((PATCH_RANGES * rangeM) / Math.hypot(eastM, north[i]!))), 0, 7)
    const patch = `${halvings} ${squareOf(eastM, north[i]!, (PATCH_RANGES * rangeM) / 2 ** halvings)}`
    counts.set(patch, (counts.get(patch) ?? 0) + 1)
  })
  return 1 / sum(Array.from(counts.values(), (count) => 1 / (sill + (nugget + 1e-9) / count)))
}
