import type { Command } from 'commander'
import { withRegions } from '../workbench/study/regionsFile'
import { mapsNetwork, type Study } from '../workbench/study/Study'
import { addFigureOptions, figureOptionsOf } from './figureFlags'
import { asAsked } from './networkOutput'
import { addPlanningOptions, withPlanning } from './planningFlags'
import { addStudyOptions, studyOf } from './studyOptions'
import { addValidationOptions, validationOptionsOf } from './validationFlags'

export interface ReportFlags {
  grid?: string
  sites?: string
  regions?: string
  for?: string
}

/** Everything that decides what a report's figures and tables hold. */
export function addReportOptions(command: Command, { needsSurvey = true } = {}): Command {
  return addValidationOptions(
    addPlanningOptions(addFigureOptions(addStudyOptions(command, { needsSurvey }))),
  ).option('--regions <file>', 'the regions of an experiment, as GeoJSON (default: those of the project)')
}

export async function reportStudyOf(paths: string[], flags: ReportFlags): Promise<Study> {
  const [withFigures, withValidation] = [figureOptionsOf(flags), validationOptionsOf(flags)]
  const read = await withPlanning(await studyOf(paths, flags, { network: true }), flags)
  const study = withValidation(withFigures(await withRegions(read, flags.regions)))
  return { ...study, alone: !mapsNetwork(asAsked(read, flags)) }
}
