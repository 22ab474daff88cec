import type { BuildingResults } from './BuildingResults'
import type { MappedCells, ShadowedCells } from './Cells'
import type { Coverage } from './Coverage'
import type { Delivery } from './Delivery'
import type { Finding } from './Finding'
import type { Inspection } from './Inspection'
import type { CoveredArea, NetworkSurface, NetworkValidation } from './Network'
import type { PathLoss } from './PathLoss'
import type { NextPlaces, SiteEstimates } from './planning'
import type { StationPlan } from './StationPlan'
import type { GeoSurface, Surface } from './Surface'
import type { NearBuildings, SurveyCurve } from './SurveyErrors'
import type { Validation } from './Validation'

/** The results that the window keeps current as the project changes. Each is a topic of the bridge. */
export interface LiveResults {
  cells: MappedCells
  /** In the window it comes coarse before fine, and the estimate before its standard deviation. */
  surface: Surface
  delivery: Delivery
  noise: MappedCells
  findings: Finding[]
  shadowedCells: ShadowedCells
  /** In the window a draft comes first. */
  network: NetworkSurface
  coverage: Coverage
  sites: SiteEstimates
  nextPlaces: NextPlaces
}

/** The results that need nothing but a study. `main/workbench/results` defines each. */
export interface ResultValues extends LiveResults {
  geoSurface: GeoSurface
  inspection: Inspection
  pathLoss: PathLoss
  validation: Validation
  surveyCurves: SurveyCurve[]
  nearBuildings: NearBuildings
  buildings: BuildingResults
  networkValidation: NetworkValidation
  coveredArea: CoveredArea
  /** For the sites if there are any, and else for the area. */
  proposals: StationPlan
}
