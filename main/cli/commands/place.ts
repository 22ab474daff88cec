import type { Command } from 'commander'
import { userError } from '../../../common/messages/UserError'
import { describeBudget } from '../../../common/results/LinkBudget'
import { placementSettingsSchema, type PlacementSettings } from '../../../common/stored/terrain'
import { gainsOf, placementTable } from '../../../common/tables/terrainTables'
import { placementResult } from '../../workbench/results/placement'
import { readImportFile } from '../../workbench/study/importFiles'
import { readCandidates } from '../../workbench/study/readSites'
import { withRegions } from '../../workbench/study/regionsFile'
import { placesRecipeOf } from '../../workbench/study/studyOptions'
import { addFlags, fieldFlags, readFlags, type Flag } from '../flags'
import { fitNetworkAndWarn } from '../networkOutput'
import { addPlanningOptions, withPlanning } from '../planningFlags'
import { addStudyOptions, optionsOf, results, studyOf } from '../studyOptions'
import { inform, printJson, printTables, warn } from '../terminal'

const HELP = `
Each proposal allows for the existing stations, the planned ones and the proposals before it. A share is the part
of the area, or of the sites, whose level at some station is above its threshold with the given
probability. With no survey, the area lies within --radius of the stations, and the result is uncalibrated.

Examples:
  kagemap place my-project --count 3
  kagemap place uplinks.csv --terrain dem.tif --sites sensors.csv --candidates roofs.csv --json
  kagemap place --stations first.csv --terrain N34E136.hgt --radius 5000 --tx-power 13 --sf 10`

const field = fieldFlags(placementSettingsSchema)
const FLAGS: Flag<PlacementSettings>[] = [
  field('count', '--count <n>', 'how many stations to propose'),
  field(
    'mastM',
    '--mast <metres>',
    'of a new antenna above its roof or ground (default: 3 on a roof, or else 10)',
  ),
  {
    usage: '--area <region>',
    help: 'the region to cover (default: the survey’s outline)',
    read: (region) => ({ region, serve: 'area' }),
  },
]

interface Flags {
  count?: string
  area?: string
  sites?: string
  candidates?: string
  regions?: string
  json?: boolean
}

export function define(command: Command): void {
  addFlags(addPlanningOptions(addStudyOptions(command), ['threshold', 'margin', 'probability']), FLAGS)
    .summary('propose where to put the next stations')
    .description('Print the positions that add most coverage, in order, with the gain of each.')
    .option('--regions <file>', 'the GeoJSON regions that --area names one of (default: the project’s)')
    .option('--sites <file>', 'cover these sensor sites, with lat and lon columns, and not an area')
    .option(
      '--candidates <file>',
      'choose among these: CSV station,lat,lon[,height] (default: roofs and high ground)',
    )
    .option('--json', 'print {shareBefore, places: [{lat, lon, share, …}], …} as JSON')
    .addHelpText('after', HELP)
    .action(run)
}

async function run(paths: string[], flags: Flags): Promise<void> {
  if (flags.area !== undefined && flags.sites !== undefined) throw userError('placement.areaOrSites')
  const settings = readFlags(FLAGS, flags)
  if (flags.sites !== undefined) settings.serve = 'sites'
  if (flags.candidates !== undefined) {
    const { candidates, warnings } = readCandidates(
      await readImportFile(flags.candidates),
      placesRecipeOf(optionsOf(flags)),
    )
    warn(...warnings)
    settings.candidates = candidates
  }
  // --count and --area are this command's own, and not those of "next".
  const planning = { ...flags, count: undefined, area: undefined }
  const read = await studyOf(paths, flags, { network: true, more: { placement: settings } })
  const study = await withRegions(await withPlanning(read, planning), flags.regions)

  await fitNetworkAndWarn(study)
  const placement = await results.get(placementResult(study))
  const { before, places, calibrated, basis, budget, warnings } = placement
  warn(...warnings)
  inform(...(calibrated ? [basis] : []), ...describeBudget(budget))
  if (!flags.json) return printTables(placementTable(placement))
  const gains = gainsOf(placement)
  printJson({
    shareBefore: before.share,
    expectedShareBefore: before.expectedShare,
    places: places.map(({ lat, lon, share, expectedShare, heightM, name }, rank) => ({
      lat,
      lon,
      share,
      gain: gains[rank],
      expectedShare,
      heightM,
      name,
    })),
    calibrated,
    thresholdDbm: budget.thresholdDbm,
    probability: placement.confidence,
  })
}
