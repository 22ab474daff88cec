import type { Command } from 'commander'
import { notice } from '../../../common/messages/Notice'
import { translate } from '../../../common/messages/translate'
import { describeModel, type ModelSummary } from '../../../common/results/ModelSummary'
import { describeTrendFit } from '../../../common/results/PathLoss'
import { describeRangeTest } from '../../../common/survey/RangeTest'
import { summaryResult } from '../../workbench/results/model'
import { pathLossResult } from '../../workbench/results/validation'
import { JUDGED_LINK, neverUses } from '../idleFlags'
import { addStudyOptions, fitAndWarn, optionsOf, results, studyOf } from '../studyOptions'
import { printJson, printText, warn } from '../terminal'

const HELP = `
The sill is the partial sill, and the range follows gstat's convention. A table of distances and
levels, with no positions, gives the trend alone.
In the JSON's trend, sigma is the spread of the cells about it in dB, r2 the share of their variance that it
explains, and etaError the standard error of eta, allowing for correlated residuals.

Examples:
  kagemap fit walk.csv --station 34.7446,136.5241
  kagemap fit walk.csv --station 34.7446,136.5241 --method thesis --min-packets 10 --json`

export function define(command: Command): void {
  neverUses(addStudyOptions(command), JUDGED_LINK)
    .summary('fit the path-loss trend and the variogram')
    .description(
      'Average the packets in cells, then fit the path-loss trend and the variogram of what is left.',
    )
    .option('--json', 'print {packets, cells, trend, variogram, …} as JSON')
    .addHelpText('after', HELP)
    .action(async (paths: string[], flags: { json?: boolean }) => {
      const study = await studyOf(paths, flags).catch((refusal: unknown) =>
        fitDistances(refusal, paths, flags),
      )
      if (!study) return
      const summary = await fitAndWarn(study)
      const { trend } = await results.get(pathLossResult(study))
      const { level, station, estimated, manifest } = study
      if (flags.json)
        printJson({
          ...asJson(await results.get(summaryResult(study))),
          trend,
          level,
          station: { ...station, estimated },
          cell: manifest.model.cellM,
        })
      else
        printText(
          ...(level === 'rssi' ? [] : [notice('check.levelLine', { level: notice(`level.${level}`) })]),
          ...describeModel(summary),
          describeTrendFit(trend),
        )
    })
}

async function fitDistances(refusal: unknown, paths: string[], flags: { json?: boolean }): Promise<void> {
  const { loadRangeTest } = await import('../../workbench/study/loadRangeTest')
  const test = await loadRangeTest(refusal, paths, optionsOf(flags))
  warn(...test.warnings)
  if (!flags.json) return printText(describeRangeTest(test))
  const warnings = test.warnings.map((warning) => translate(warning, 'cli'))
  printJson({
    packets: test.readings.rssi.length,
    distances: test.means.rssi.length,
    trend: test.trend,
    warnings,
  })
}

function asJson({ explanation, warnings, ...figures }: ModelSummary) {
  return {
    ...figures,
    explanation: explanation && translate(explanation, 'cli'),
    warnings: warnings.map((warning) => translate(warning, 'cli')),
  }
}
