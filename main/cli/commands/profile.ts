import type { Command } from 'commander'
import { FIGURE_FORMATS } from '../../../common/bridge/exporting'
import { distanceM } from '../../../common/geo/LocalFrame'
import { quotedList } from '../../../common/messages/quoting'
import { userError } from '../../../common/messages/UserError'
import { describeEnds, describePath } from '../../../common/results/LinkProfile'
import { linkBudgetTable } from '../../../common/tables/terrainTables'
import { linkProfileResult, profileFigureResult, studyForSite } from '../../workbench/results/linkProfile'
import { addFigureOptions, figureOptionsOf } from '../figureFlags'
import { neverUses, warnIdleFigureFlags, withoutFlags } from '../idleFlags'
import { asAsked, budgetRemarks } from '../networkOutput'
import { checkNotInput, formatOf, writeOut } from '../outputPath'
import { addPlanningOptions, planningStudyOf } from '../planningFlags'
import { parseStation } from '../study/modelFlags'
import { addStudyOptions, results } from '../studyOptions'
import { inform, printJson, printTables, printText, warn } from '../terminal'

/** The path needs only the pixels beside it. */
const MARGIN_M = 200

/** A place this near a site is that site. */
const SAME_PLACE_M = 0.5

const MAP_FLAGS = /^--(no-)?(grid|ticks|contours|basemap|tiles|crop)$/

const HELP = `
The station is at --from. Its antenna is 10 m high, or 3 m above its roof, unless --station-height says
otherwise. With a survey in place of --from, the budget ends in the kriged level; without, it is uncalibrated.
Of several stations it takes the best for that place, unless --for names one.

Examples:
  kagemap profile --from 34.7446,136.5241 --to 34.76,136.49 --terrain N34E136.hgt --json
  kagemap profile my-project --to 34.7460,136.5262 --out profile.pdf
  kagemap profile my-project --sites meters.csv --site "Meter 12"`

interface Flags {
  from?: string
  to?: string
  site?: string
  for?: string
  out?: string
  json?: boolean
  grid?: string
}

export function define(command: Command): void {
  withoutFlags(
    addFigureOptions(
      addPlanningOptions(neverUses(addStudyOptions(command, { needsSurvey: false }), ['--payload']), [
        'sites',
      ]),
    ),
    MAP_FLAGS,
  )
    .summary('show the path and the link budget to one place')
    .description(
      'Print the free-space and diffraction losses of one path, and its budget down to the margin.',
    )
    .option('--from <lat,lon>', 'where the station is, for a path without a survey')
    .option('--to <lat,lon>', 'the other end')
    .option('--site <name>', 'or else one of the sites, with its own device')
    .option('--out <file>', 'draw it, as svg, pdf or png')
    .option('--json', 'print {distance, freeSpaceDb, diffractionDb, …} as JSON, in metres and dB')
    .addHelpText('after', HELP)
    .action(run)
}

async function run(paths: string[], flags: Flags, command: Command): Promise<void> {
  if ((flags.to === undefined) === (flags.site === undefined)) throw userError('path.toOrSite')
  const place = flags.to === undefined ? null : parseStation(flags.to, '--to')
  const from = flags.from === undefined ? null : parseStation(flags.from, '--from')
  if (from && paths.length > 0) throw userError('path.fromWithSurvey')
  const format = formatOf(flags.out, FIGURE_FORMATS)
  warnIdleFigureFlags(command, flags.out)
  const withFigures = figureOptionsOf(flags)
  const more = {
    ...(from && { station: from }),
    ...(place && { terrainReach: { places: [place], marginM: from ? MARGIN_M : undefined } }),
  }
  const whole = asAsked(withFigures(await planningStudyOf(paths, flags, { more, counts: false })), flags)
  if (!whole.origin) throw userError('path.needsFrom')
  const { sites } = whole.manifest.planning
  const to = place
    ? (sites.find((site) => distanceM(site, place) < SAME_PLACE_M) ?? place)
    : sites.find(({ name }) => name === flags.site)
  if (!to)
    throw userError('path.noSuchSite', {
      name: flags.site!,
      names: quotedList(sites.map(({ name }) => name)) || '–',
    })
  const study = await studyForSite(whole, to, (request) => results.get(request))
  if (!study.station) throw userError('path.needsFrom')
  checkNotInput(flags.out, study)

  const profile = await results.get(linkProfileResult(study, to))
  warn(...profile.doubts)
  inform(...(await budgetRemarks(study)))
  if (format) {
    const figure = await results.get(profileFigureResult(study, to, format, study.manifest.exporting))
    await writeOut(flags.out!, figure)
  }
  if (!flags.json) {
    printText(describeEnds(profile), ...describePath(profile))
    console.log()
    return printTables(linkBudgetTable(profile))
  }
  const {
    distanceM: distance,
    freeSpaceDb,
    diffractionDb,
    sight,
    frequencyMhz,
    stationHeightM,
    receiverHeightM,
  } = profile
  const { calibrated, device, correctionDb, shadowingDb, level, sd, sensitivity } = profile
  printJson({
    distance,
    freeSpaceDb,
    diffractionDb,
    sight,
    frequencyMhz,
    stationHeightM,
    receiverHeightM,
    calibrated,
    station: profile.station.name,
    powerDbm: device.powerDbm,
    deviceDb: device.gainDb - device.lossDb,
    entryLossDb: device.entry.meanDb,
    stationDb: profile.stationDb,
    beamDb: profile.beamDb,
    heightDb: profile.heightDb,
    correctionDb,
    shadowingDb,
    level,
    sd,
    marginDb: level - sensitivity,
    downlinkMarginDb: profile.downlinkMarginDb,
  })
}
