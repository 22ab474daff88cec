import type { Command } from 'commander'
import { translate } from '../../../common/messages/translate'
import {
  describeValidation,
  failuresOf,
  type Unscored,
  type Validation,
} from '../../../common/results/Validation'
import {
  distanceTable,
  leaveOneOutTable,
  taskTables,
  validationTable,
} from '../../../common/tables/validationTables'
import { validationResult } from '../../workbench/results/validation'
import { addStudyOptions, results, studyOf } from '../studyOptions'
import { printJson, printTables, printText, warn } from '../terminal'
import { addValidationOptions, validationOptionsOf } from '../validationFlags'

const HELP = `
The methods are trend (path loss alone), idw (inverse distance), thesis and auto. Each is fitted afresh in every
fold, with the model options given, and scored on the hidden cells that hold 3 packets or more. bias is the mean
of estimate less measurement. coverage95 is the share of cells within 1.96 sd of their estimate, from 0 to 1.
Two harder tasks follow: gaps hides blocks 3.3 times as wide, and shortWalk learns from one fold alone.

Examples:
  kagemap validate my-project
  kagemap validate walk.csv --station 34.7446,136.5241 --block 100 --json`

interface Flags {
  json?: boolean
}

export function define(command: Command): void {
  addValidationOptions(addStudyOptions(command))
    .summary('compare the methods by block cross-validation')
    .description('Hide the survey block by block in five folds, and score each method on what was hidden.')
    .option('--json', 'print {results: [{method, rmse, bias, coverage95, …}], tasks, …} as JSON')
    .addHelpText('after', HELP)
    .action(run)
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const withBlocks = validationOptionsOf(flags)
  const validation = await results.get(validationResult(withBlocks(await studyOf(paths, flags))))
  warn(...validation.warnings, ...failuresOf(validation))
  if (flags.json) return printJson(asJson(validation))

  printTables(
    validationTable(validation),
    ...taskTables(validation),
    leaveOneOutTable(validation),
    distanceTable(validation),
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
  })
  return {
    block: blockM,
    folds,
    cells: cells.rssi.length,
    results: validation.results.map((result) => {
      if (result.failure) return { ...unscored(result), byDistance: [], leaveOneOut: null }
      const { method, rmse, bias, coverage95, byDistance, leaveOneOut } = result
      return {
        method,
        rmse,
        bias,
        coverage95,
        byDistance: byDistance.map(({ meanM, ...band }) => ({ distance: meanM, ...band })),
        leaveOneOut: leaveOneOut && { ...leaveOneOut, optimistic: true },
        failure: null,
      }
    }),
    tasks: validation.tasks.map(({ task, blockM: block, results: own }) => ({
      task,
      block,
      results: own.map((result) => (result.failure ? unscored(result) : result)),
    })),
  }
}
