import type { Command } from 'commander'
import { translator } from '../../../common/messages/translate'
import { userError } from '../../../common/messages/UserError'
import { describeBudget } from '../../../common/results/LinkBudget'
import { describeVerdict, PLACE_FORMATS } from '../../../common/results/planning'
import { fullSitesTable } from '../../../common/tables/planningTables'
import { placesFile, sitesResult } from '../../workbench/results/sites'
import { asAsked, fitNetworkAndWarn } from '../networkOutput'
import { checkNotInput, formatOf, writeOut } from '../outputPath'
import { addPlanningOptions, planningStudyOf } from '../planningFlags'
import { addStudyOptions, results } from '../studyOptions'
import { inform, printCsv, warn } from '../terminal'

const HELP = `
A site is served if, with the given probability, its link to some station has the margin both ways. The level
and the margin are of its best station. A file of sites may have the columns height, install (outdoor, indoor,
basement or pit), loss_db, power_dbm and gain_dbi. Any others are carried to the output.

Examples:
  kagemap sites my-project --sites sensors.csv > margins.csv
  kagemap sites uplinks.csv --stations gateways.csv --sites meters.xlsx --link-preset eu868 --out verdicts.xlsx`

export function define(command: Command): void {
  addPlanningOptions(addStudyOptions(command), ['sites', 'threshold', 'margin', 'probability'])
    .summary('estimate the link margin at sites')
    .description(
      'Print CSV with each site’s verdict, lowest spreading factor, RSSI, 95% interval and link margin.',
    )
    .option('--out <file>', 'write it as csv, xlsx, geojson or kmz instead')
    .addHelpText('after', HELP)
    .action(async (paths: string[], flags: { for?: string; out?: string }) => {
      const format = formatOf(flags.out, PLACE_FORMATS)
      const study = asAsked(await planningStudyOf(paths, flags, { counts: false }), flags)
      if (study.manifest.planning.sites.length === 0) throw userError('planning.needSites')
      checkNotInput(flags.out, study)
      await fitNetworkAndWarn(study)
      const estimates = await results.get(sitesResult(study))
      const table = fullSitesTable(estimates)
      warn(...estimates.warnings)
      inform(describeVerdict(estimates), table.note!, ...describeBudget(estimates.budget), ...estimates.notes)
      if (format)
        await writeOut(
          flags.out!,
          await placesFile(table, format, study.simulated, translator('en', estimates.level)),
        )
      else printCsv(table)
    })
}
