import type { NamedFile } from '../../../common/bridge/call'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import { COLUMN_ROLES, type Recipe } from '../../../common/stored/importing'
import type { Survey } from '../../../common/survey/Survey'
import { ImportState } from './ImportState'
import { joinLinkEnds } from './layouts/joinLinkEnds'
import { stackWideTable } from './layouts/stackWideTable'
import { withSerialTimes } from './layouts/withSerialTimes'
import { aboutFile, inFile } from './Question'
import { describeSetAside, readSurvey } from './readSurvey'
import { chooseTable, expectedNames, readTables } from './readTables'
import { withPosition } from './records/positionColumns'
import type { RecordTable } from './records/RecordTable'
import { openTrack } from './track'

export interface ImportRequest {
  file: NamedFile
  recipe: Recipe
  track?: NamedFile | null
}

export interface Imported {
  survey: Survey
  /** The recipe with all that was detected written in, so that it does not depend on detection again. */
  recipe: Recipe
}

/** Decodes a file, finds its records and their columns' roles, and checks every row. */
export function importSurvey(request: ImportRequest, progress: Progress = noProgress): Imported {
  return inFile(request.file.name, () => {
    const table = chooseTable(tablesOf(request, progress), request.recipe)
    return finishImport(examineSurvey(table, request, progress), request, progress)
  })
}

export function tablesOf({ file, recipe }: ImportRequest, progress: Progress): RecordTable[] {
  const options = {
    expectedNames: expectedNames(recipe),
    maxGapS: recipe.maxGapS,
    progress: stepOf(progress, 0, 0.4),
  }
  return readTables(file.bytes, options)
}

/** Brings a table into the one shape that the steps read: a row for each reception. */
export function examineSurvey(
  given: RecordTable,
  { recipe }: ImportRequest,
  progress: Progress,
): ImportState {
  const table = joinLinkEnds(withSerialTimes(withPosition(given, recipe), recipe), recipe)
  const wide = stackWideTable(table, recipe)
  const work = new ImportState(wide?.table ?? table, recipe, stepOf(progress, 0.45, 1))
  work.decided.stationColumns = wide?.columns ?? []
  return work
}

export function finishImport(
  work: ImportState,
  { file, recipe, track }: ImportRequest,
  progress: Progress,
): Imported {
  const survey = readSurvey(work, track ? openTrack(track, recipe, stepOf(progress, 0.4, 0.45)) : null)
  const setAside = work.tally().filter(({ reason }) => reason !== 'filtered')
  const warnings = [...work.warnings, ...setAside.map(describeSetAside)].map((text) =>
    aboutFile(file.name, text),
  )
  const columns = Object.fromEntries(
    COLUMN_ROLES.filter((role) => !work.undecided.has(role)).map((role) => [
      role,
      work.roles[role] === undefined ? null : work.name(work.roles[role]),
    ]),
  )
  return {
    survey: { ...survey, name: file.name, warnings },
    recipe: { ...recipe, ...work.decided, sheet: work.table.sheet ?? null, columns },
  }
}
