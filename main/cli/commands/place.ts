import type { Command } from 'commander'
import { userError } from '../../../common/messages/UserError'
import { freeName } from '../../../common/regions/editRegions'
import { describeBudget } from '../../../common/results/LinkBudget'
import { describeServed, type StationPlan } from '../../../common/results/StationPlan'
import { placementSettingsSchema, type PlacementSettings } from '../../../common/stored/terrain'
import { stationsFileTable, type ListedStation } from '../../../common/tables/networkTables'
import { gainsOf, placementTable } from '../../../common/tables/terrainTables'
import { placementResult } from '../../workbench/results/placement'
import { placesFile, siteNotes } from '../../workbench/results/sites'
import { readCandidates, readStationsFile } from '../../workbench/study/readSites'
import { withRegions } from '../../workbench/study/regionsFile'
import type { Study } from '../../workbench/study/Study'
import { placesRecipeOf } from '../../workbench/study/studyOptions'
import { addFlags, fieldFlags, readFlags, type Flag } from '../flags'
import { fitNetworkAndWarn } from '../networkOutput'
import { checkNotInput } from '../outputPath'
import { addPlanningOptions, placeFormatOf, withPlanning, withSource, writeOut } from '../planningFlags'
import { addStudyOptions, optionsOf, results, studyOf } from '../studyOptions'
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
  out?: string
  json?: boolean
}

export function define(command: Command): void {
  addFlags(
    addPlanningOptions(addStudyOptions(command, { needsSurvey: false }), [
      'threshold',
      'margin',
      'probability',
    ]),
    FLAGS,
  )
    .summary('propose where to put the next stations')
    .description('Print the positions that add most coverage, in order, with the gain of each.')
    .option('--regions <file>', 'the GeoJSON regions that --area names one of (default: the project’s)')
    .option('--sites <file>', 'cover these sensor sites, with lat and lon columns, and not an area')
    .option(
      '--candidates <file>',
      'choose among these: a file like that of --stations (default: roofs and high ground)',
    )
    .option(
      '--out <file>',
      'write the stations with the proposals, as csv, xlsx, geojson or kmz, for --stations',
    )
    .option('--json', 'print {shareBefore, places: [{lat, lon, share, serves, …}], …} as JSON')
    .addHelpText('after', HELP)
    .action(run)
}

async function run(paths: string[], flags: Flags): Promise<void> {
  if (flags.area !== undefined && flags.sites !== undefined) throw userError('placement.areaOrSites')
  const format = placeFormatOf(flags.out)
  const settings = readFlags(FLAGS, flags)
  if (flags.sites !== undefined) settings.serve = 'sites'
  if (flags.candidates !== undefined) {
    const { candidates, warnings } = readCandidates(
      await readStationsFile(flags.candidates),
      placesRecipeOf(optionsOf(flags)),
    )
    warn(...warnings)
    settings.candidates = candidates
  }
  // --count and --area are this command's own, and not those of "next".
  const planning = { ...flags, count: undefined, area: undefined }
  const read = await studyOf(paths, flags, { network: true, more: { placement: settings } })
  const study = await withRegions(await withPlanning(read, planning), flags.regions)
  checkNotInput(flags.out, withSource(withSource(study, flags.candidates), flags.regions))

  if (study.origin) await fitNetworkAndWarn(study)
  const placement = await results.get(placementResult(study))
  const { before, places, calibrated, basis, budget, warnings } = placement
  warn(...(study.origin ? [] : [basis]), ...warnings)
  inform(
    ...(calibrated ? [basis] : []),
    ...describeBudget(budget),
    ...(placement.serve === 'sites' ? siteNotes(study) : []),
  )
  if (format) {
    const table = stationsFileTable(stationsWith(study, placement))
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

/** The stations whose positions are known, and then the proposals, so that the file alone gives what was promised. */
function stationsWith({ stations }: Study, { places }: StationPlan): ListedStation[] {
  const listed = stations.flatMap(
    ({ name, label, station: position, estimated, planned, antenna }): ListedStation[] =>
      position && !estimated
        ? [{ name: name || freeName('Station', stations), label, position, planned, antenna }]
        : [],
  )
  for (const [rank, { name, label, lat, lon, antenna }] of places.entries()) {
    const free = freeName(name || `Proposal ${rank + 1}`, [...stations, ...listed])
    listed.push({ name: free, label, position: { lat, lon }, planned: true, antenna })
  }
  return listed
}
