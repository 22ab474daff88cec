import type { Command } from 'commander'
import { LANGUAGES } from '../../common/messages/Message'
import {
  FIGURE_LIMITS,
  FIGURE_PRESETS,
  type FigurePreset,
  type FigureSettings,
} from '../../common/stored/exporting'
import { numberBetween, oneOf } from './study/flagValues'

export interface FigureFlags {
  preset?: string
  width?: string
  fontSize?: string
  dpi?: string
  greyscale?: boolean
  language?: string
  outlineText?: boolean
  grid?: string
}

const PRESETS = Object.keys(FIGURE_PRESETS) as FigurePreset[]
const SIZES = [
  ['widthMm', 'width', '--width'],
  ['fontPt', 'fontSize', '--font-size'],
  ['dpi', 'dpi', '--dpi'],
] as const

export function addFigureOptions(command: Command): Command {
  const presets = PRESETS.map((name) => `${name} (${FIGURE_PRESETS[name].widthMm} mm)`)
  return command
    .optionsGroup("Figure options (a project's own settings replace the defaults):")
    .option('--preset <name>', `${presets.join(', ')}; the first is the default`)
    .option('--width <mm>', 'printed width, in place of the preset’s')
    .option('--font-size <pt>', 'printed size of the letters, in place of the preset’s')
    .option('--dpi <n>', 'resolution of a PNG, in place of the preset’s')
    .option('--greyscale', 'use no colour')
    .option('--no-greyscale', 'use colour, whatever the project says')
    .option('--language <code>', `${LANGUAGES.join(' or ')} (default: en)`)
    .option('--outline-text', 'turn the text of an SVG into shapes, which need no font')
    .optionsGroup('Options:')
    .option('--grid <n>', 'pixels along the longer side of the surface (default: 256)')
}

/** At most 1,000, because a sheet of Excel holds 1,048,576 rows. */
export function parseGrid({ grid }: FigureFlags): number | undefined {
  return grid === undefined ? undefined : Math.round(numberBetween('--grid', grid, 8, 1000))
}

/** Only what was given, so that a project's settings show through. */
export function parseFigureFlags(flags: FigureFlags): Partial<FigureSettings> {
  const { preset, language, greyscale, outlineText } = flags
  const settings: Partial<FigureSettings> =
    preset === undefined ? {} : { ...FIGURE_PRESETS[oneOf('--preset', preset, PRESETS)] }
  for (const [setting, name, flag] of SIZES) {
    const [text, { min, max }] = [flags[name], FIGURE_LIMITS[setting]]
    if (text !== undefined) settings[setting] = numberBetween(flag, text, min, max)
  }
  if (language !== undefined) settings.language = oneOf('--language', language, LANGUAGES)
  if (greyscale !== undefined) settings.greyscale = greyscale
  if (outlineText !== undefined) settings.outlineText = outlineText
  return settings
}
