import { join, resolve } from 'node:path'
import type { Command } from 'commander'
import { notice } from '../../../common/messages/Notice'
import { reportCommand } from '../../workbench/exporting/exportReport'
import { withRegions } from '../../workbench/study/regionsFile'
import { mapsNetwork } from '../../workbench/study/Study'
import { addFigureOptions, figureOptionsOf } from '../figureFlags'
import { asAsked, fitNetworkAndWarn } from '../networkOutput'
import { addPlanningOptions, withPlanning } from '../planningFlags'
import { addStudyOptions, fitAndWarn, results, studyOf } from '../studyOptions'
import { inform, showProgress, warn } from '../terminal'

const HELP = `
The folder gets figures/ (SVG, PDF, PNG), tables/ (CSV, xlsx, LaTeX, Markdown), data/ (the surface for a GIS)
and index.html, which shows them with the method, the checksums of the input and the command that repeats it.

With several stations it is a report of the network. --for NAME gives one station's maps, model and validation.

Examples:
  kagemap report my-project --out report
  kagemap report walk.csv --station 34.7446,136.5241 --regions regions.geojson --language ja --out report`

interface Flags {
  grid?: string
  sites?: string
  out: string
  regions?: string
  for?: string
}

export function define(command: Command): void {
  addPlanningOptions(addFigureOptions(addStudyOptions(command)))
    .summary('write every figure and table, and index.html')
    .description(
      'Fit the survey, run its experiments and validation, and write all the results into a folder.',
    )
    .requiredOption('--out <folder>', 'where to write them')
    .option('--regions <file>', 'the regions of an experiment, as GeoJSON (default: those of the project)')
    .addHelpText('after', HELP)
    .action(run)
}

async function run(paths: string[], flags: Flags, command: Command): Promise<void> {
  const withFigures = figureOptionsOf(flags)
  const read = await withPlanning(await studyOf(paths, flags, { network: true }), flags)
  const network = mapsNetwork(asAsked(read, flags))
  const study = { ...withFigures(await withRegions(read, flags.regions)), alone: !network }
  const { reportFolder, writeReport } = await import('../../workbench/exporting/writeReport')
  const request = {
    otherInputs: [flags.regions, flags.sites].filter((path) => path !== undefined),
    settings: study.manifest.exporting,
    command: reportCommand([...paths.map((path) => resolve(path)), ...givenOptions(command)]),
  }
  const { ReportResults } = await import('../../workbench/exporting/ReportResults')
  await ReportResults.lend(results.latest(), async (own) => {
    await (network ? fitNetworkAndWarn : fitAndWarn)(study, own)
    if (network) inform(notice('network.ownPartsText', { name: study.name }))
    const sink = await reportFolder(flags.out)
    const progress = showProgress('Writing the report')
    warn(...(await writeReport(study, own, request, sink, progress).finally(() => progress(1))))
  })
  inform(notice('exporting.wrote', { path: join(flags.out, 'index.html') }))
}

/** The options as they were typed, less --out, and with paths that hold from any folder. */
function givenOptions(command: Command): string[] {
  return command.options.flatMap((option) => {
    const value = command.getOptionValue(option.attributeName()) as string | string[] | boolean | undefined
    if (value === undefined || option.long === '--out') return []
    if (typeof value === 'boolean') return value === option.negate ? [] : [option.long!]
    return [value]
      .flat()
      .flatMap((each) => [option.long!, option.flags.endsWith('<file>') ? resolve(each) : each])
  })
}
