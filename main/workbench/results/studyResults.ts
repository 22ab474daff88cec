import type { ResultValues } from '../../../common/results/ResultValues'
import type { ResultRequest } from '../core/defineResult'
import type { Study } from '../study/Study'
import { buildingsResult, shadowedCellsResult } from './buildings'
import { cellsResult, noiseResult } from './cells'
import { deliveryResult } from './delivery'
import { findingsResult } from './findings'
import { geoSurfaceResult, surfaceResult } from './surface'
import { inspectionResult } from './model'
import { coverageResult, coveredAreaResult, networkSurfaceResult, networkValidationResult } from './network'
import { nextPlacesResult } from './nextPlaces'
import { placementResult } from './placement'
import { sitesResult } from './sites'
import { nearBuildingsResult, pathLossResult, surveyCurvesResult, validationResult } from './validation'

/** The results that need nothing but a study, by the names that layers and report parts ask for. */
export const STUDY_RESULTS: {
  [Name in keyof ResultValues]: (study: Study) => ResultRequest<ResultValues[Name]>
} = {
  cells: cellsResult,
  surface: surfaceResult,
  geoSurface: geoSurfaceResult,
  inspection: inspectionResult,
  pathLoss: pathLossResult,
  validation: validationResult,
  surveyCurves: surveyCurvesResult,
  nearBuildings: nearBuildingsResult,
  buildings: buildingsResult,
  shadowedCells: shadowedCellsResult,
  delivery: deliveryResult,
  noise: noiseResult,
  findings: findingsResult,
  network: networkSurfaceResult,
  networkValidation: networkValidationResult,
  coverage: coverageResult,
  sites: sitesResult,
  nextPlaces: nextPlacesResult,
  coveredArea: coveredAreaResult,
  proposals: placementResult,
}
