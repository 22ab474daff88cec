import type { Command } from 'commander'
import { notice, type Notice } from '../../../common/messages/Notice'
import type { ExperimentResult } from '../../../common/results/ExperimentResult'
import { experimentSchema } from '../../../common/stored/experiments'
import {
  experimentIntervalTables,
  experimentTable,
  learningCurveTable,
} from '../../../common/tables/experimentTable'
import { experimentResult, learningCurveResult } from '../../workbench/results/experiment'
import { chooseExperiment, withRegions } from '../../workbench/study/regionsFile'
import { experimentJson } from '../experimentJson'
import { parseGiven } from '../flags'
import { JUDGED_LINK, neverUses, warnIdle, without } from '../idleFlags'
import { addStudyOptions, results, studyOf } from '../studyOptions'
import { printJson, printTables, warn } from '../terminal'

const HELP = `
A regions file is GeoJSON. Each feature has a "name", and a "role" of "observation" or "evaluation". A union
has no geometry and lists its members: "union": ["C1", "C2"]. A project needs no file: it runs its own regions.

Examples:
  kagemap experiment my-project --method thesis --min-packets 10
  kagemap experiment walk.csv --station 34.7446,136.5241 --regions regions.geojson --learning-curve --json`

interface Flags {
  regions?: string
  experiment?: string
  learningCurve?: boolean
  seed?: string
  json?: boolean
}

export function define(command: Command): void {
  neverUses(addStudyOptions(command), JUDGED_LINK)
    .summary('predict a hidden area from each observation region')
    .description(
      'Hide the evaluation area, fit each observation region alone, and score its estimates of the hidden cells.',
    )
    .option('--regions <file>', 'the regions, as GeoJSON (default: those of the project)')
    .option('--experiment <name>', 'which one, of a project that holds several')
    .option('--learning-curve', 'add the error against the number of observations and against their distance')
    .option('--seed <n>', 'of the learning curve’s draws (default: the project’s, or 1)')
    .option('--json', 'print {evaluation, results, …} as JSON')
    .addHelpText('after', HELP)
    .action(run)
}

async function run(paths: string[], flags: Flags, command: Command): Promise<void> {
  const seed = parseGiven(experimentSchema.shape.seed, '--seed', flags.seed)
  if (!flags.learningCurve) warnIdle(command, ['--seed'], without('--learning-curve'))
  const study = await withRegions(await studyOf(paths, flags), flags.regions)
  const stored = chooseExperiment(study, flags.experiment)
  const experiment = { ...stored, seed: seed ?? stored.seed }

  const result = await results.get(experimentResult(study, experiment))
  warn(...warningsOf(result))
  const learningCurve = flags.learningCurve && (await results.get(learningCurveResult(study, experiment)))
  if (flags.json) return printJson({ ...experimentJson(result, stored.name), learningCurve })
  printTables(
    experimentTable(result, stored.name),
    ...experimentIntervalTables(result),
    ...(learningCurve ? [learningCurveTable(learningCurve)] : []),
  )
}

function warningsOf(result: ExperimentResult): Notice[] {
  return result.results.flatMap((row) =>
    (row.failure ? [row.failure] : row.summary.warnings).map((text) =>
      notice('experiments.aboutRegion', { name: row.region, text }),
    ),
  )
}
