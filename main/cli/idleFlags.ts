import { extname } from 'node:path'
import type { Command, Option } from 'commander'
import { notice, type Notice } from '../../common/messages/Notice'
import { warn } from './terminal'

// An option that can have no effect is warned of. It is not refused, since a script may pass the same ones to every
// command.

const flagsNamed = (names: string) => names.split(' ').map((name) => `--${name}`)

/** They move the judged link's level from the survey's. */
export const GAIN = flagsNamed('tx-power device-gain extra-loss install basement-loss pit-loss')
/** They say what the judged link's level must reach. */
export const SENSITIVITY = flagsNamed('sf bandwidth station-sensitivity device-sensitivity')
export const JUDGED_LINK = [...GAIN, ...SENSITIVITY, '--payload']
export const CRITERION = flagsNamed('threshold margin probability')
/** They bear on a fit, and not on the packets or the cells. */
export const FITTING = flagsNamed(
  'station-height buildings terrain min-packets method variogram neighbours receiver-height frequency environment link-preset',
)
export const OF_PACKETS = flagsNamed(
  'cell min-packets lost-packets method variogram neighbours keep-doubtful remove-offsets where track',
)
export const OF_MAPS = flagsNamed('ticks no-ticks contours no-contours tiles basemap')
/** They bear on a figure that is drawn, and not on its data. */
export const DRAWING = [
  ...OF_MAPS,
  ...flagsNamed('preset width font-size dpi greyscale no-greyscale crop outline-text'),
]

export const without = (other: string) => notice('flag.idle.without', { other })
export const alongside = (other: string) => notice('flag.idle.with', { other })

/** Warns of any of these that was given. */
export function warnIdle(command: Command, names: string[], reason: Notice): void {
  for (const option of command.options) {
    const name = option.attributeName()
    const isGiven =
      command.getOptionValueSource(name) === 'cli' && command.getOptionValue(name) !== option.negate
    if (isGiven && names.includes(option.long!)) warn(notice('flag.idle', { flag: option.long!, reason }))
  }
}

/** For the shared options that a command never has a use for. Its help leaves them out. */
export function neverUses(command: Command, names: string[]): Command {
  for (const option of command.options) if (names.includes(option.long!)) option.hideHelp()
  return command.hook('preAction', () =>
    warnIdle(command, names, notice('flag.idle.command', { name: command.name() })),
  )
}

/** Of the figure options, those that mean nothing to what `--out` names, if it names anything. */
export function warnIdleFigureFlags(command: Command, out: string | undefined): void {
  if (out === undefined) return warnIdle(command, [...DRAWING, '--language'], without('--out'))
  const ending = extname(out).toLowerCase()
  const idle = { '.svg': ['--dpi'], '.png': ['--outline-text'], '.pdf': ['--dpi', '--outline-text'] }[ending]
  warnIdle(command, idle ?? DRAWING, notice('flag.idle.format', { ending }))
}

const JUDGING = ['plan', 'coverage', 'sites', 'profiles', 'stations', 'network']
/** Options, and the only parts of a report that they bear on. */
const BEARING: [flags: string[], parts: string[]][] = [
  [[...CRITERION, ...SENSITIVITY], JUDGING],
  [GAIN, [...JUDGING, 'maps']],
  [['--sites'], [...JUDGING, 'terrain']],
  [['--payload'], ['sites']],
  [['--mast', '--candidates'], ['plan']],
  [
    ['--count', '--area'],
    ['plan', 'next'],
  ],
  [['--regions'], ['plan', 'next', 'experiment', 'learning']],
  [['--block'], ['validation', 'stations', 'near-buildings', 'learning-curve']],
  [['--standard-models'], ['validation', 'model']],
  [['--grid'], ['maps', 'network', 'plan', 'coverage', 'next', 'stations']],
]
const UNFITTED = /^(map-(measured|heatmap|noise)|building-shadows|regions|evaluation-area|delivery|terrain)$/

/** Of the analysis options, those that mean nothing to one figure or table of a part. */
export function warnIdleForItem(command: Command, name: string, part: string): void {
  const idle = BEARING.flatMap(([flags, parts]) => (parts.includes(part) ? [] : flags))
  if (UNFITTED.test(name)) idle.push(...flagsNamed('variogram neighbours environment'))
  warnIdle(command, idle, notice('flag.idle.item', { name }))
}

/** `--regions` only holds the region that `--area` names. */
export function warnIdleRegions(command: Command): void {
  if (command.getOptionValue('area') === undefined) warnIdle(command, ['--regions'], without('--area'))
}

/** Takes back shared options that no release accepted for this command, so that they are refused as unknown. */
export function withoutFlags(command: Command, unused: RegExp): Command {
  const options = command.options as Option[]
  options.splice(0, options.length, ...options.filter(({ long }) => !unused.test(long ?? '')))
  return command
}
