import type { Command } from 'commander'
import { userError } from '../../../common/messages/UserError'
import { describeBudget } from '../../../common/results/LinkBudget'
import { PLACE_FORMATS } from '../../../common/results/planning'
import { describeServed } from '../../../common/results/StationPlan'
import { stationsFileTable } from '../../../common/tables/networkTables'
import { gainsOf, placementTable } from '../../../common/tables/terrainTables'
import { placementResult } from '../../workbench/results/placement'
import { placesFile, siteNotes } from '../../workbench/results/sites'
import { stationOverviews } from '../../workbench/study/Study'
import { neverUses, warnIdleRegions } from '../idleFlags'
import { fitNetworkAndWarn } from '../networkOutput'
import { checkNotInput, formatOf, writeOut } from '../outputPath'
import { addPlacementOptions, addPlanningOptions, OF_COVERAGE, planningStudyOf } from '../planningFlags'
import { addStudyOptions, results } from '../studyOptions'
import { inform, printJson, printTables, printText, warn } from '../terminal'

const HELP = `
Each proposal allows for the existing stations, the planned ones and the proposals before it. A share is the part
of the area, or of the sites, whose level at some station is above its threshold with the given
probability. With no survey, the area lies within --radius of the stations, and the result is uncalibrated.
With --sites, --area or --candidates it needs no first station.

Examples:
  kagemap place my-project --count 3
  kagemap place uplinks.csv --terrain dem.tif --sites sensors.csv --candidates roofs.csv --json
  kagemap place --stations first.csv --terrain N34E136.hgt --radius 5000 --tx-power 13 --sf 10
  kagemap place --sites meters.csv --link-preset eu868 --count 2 --out gateways.csv`

interface Flags {
  area?: string
  sites?: string
  out?: string
  json?: boolean
}

export function define(command: Command): void {
  addPlacementOptions(
    addPlanningOptions(
      neverUses(addStudyOptions(command, { needsSurvey: false }), ['--payload']),
      OF_COVERAGE,
    ),
  )
    .summary('propose where to put the next stations')
    .description('Print the positions that add most coverage, in order, with the gain of each.')
    .option('--regions <file>', 'the GeoJSON regions that --area names one of (default: the project’s)')
    .option('--sites <file>', 'cover these sensor sites, with lat and lon columns, and not an area')

    .option(
      '--out <file>',
      'write the stations with the proposals, as csv, xlsx, geojson or kmz, for --stations',
    )
    .option('--json', 'print {shareBefore, places: [{lat, lon, share, serves, …}], …} as JSON')
    .addHelpText('after', HELP)
    .action(run)
}

async function run(paths: string[], flags: Flags, command: Command): Promise<void> {
  warnIdleRegions(command)
  if (flags.area !== undefined && flags.sites !== undefined) throw userError('placement.areaOrSites')
  const format = formatOf(flags.out, PLACE_FORMATS)
  const study = await planningStudyOf(paths, flags, { proposes: true, counts: flags.sites === undefined })
  checkNotInput(flags.out, study)

  if (study.origin) await fitNetworkAndWarn(study)
  const placement = await results.get(placementResult(study, true))
  const { before, places, calibrated, basis, budget, warnings } = placement
  warn(...(study.origin ? [] : [basis]), ...warnings)
  inform(
    ...(calibrated ? [basis] : []),
    ...describeBudget(budget),
    ...(placement.serve === 'sites' ? siteNotes(study) : []),
  )
  if (format) {
    const table = stationsFileTable(stationOverviews(study), places)
    await writeOut(flags.out!, await placesFile(table, format, study.simulated))
  }
  if (!flags.json) {
    printText(...describeServed(placement))
    return printTables(placementTable(placement))
  }
  inform(...describeServed(placement))
  const gains = gainsOf(placement)
  printJson({
    shareBefore: before.share,
    expectedShareBefore: before.expectedShare,
    places: places.map(({ lat, lon, share, expectedShare, heightM, name, serves }, rank) => ({
      lat,
      lon,
      share,
      gain: gains[rank],
      expectedShare,
      heightM,
      name,
      serves,
    })),
    calibrated,
    thresholdDbm: budget.thresholdDbm,
    probability: placement.confidence,
  })
}
