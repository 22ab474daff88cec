import { extname } from 'node:path'
import type { Command } from 'commander'
import type { FigureFormat } from '../../../common/bridge/exporting'
import { userError } from '../../../common/messages/UserError'
import { describeComparison } from '../../../common/results/Comparison'
import { comparisonFile, isFigureFormat } from '../../workbench/exporting/mapFile'
import { comparisonResult } from '../../workbench/results/comparison'
import type { Study } from '../../workbench/study/Study'
import { addFigureOptions, figureOptionsOf } from '../figureFlags'
import { GAIN, neverUses, SENSITIVITY, warnIdleFigureFlags, withoutFlags } from '../idleFlags'
import { checkNotInput, writeOut } from '../outputPath'
import { addStudyOptions, results, studyOf } from '../studyOptions'
import { printJson, printText, warn } from '../terminal'

const HELP = `
Each of BEFORE and AFTER is one survey file or one project. With several stations, the level compared is the
best server's. A share is of the area that both speak for, and counts only change beyond its 95% interval.

Examples:
  kagemap compare old-antenna.csv new-antenna.csv --station 34.7446,136.5241 --out change.png
  kagemap compare old-roof.csv new-roof.csv --station 34.7446,136.5241 --station-after 34.7451,136.5236 --json`

interface Flags {
  json?: boolean
  out?: string
  grid?: string
  stationAfter?: string
  for?: string
}

export function define(command: Command): void {
  // A comparison has a grid of its own.
  withoutFlags(
    addFigureOptions(
      neverUses(addStudyOptions(command), [
        ...GAIN.filter((name) => name !== '--tx-power'),
        ...SENSITIVITY,
        '--payload',
      ]),
    ),
    /^--grid$/,
  )
    .usage('[options] <before> <after>')
    .summary('find the change between two surveys')
    .description('Print the mean change in level, and how much of the area is better or worse beyond doubt.')
    .option('--station-after <lat,lon>', 'where the station stood in the second survey, if it was moved')
    .option('--out <file>', 'also draw the change as a png, svg or pdf')
    .option('--json', 'print {meanChangeDb, betterShare, worseShare, …} as JSON')
    .addHelpText('after', HELP)
    .action(async (paths: string[], flags: Flags) => {
      if (paths.length !== 2) throw userError('compare.needTwo', { count: paths.length })
      const format = flags.out === undefined ? null : figureFormatOf(flags.out)
      warnIdleFigureFlags(command, flags.out)
      const withFigures = figureOptionsOf(flags)
      const moved = flags.stationAfter === undefined ? {} : { station: flags.stationAfter }
      const before = await sideOf(paths[0]!, flags)
      const after = await sideOf(paths[1]!, { ...flags, ...moved })
      for (const study of [before, after]) checkNotInput(flags.out, study)
      const comparison = await results.get(comparisonResult(before, after))
      warn(...comparison.warnings)
      if (flags.out && format) {
        const shown = { ...withFigures(before), simulated: before.simulated || after.simulated }
        const settings = shown.manifest.exporting
        await writeOut(flags.out, await comparisonFile({ before: shown, comparison, format, settings, warn }))
      }
      if (!flags.json) return printText(...describeComparison(comparison))
      const { meanChangeDb, betterShare, worseShare, comparedM2, pairedCells, level } = comparison
      printJson({ meanChangeDb, betterShare, worseShare, comparedM2, pairedCells, level })
    })
}

async function sideOf(path: string, flags: Flags): Promise<Study> {
  const study = await studyOf([path], flags, { network: true })
  return flags.for === undefined
    ? study
    : { ...study, stations: study.stations.filter(({ name }) => name === study.name) }
}

function figureFormatOf(path: string): FigureFormat {
  const format = extname(path).slice(1).toLowerCase()
  if (!isFigureFormat(format)) throw userError('compare.needsFigure', { path })
  return format
}
