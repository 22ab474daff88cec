import { join, parse } from 'node:path'
import type { Command } from 'commander'
import { z } from 'zod'
import { REPORT_KIND_NAMES, type ReportKindName } from '../../../common/bridge/exporting'
import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import type { CommandWord } from '../../workbench/exporting/reportCommand'
import { parseGiven } from '../flags'
import { alongside, CRITERION, warnIdle, warnIdleRegions } from '../idleFlags'
import { fitNetworkAndWarn } from '../networkOutput'
import { addReportOptions, reportStudyOf, type ReportFlags } from '../reportOptions'
import { fitAndWarn, results } from '../studyOptions'
import { inform, showProgress, warn } from '../terminal'

const HELP = `
The kinds are:
  full   figures/ (SVG, PDF, PNG), tables/ (CSV, xlsx, LaTeX, Markdown) and data/ (the surface for a GIS)
  paper  about a dozen figures and tables in a paper's order, and all of it as report.pdf and LaTeX's main.tex
  plan   for a customer, as report.pdf: the verdict on --sites, a map, --count proposed stations and the assumptions
index.html shows them with the method, the checksums of the input and the command that repeats the report.

With several stations it is a report of the network. --for NAME gives one station's maps, model and validation.

Examples:
  kagemap report my-project --kind paper --with-inputs --out paper
  kagemap report --stations gateways.csv --sites meters.csv --kind plan --count 2 --title "Ulm meters" --out plan
  kagemap report walk.csv --station 34.7446,136.5241 --regions regions.geojson --language ja --out report`

const PROPOSING = ['--mast', '--candidates']
const IDLE: Record<ReportKindName, string[]> = {
  full: PROPOSING,
  paper: [...PROPOSING, ...CRITERION, '--sites', '--count', '--area', '--payload', '--dpi'],
  plan: ['--width', '--dpi', '--block', '--standard-models'],
}

interface Flags extends ReportFlags {
  out: string
  kind?: string
  title?: string
  stations?: string
  withInputs?: boolean
}

export function define(command: Command): void {
  addReportOptions(command, { needsSurvey: false })
    .summary('write the figures and tables, and index.html')
    .description('Fit the survey, run its experiments and validation, and write the results into a folder.')
    .requiredOption('--out <folder>', 'where to write them')
    .option('--kind <name>', `${REPORT_KIND_NAMES.join(', ')} (default: full)`)
    .option(
      '--title <text>',
      'of the report (default: its kind, and the name of the project or the first file)',
    )
    .option(
      '--with-inputs',
      'copy the inputs into the folder, so that the report repeats on another computer',
    )
    .addHelpText('after', HELP)
    .action(run)
}

async function run(paths: string[], flags: Flags, command: Command): Promise<void> {
  const kind = parseGiven(z.enum(REPORT_KIND_NAMES), '--kind', flags.kind) ?? 'full'
  warnIdle(command, IDLE[kind], alongside(`--kind ${kind}`))
  if (kind === 'plan') warnIdleRegions(command)
  const places =
    flags.stations ?? (kind === 'plan' ? (flags.sites ?? flags.candidates ?? flags.regions) : undefined)
  if (paths.length === 0 && places === undefined) throw userError('plan.noStation')
  const read = await reportStudyOf(paths, flags, kind === 'plan')
  const name = paths.length > 0 ? read.manifest.name : parse(flags.sites ?? places!).name
  const study = { ...read, manifest: { ...read.manifest, name } }
  const { reportFolder, writeReport } = await import('../../workbench/exporting/writeReport')
  const request = {
    kind,
    title: flags.title,
    settings: study.manifest.exporting,
    args: [...paths.map((path) => ({ path })), ...givenOptions(command)],
    withInputs: flags.withInputs ?? false,
  }
  const { ReportResults } = await import('../../workbench/exporting/ReportResults')
  await ReportResults.lend(results.latest(), async (own) => {
    if (study.origin) await (study.alone ? fitAndWarn : fitNetworkAndWarn)(study, own)
    if (!study.alone && kind !== 'plan') inform(notice('network.ownPartsText', { name: study.name }))
    const sink = await reportFolder(flags.out, kind)
    const progress = showProgress('Writing the report')
    warn(...(await writeReport(study, own, request, sink, progress).finally(() => progress(1))))
  })
  inform(notice('exporting.wrote', { path: join(flags.out, 'index.html') }))
}

/** The options as they were typed, less those that the repeating command adds itself. */
function givenOptions(command: Command): CommandWord[] {
  return command.options.flatMap((option) => {
    const value = command.getOptionValue(option.attributeName()) as string | string[] | boolean | undefined
    if (value === undefined || option.long === '--out' || option.long === '--with-inputs') return []
    if (typeof value === 'boolean') return value === option.negate ? [] : [option.long!]
    return [value]
      .flat()
      .flatMap((each) => [option.long!, option.flags.endsWith('<file>') ? { path: each } : each])
  })
}
