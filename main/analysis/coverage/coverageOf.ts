import { contourLines } from '../../../common/geo/contourLines'
import { insideTest } from '../../../common/geo/polygons'
import type { Coverage, PlanBasis } from '../../../common/results/Coverage'
import type { Links } from '../reception/Links'
import { isUpperBound } from '../../../common/results/Network'
import { rowsWhere } from '../../../common/survey/Packets'
import type { MapArea } from './MapArea'

/** `links` are to the pixels of the area's grid. */
export function coverageOf(
  area: MapArea,
  links: Links,
  { calibrated, basis }: PlanBasis,
  confidence: number,
): Coverage {
  const { grid, polygons } = area
  const { stations, level } = links.network
  const probabilities = new Float64Array(grid.columns * grid.rows)
  for (let pixel = 0; pixel < probabilities.length; pixel++)
    if (links.reaches(pixel)) probabilities[pixel] = links.anyCovered(pixel)
  const { inside } = area
  const percent = new Float32Array(probabilities.length).fill(NaN)
  for (const pixel of inside) percent[pixel] = 100 * probabilities[pixel]!
  const covered = rowsWhere(
    percent.length,
    (pixel) => percent[pixel]! >= 0 && probabilities[pixel]! >= confidence,
  )
  const isPlanned = (station: number) => stations[station]!.status === 'planned'
  const byBuilt = (pixel: number) =>
    links.any.of(links.chancesOf((station) => (isPlanned(station) ? 0 : links.covered(station, pixel)))) >=
    confidence
  const areaM2 = ({ length }: Uint32Array) => length * grid.stepM * grid.stepM
  const isInside = insideTest(polygons)
  return {
    grid,
    budget: links.budget,
    level,
    calibrated,
    basis,
    confidence,
    percent,
    outlineM2: areaM2(inside),
    coveredM2: areaM2(covered),
    builtM2: links.stations.some(isPlanned) ? areaM2(covered.filter(byBuilt)) : null,
    contours: [...new Set([confidence, 0.5])].map((probability) => ({
      probability,
      lines: contourLines(grid, probabilities, probability, (vertex) => isInside(...vertex)),
    })),
    chosenArea: area.chosen,
    farShare: area.chosen
      ? inside.filter((pixel) => area.nearestM[pixel]! > 2 * area.reachM).length / inside.length
      : 0,
    offTerrain: area.offTerrain,
    several: links.stations.length > 1,
    upperBound: isUpperBound(links.network),
  }
}
