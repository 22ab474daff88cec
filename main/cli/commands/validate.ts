import type { Command } from 'commander'
import { notice } from '../../../common/messages/Notice'
import { translate, translator } from '../../../common/messages/translate'
import {
  describeValidation,
  chartedMethods,
  comparedMethods,
  failuresOf,
  USUAL_METHODS,
  type Score,
  type Unscored,
  type Validation,
} from '../../../common/results/Validation'
import { METHODS, STANDARD_MODELS } from '../../../common/stored/model'
import { csvRows } from '../../../common/tables/tableCsv'
import {
  differenceTables,
  distanceTable,
  hiddenCellsTable,
  leaveOneOutTable,
  taskTables,
  validationTable,
} from '../../../common/tables/validationTables'
import { writeAtomically } from '../../runtime/files'
import { describeAssumedLink } from '../../workbench/exporting/describeRemedies'
import { validationResult } from '../../workbench/results/validation'
import { badFlag } from '../flags'
import { JUDGED_LINK, neverUses } from '../idleFlags'
import { checkNotInput, formatOf } from '../outputPath'
import { addStudyOptions, results, studyOf } from '../studyOptions'
import { printJson, printTables, printText, warn } from '../terminal'
import { addValidationOptions, parseNames, validationOptionsOf } from '../validationFlags'

const HELP = `
The methods are trend (path loss alone), nearest, idw (inverse distance), idw-residual (the same of the trend's
residuals), thesis, auto and the standard models. With -offset after its name, a model is moved to fit the survey.
${STANDARD_MODELS.join(', ').replaceAll(/(.{1,105})(?: |$)/g, '  $1\n')}
Each is fitted afresh in every fold, with the model options given, and scored on the hidden cells that hold 3
packets or more. bias is the mean of estimate less measurement. coverage95 is the share of cells within 1.96 sd
of their estimate, from 0 to 1. versusAuto is the 95% interval of a method's RMSE less auto's: with 0 in it, they tie.
Two harder tasks follow: gaps hides blocks 3.3 times as wide, and shortWalk learns from one fold alone.

Examples:
  kagemap validate my-project
  kagemap validate walk.csv --station 34.7446,136.5241 --block 100 --json
  kagemap validate my-project --methods idw-residual,hata-urban,hata-urban-offset,auto --out hidden.csv`

interface Flags {
  methods?: string
  standardModels?: string
  out?: string
  json?: boolean
}

export function define(command: Command): void {
  addValidationOptions(neverUses(addStudyOptions(command), [...JUDGED_LINK, '--method']))
    .summary('compare the methods by block cross-validation')
    .description('Hide the survey block by block in five folds, and score each method on what was hidden.')
    .option('--methods <names>', `all, or names parted by commas (default: ${USUAL_METHODS.join(',')})`)
    .option('--out <file>', 'write every hidden cell with each method’s estimate, as .csv')
    .option('--json', 'print {results: [{method, rmse, bias, coverage95, …}], tasks, …} as JSON')
    .addHelpText('after', HELP)
    .action(run)
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const withBlocks = validationOptionsOf(flags)
  const named = flags.methods === undefined ? null : parseNames(METHODS, '--methods', flags.methods)
  if (named?.length === 0)
    throw badFlag('--methods', flags.methods!, notice('flag.choice', { choices: METHODS.join(', ') }))
  formatOf(flags.out, ['csv'])
  const study = withBlocks(await studyOf(paths, flags))
  checkNotInput(flags.out, study)
  const chosen =
    flags.standardModels === undefined ? [] : comparedMethods(study.manifest.validation.standardModels)
  const methods = [...new Set([...(named ?? (chosen.length > 0 ? [] : USUAL_METHODS)), ...chosen])]
  const validation = await results.get(validationResult(study, methods))
  if (flags.out) await writeAtomically(flags.out, csvRows(hiddenCellsTable(validation), translator('en')))
  warn(...validation.warnings, ...failuresOf(validation))
  if (methods.some((method) => STANDARD_MODELS.some((model) => model === method)))
    warn(...describeAssumedLink(study))
  if (flags.json) return printJson(asJson(validation))

  printTables(
    validationTable(validation),
    ...differenceTables(validation),
    ...taskTables(validation),
    leaveOneOutTable(validation),
    distanceTable(
      validation,
      chartedMethods(validation).map(({ method }) => method),
    ),
  )
  console.log()
  printText(...describeValidation(validation))
}

function asJson(validation: Validation) {
  const { blockM, folds, cells } = validation
  const unscored = ({ method, failure }: Unscored) => ({
    method,
    failure: translate(failure, 'cli'),
    rmse: null,
    bias: null,
    coverage95: null,
    rmseInterval: null,
    versusAuto: null,
    tiesBest: false,
  })
  const scored = ({
    method,
    failure,
    rmse,
    bias,
    coverage95,
    rmseInterval,
    versusAuto,
    tiesBest,
  }: Score) => ({ method, failure, rmse, bias, coverage95, rmseInterval, versusAuto, tiesBest })
  return {
    block: blockM,
    folds,
    cells: cells.rssi.length,
    results: validation.results.map((result) => {
      if (result.failure) return { ...unscored(result), outsideRange: [], byDistance: [], leaveOneOut: null }
      const { byDistance, leaveOneOut, outsideRange } = result
      return {
        ...scored(result),
        outsideRange,
        byDistance: byDistance.map(({ meanM, ...band }) => ({ distance: meanM, ...band })),
        leaveOneOut: leaveOneOut && { ...leaveOneOut, optimistic: true },
      }
    }),
    tasks: validation.tasks.map(({ task, blockM: block, results: own }) => ({
      task,
      block,
      results: own.map((result) => (result.failure ? unscored(result) : scored(result))),
    })),
  }
}
