import type { Command } from 'commander'
import { userError } from '../../../common/messages/UserError'
import { describeBudget } from '../../../common/results/LinkBudget'
import { sitesTable } from '../../../common/tables/planningTables'
import { sitesResult } from '../../workbench/results/sites'
import { asAsked, fitNetworkAndWarn } from '../networkOutput'
import { addPlanningOptions, withPlanning } from '../planningFlags'
import { addStudyOptions, results, studyOf } from '../studyOptions'
import { inform, printCsv, warn } from '../terminal'

const HELP = `
The figures are of each site’s best station. The probability is that the level at any station is above its
threshold, and the last columns name the best and the second with their chances of hearing one packet.

Example:
  kagemap sites my-project --sites sensors.csv > margins.csv`

export function define(command: Command): void {
  addPlanningOptions(addStudyOptions(command), ['sites', 'threshold', 'margin'])
    .summary('estimate the link margin at candidate sites')
    .description('Print CSV with the RSSI, its 95% interval and the link margin at each candidate site.')
    .addHelpText('after', HELP)
    .action(async (paths: string[], flags: { for?: string }) => {
      const study = asAsked(await withPlanning(await studyOf(paths, flags, { network: true }), flags), flags)
      if (study.manifest.planning.sites.length === 0) throw userError('planning.needSites')
      await fitNetworkAndWarn(study)
      const estimates = await results.get(sitesResult(study))
      const table = sitesTable(estimates, true)
      warn(...estimates.warnings)
      inform(table.note!, ...describeBudget(estimates.budget))
      printCsv(table)
    })
}
