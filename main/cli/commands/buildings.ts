import type { Command } from 'commander'
import { translate } from '../../../common/messages/translate'
import { BUILDING_REGIONS, type BuildingResult } from '../../../common/results/BuildingResults'
import { buildingDifferenceTables, buildingsTable, wallTable } from '../../../common/tables/buildingTables'
import { buildingsResult } from '../../workbench/results/buildings'
import { JUDGED_LINK, neverUses } from '../idleFlags'
import { addStudyOptions, results, studyOf } from '../studyOptions'
import { printJson, printTables } from '../terminal'

const HELP = `
Example:
  kagemap buildings walk.csv --station 34.7446,136.5241 --buildings campus.osm --method thesis`

export function define(command: Command): void {
  neverUses(addStudyOptions(command), JUDGED_LINK)
    .summary('repeat the experiment behind every building')
    .description(
      'Hide the area behind each building, and predict it from the shadowed, the clear and both regions.',
    )
    .option('--json', 'print {buildings, skipped, byWall, differences} as JSON')
    .addHelpText('after', HELP)
    .action(async (paths: string[], flags: { json?: boolean }) => {
      const study = await studyOf(paths, flags)
      const outcome = await results.get(buildingsResult(study))
      const { buildings, skipped, byWall, differences } = outcome
      if (flags.json) printJson({ buildings: buildings.map(buildingJson), skipped, byWall, differences })
      else printTables(buildingsTable(outcome), wallTable(outcome), ...buildingDifferenceTables(outcome))
    })
}

function buildingJson({ id, name, hidden, regions }: BuildingResult) {
  const rows = BUILDING_REGIONS.map((region) => {
    const result = regions[region]
    const { cells } = result
    if (result.failure)
      return {
        region,
        cells,
        rmse: null,
        rmseInterval: null,
        rmspe: null,
        reason: translate(result.failure, 'cli'),
      }
    const { rmse, rmseInterval, rmspe, bias, mae, trendRmse, meanNearestM } = result
    return { region, cells, rmse, rmseInterval, rmspe, bias, mae, trendRmse, meanNearestM }
  })
  return { id, name, hiddenCells: hidden.rssi.length, results: rows }
}
