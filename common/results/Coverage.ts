import { polygonHull } from 'd3-polygon'
import { formatLevel, formatNumber } from '../format'
import type { Grid } from '../geo/Grid'
import { convexCorners } from '../geo/Points'
import type { Ring, Vertex } from '../geo/polygons'
import { roundTo } from '../maths/statistics'
import { notice, type Notice } from '../messages/Notice'
import type { Level } from '../stored/model'
import type { Cells } from './Cells'
import { unitOf, type LinkBudget } from './LinkBudget'

/** What a prediction for a new station rests on. */
export interface PlanBasis {
  /** Whether any station has been measured enough to be fitted. */
  calibrated: boolean
  basis: Notice
}

/** Where the local mean level at some station has the fade margin. It is judged inside the map's area only. */
export interface Coverage extends PlanBasis {
  grid: Grid
  /** With the sensitivity and the threshold of the station with most packets. */
  budget: LinkBudget
  level: Level
  confidence: number
  /** That a place is covered, in per cent. NaN outside the area. */
  percent: Float32Array
  outlineM2: number
  /** Where that probability reaches `confidence`. */
  coveredM2: number
  /** The same without the planned stations. Null where there are none. */
  builtM2: number | null
  /** Lines of equal probability, in metres. */
  contours: { probability: number; lines: Vertex[][] }[]
  /** More than one station counts. */
  several: boolean
  /** It rests on heard packets alone, near a receiver's limits. */
  upperBound: boolean
  /** The area is the user's, and this share of it lies where the other maps have faded out. */
  chosenArea: boolean
  farShare: number
  /** The share of the area for which the terrain has no height. */
  offTerrain: number
}

/** The convex hull of the cells, in metres. It is half a cell wider, so that even a straight walk has an area. */
export function surveyOutline(cells: Cells): Ring {
  const half = cells.sizeM / 2
  const corners = convexCorners(cells).flatMap(([x, y]): Vertex[] => [
    [x - half, y - half],
    [x + half, y - half],
    [x + half, y + half],
    [x - half, y + half],
  ])
  const hull = polygonHull(corners)!
  return [...hull, hull[0]!]
}

function formatArea(squareMetres: number): string {
  if (squareMetres >= 1e6) return `${formatNumber(squareMetres / 1e6, 2)} km²`
  return squareMetres >= 1e4
    ? `${formatNumber(squareMetres / 1e4, 1)} ha`
    : `${formatNumber(squareMetres)} m²`
}

export function coveredShare({ coveredM2, outlineM2 }: Coverage): number {
  return outlineM2 > 0 ? coveredM2 / outlineM2 : 0
}

/** Whether the stations have thresholds of their own, so that only the margin is common to them. */
export function isByMargin({ fadeMarginDb, fittedDbm }: LinkBudget): boolean {
  return fadeMarginDb !== null && fittedDbm?.[0] !== fittedDbm?.[1]
}

export function describeCoverage(coverage: Coverage, floorDbm: number | null = null): Notice[] {
  const { budget, several, builtM2, calibrated } = coverage
  const text = notice(
    isByMargin(budget) ? 'planning.coveredByMargin' : several ? 'planning.coveredByAny' : 'planning.covered',
    {
      covered: formatArea(coverage.coveredM2),
      outline: formatArea(coverage.outlineM2),
      area: notice(calibrated && !coverage.chosenArea ? 'planning.area.survey' : 'planning.area.planned'),
      share: formatNumber(100 * coveredShare(coverage), 1),
      threshold: formatLevel(roundTo(budget.thresholdDbm, 1)),
      unit: unitOf(coverage.level),
      margin: budget.fadeMarginDb ?? 0,
      confidence: 100 * coverage.confidence,
    },
  )
  return [
    describeFloor(coverage, floorDbm, text) ?? text,
    ...(builtM2 !== null && calibrated
      ? [notice('network.builtOnly', { covered: formatArea(builtM2) })]
      : []),
    ...coverageDoubts(coverage),
  ]
}

/** `text` with a warning, where the threshold lies under what the receiver can report. */
export function describeFloor(
  { budget }: Coverage,
  floorDbm: number | null,
  text: Notice | string = '',
): Notice | null {
  const blind = floorDbm !== null && budget.thresholdDbm - budget.gainDb < floorDbm
  return blind ? notice('check.belowFloor', { text, floor: formatLevel(floorDbm) }) : null
}

export function coverageDoubts({ upperBound, farShare, offTerrain }: Coverage): Notice[] {
  const percent = Math.round(100 * farShare)
  return [
    ...describeUpperBound(upperBound),
    ...(percent > 0 ? [notice('placement.areaFar', { percent })] : []),
    ...describeOffTerrain(offTerrain),
  ]
}

export function describeUpperBound(upperBound: boolean): Notice[] {
  return upperBound ? [notice('network.upperBound')] : []
}

export function describeOffTerrain(share: number): Notice[] {
  return share > 0 ? [notice('placement.offTerrain', { percent: Math.ceil(100 * share) })] : []
}
