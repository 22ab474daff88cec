import type { Experiment } from '../../../common/stored/experiments'
import { buildingParts } from '../planning/buildingParts'
import { planParts } from '../planning/planParts'
import type { Study } from '../study/Study'
import { validationPart } from '../validation/validationPart'
import { experimentParts } from './parts/experimentParts'
import { mapsPart } from './parts/mapsPart'
import { modelPart } from './parts/modelPart'
import type { ReportPart } from './ReportPart'

/** The parts of a study's report, in order. */
export function reportParts(study: Study, experiments: Experiment[]): ReportPart[] {
  return [
    mapsPart,
    modelPart,
    ...experiments.flatMap((experiment) => experimentParts(experiment, experiments.length > 1)),
    validationPart,
    ...buildingParts,
    ...planParts,
  ].filter(({ appliesTo }) => appliesTo?.(study) ?? true)
}
