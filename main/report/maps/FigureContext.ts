import type { Grid } from '../../../common/geo/Grid'
import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM, LocalFrame } from '../../../common/geo/LocalFrame'
import { stationVertex, type StationFrame } from '../../../common/geo/Points'
import type { Polygon, Vertex } from '../../../common/geo/polygons'
import type { MapDescription } from '../../../common/map/MapDescription'
import type { Translator } from '../../../common/messages/translate'
import type { BasemapKind } from '../../../common/stored/exporting'
import type { Level } from '../../../common/stored/model'
import type { StationOverview } from '../../../common/survey/StationOverview'
import type { PrintedBasemap } from '../basemaps/PrintedBasemap'

/** What every figure of a study shows or says, whatever its subject. */
export interface FigureContext extends StationFrame {
  chosen: StationOverview
  stations: StationOverview[]
  level: Level
  buildings: Polygon[]
  buildingCredits: string[]
  terrainCredits?: string[]
  /** No survey has corrected the physics that the map comes from. */
  uncalibrated?: boolean
  simulated: boolean
  basemap: (kind: BasemapKind, grid: Grid) => Promise<PrintedBasemap>
}

/** The far side of the Earth would fold onto the tangent plane. */
const HORIZON_M = 1_000_000

/** Polygons in degrees, in metres from an origin. */
export function localPolygons(polygons: Polygon[], origin: LatLon): Polygon[] {
  const frame = new LocalFrame(origin)
  return polygons
    .filter((rings) => distanceM(origin, { lat: rings[0]![0]![1], lon: rings[0]![0]![0] }) < HORIZON_M)
    .map((rings) => frame.toLocalRings(rings))
}

export function mapCredits(context: FigureContext, map: MapDescription, t: Translator): string[] {
  const { chosen, stations, buildings, buildingCredits } = context
  const { lat, lon } = map.network ? context.origin : context.station
  const digits = map.network ? 2 : chosen.estimated ? 4 : 5
  const position = {
    lat: `${Math.abs(lat).toFixed(digits)}° ${lat < 0 ? 'S' : 'N'}`,
    lon: `${Math.abs(lon).toFixed(digits)}° ${lon < 0 ? 'W' : 'E'}`,
  }
  const own = t(
    chosen.planned
      ? 'figure.stationPlannedAt'
      : chosen.estimated
        ? 'figure.stationEstimatedAt'
        : 'figure.stationAt',
    position,
  )
  const named =
    stations.length > 1 && chosen.name ? t('network.about', { name: chosen.name, text: own }) : own
  const credits = buildings.length > 0 ? buildingCredits : []
  const where = map.network ? t('figure.stationCount', { count: stations.length, ...position }) : named
  return [
    ...(context.uncalibrated ? [t('placement.mapUncalibrated')] : []),
    where,
    ...credits.map((credit) => t('figure.buildingCredit', { credit })),
    ...(context.terrainCredits ?? []).map((credit) => t('terrain.credit', { credit })),
  ]
}

export type DrawnStation = StationOverview & { at: Vertex }

/** The stations that a map shows: all of a network's, or else the chosen one. */
export function stationsOn(
  { network }: MapDescription,
  { origin, chosen, stations }: FigureContext,
): DrawnStation[] {
  return (network ? stations : [chosen]).flatMap((each) =>
    each.position ? { ...each, at: stationVertex({ origin, station: each.position }) } : [],
  )
}
