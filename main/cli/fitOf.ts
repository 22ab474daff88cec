import type { FittedStudy } from '../workbench/model/fitStudy'
import type { Study } from '../workbench/study/Study'
import { studyOf, type StudyFlags } from './studyOptions'
import { warn, withProgress } from './terminal'

/** Reads and fits what the arguments name, with progress, and prints the warnings of both. */
export async function fitOf(paths: string[], flags: StudyFlags): Promise<FittedStudy> {
  return fitAndWarn(await studyOf(paths, flags))
}

export async function fitAndWarn(study: Study): Promise<FittedStudy> {
  const { fitStudy } = await import('../workbench/model/fitStudy')
  const fitted = withProgress('Fitting', (progress) => fitStudy(study, progress))
  warn(...fitted.model.summary.warnings)
  return fitted
}
