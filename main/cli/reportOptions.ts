import type { Command } from 'commander'
import { mapsNetwork, type Study } from '../workbench/study/Study'
import { addFigureOptions, figureOptionsOf } from './figureFlags'
import { asAsked } from './networkOutput'
import { addPlacementOptions, addPlanningOptions, OF_COVERAGE, planningStudyOf } from './planningFlags'
import { addStudyOptions } from './studyOptions'
import { addValidationOptions, validationOptionsOf } from './validationFlags'

export interface ReportFlags {
  grid?: string
  sites?: string
  regions?: string
  candidates?: string
  for?: string
}

/** Everything that decides what a report's figures and tables hold. */
export function addReportOptions(command: Command, { needsSurvey = true } = {}): Command {
  addFigureOptions(addStudyOptions(command, { needsSurvey }))
  addPlanningOptions(command, [...OF_COVERAGE, 'sites'])
    .option(
      '--count <n>',
      'how many places to measure next (default: 5); in a plan, stations to propose (default: 3)',
    )
    .option('--area <region>', 'the region that those places should improve; in a plan, the one to cover')
  return addValidationOptions(addPlacementOptions(command)).option(
    '--regions <file>',
    'the regions of an experiment, as GeoJSON (default: those of the project)',
  )
}

export async function reportStudyOf(paths: string[], flags: ReportFlags, isPlan = false): Promise<Study> {
  const [withFigures, withValidation] = [figureOptionsOf(flags), validationOptionsOf(flags)]
  const read = await planningStudyOf(paths, flags, { proposes: isPlan })
  const study = withValidation(withFigures(read))
  return { ...study, alone: !mapsNetwork(asAsked(read, flags)) }
}
