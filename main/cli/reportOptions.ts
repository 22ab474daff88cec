import type { Command } from 'commander'
import { checkRegion } from '../workbench/results/nextPlaces'
import { withRegions } from '../workbench/study/regionsFile'
import { mapsNetwork, type Study } from '../workbench/study/Study'
import { addFigureOptions, figureOptionsOf } from './figureFlags'
import { asAsked } from './networkOutput'
import {
  addPlacementOptions,
  addPlanningOptions,
  NOT_OF_NEXT,
  placementOf,
  withPlanning,
  withSource,
} from './planningFlags'
import { addStudyOptions, studyOf } from './studyOptions'
import { addValidationOptions, validationOptionsOf } from './validationFlags'

export interface ReportFlags {
  grid?: string
  sites?: string
  regions?: string
  candidates?: string
  area?: string
  for?: string
}

/** Everything that decides what a report's figures and tables hold. */
export function addReportOptions(command: Command, { needsSurvey = true } = {}): Command {
  addFigureOptions(addStudyOptions(command, { needsSurvey }))
  addPlanningOptions(command, ['margin', 'threshold', 'probability', 'sites'])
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

/** For a plan, the options that proposals and places to measure share are of the proposals. */
export async function reportStudyOf(paths: string[], flags: ReportFlags, isPlan = false): Promise<Study> {
  const [withFigures, withValidation] = [figureOptionsOf(flags), validationOptionsOf(flags)]
  const more = isPlan ? { placement: await placementOf(flags) } : {}
  const opened = await studyOf(paths, flags, { network: true, more })
  const read = await withPlanning(opened, { ...flags, ...(isPlan && NOT_OF_NEXT) })
  const whole = withSource(
    withSource(await withRegions(read, flags.regions), flags.regions),
    flags.candidates,
  )
  if (isPlan) checkRegion(whole, flags.area)
  const study = withValidation(withFigures(whole))
  return { ...study, alone: !mapsNetwork(asAsked(read, flags)) }
}
