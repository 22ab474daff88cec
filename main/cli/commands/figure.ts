import { extname } from 'node:path'
import type { Command } from 'commander'
import type { FigureControls } from '../../../common/bridge/exporting'
import { notice } from '../../../common/messages/Notice'
import { translate } from '../../../common/messages/translate'
import { userError } from '../../../common/messages/UserError'
import { figureEditsSchema, type FigureEdits } from '../../../common/stored/exporting'
import { describeAssumedLink } from '../../workbench/exporting/describeRemedies'
import { EDIT_FLAGS, figureOptionsOf } from '../figureFlags'
import { addFlags, readFlags } from '../flags'
import { alongside, DRAWING, OF_MAPS, warnIdle, warnIdleFigureFlags, warnIdleForItem } from '../idleFlags'
import { fitNetworkAndWarn } from '../networkOutput'
import { checkNotInput, writeOut } from '../outputPath'
import { addReportOptions, reportStudyOf, type ReportFlags } from '../reportOptions'
import { fitAndWarn, optionsOf, results } from '../studyOptions'
import { showProgress, warn } from '../terminal'

const HELP = `
NAME is the name of its file in a report. The extension of --out chooses svg, pdf or png for a figure, and csv,
xlsx, tex or md for a table. --list alone names them all, with * for any ending. With a survey it computes
every part, and names those that the survey has.

Examples:
  kagemap figure shadowing walk.csv --station 34.7446,136.5241 --out shadowing.pdf
  kagemap figure path-loss my-project --x-limits 10,500 --label "x=Distance (m)" --out path-loss.pdf
  kagemap figure map-rssi my-project --crop -200,-150,250, --out map.png
  kagemap figure validation my-project --block 200 --out validation.tex`

interface Flags extends ReportFlags {
  out?: string
  list?: boolean
  crop?: string
  stations?: string
}

export function define(command: Command): void {
  addReportOptions(command.argument('[name]', 'the figure or table'), { needsSurvey: false })
  addFlags(command, EDIT_FLAGS, 'Options for this figure:')
    .usage('[options] <name> <survey...>')
    .summary('write one figure or table of a report')
    .description('Compute one part of a report, and write it.')
    .option('--out <file>', 'where to write it')
    .option('--list', 'name the figures and tables')
    .addHelpText('after', HELP)
    .action(run)
}

async function run(name: string | undefined, paths: string[], flags: Flags, command: Command): Promise<void> {
  if (flags.list) warnIdle(command, ['--out', ...DRAWING], alongside('--list'))
  if (flags.list) return list(name === undefined ? [] : [name, ...paths], flags)
  if (name === undefined || (paths.length === 0 && flags.stations === undefined))
    command.error('error: give the name of a figure and then a survey, or --list')
  if (flags.out === undefined) command.error("error: required option '--out <file>' not specified")
  warnIdleFigureFlags(command, flags.out)
  const format = extname(flags.out).slice(1).toLowerCase()
  const given = readFlags(EDIT_FLAGS, flags)
  const { study, find } = await open(paths, flags, name === 'plan').then(
    ({ study: opened, source, done }) => ({
      study: opened,
      find: async () => {
        const { findItem } = await import('../../workbench/exporting/findItem')
        return findItem(source, name, format).finally(done)
      },
    }),
    (refusal: unknown) => openRangeTest(refusal, { name, format }, paths, flags),
  )
  checkNotInput(flags.out, study)
  const { page, print, part } = await find()
  warnIdleForItem(command, name, part)

  const { exporting } = study.manifest
  const stored = exporting.figures[name] ?? figureEditsSchema.parse({})
  const edits = { ...stored, ...given, labels: { ...stored.labels, ...given.labels } }
  const settings = { ...exporting, figures: { [name]: edits } }
  const { controls, warnings = [] } = (await page?.(settings)) ?? {}
  checkEdits(name, given, flags, controls)
  if (controls?.cropped === false) warnIdle(command, OF_MAPS, notice('flag.idle.item', { name }))
  warn(...warnings, ...(name === 'path-loss-db' ? describeAssumedLink(study) : []))
  await writeOut(flags.out, await print(format, settings))
}

async function open(paths: string[], flags: Flags, isPlan = false) {
  const study = await reportStudyOf(paths, flags, isPlan)
  await (study.alone ? fitAndWarn : fitNetworkAndWarn)(study)
  const { reportSource } = await import('../../workbench/exporting/reportSource')
  const progress = showProgress('Computing')
  return {
    study,
    source: reportSource(study, results, (share) => progress(Math.min(share, 0.99))),
    done: () => progress(1),
  }
}

/** A table of distances has one figure. */
async function openRangeTest(
  refusal: unknown,
  { name, format }: { name: string; format: string },
  paths: string[],
  flags: Flags,
) {
  const { loadRangeTest } = await import('../../workbench/study/loadRangeTest')
  const test = await loadRangeTest(refusal, paths, optionsOf(flags))
  if (name !== 'path-loss') throw refusal
  warn(...test.warnings)
  const { rangeTestFigure } = await import('../../workbench/exporting/findItem')
  const { study, figure } = await rangeTestFigure(test, format, results)
  const sources = paths.map((path) => ({ name: path, path }))
  return {
    study: figureOptionsOf(flags)({ ...study, sources }),
    find: () => Promise.resolve({ ...figure, part: 'model' }),
  }
}

async function list(paths: string[], flags: Flags): Promise<void> {
  const { ALL_NAMES, allItems } = await import('../../workbench/exporting/findItem')
  if (paths.length === 0) return console.log(ALL_NAMES.join('\n'))
  const { study, source, done } = await open(paths, flags)
  const items = (await allItems(source, warn).finally(done)).map(({ item }) => item)
  const width = Math.max(...items.map(({ name }) => name.length))
  for (const { name, kind, title } of items)
    console.log(`${name.padEnd(width)}  ${kind.padEnd(6)}  ${translate(title, 'cli', study.level)}`)
}

/** An option that would change nothing is a mistake. */
function checkEdits(
  name: string,
  given: Partial<FigureEdits>,
  { crop }: Flags,
  controls?: FigureControls,
): void {
  const isChart = controls?.cropped === false
  const idle = Object.entries({
    '--x-limits': given.x && !isChart,
    '--y-limits': given.y && !isChart,
    '--crop': crop !== undefined && !controls?.cropped,
    '--label': given.labels && !controls,
  }).find(([, isIdle]) => isIdle)
  if (idle) throw userError('exporting.notEditable', { flag: idle[0], name })
  const slots = controls?.labels.map(({ slot }) => slot) ?? []
  const label = Object.keys(given.labels ?? {}).find((slot) => !slots.includes(slot))
  if (label !== undefined)
    throw userError('exporting.noSuchLabel', { label, labels: slots.map((slot) => `"${slot}"`).join(', ') })
}
