import type { Command } from 'commander'
import { z } from 'zod'
import { parseTypedNumber } from '../../common/format'
import { LANGUAGES } from '../../common/messages/Message'
import { notice } from '../../common/messages/Notice'
import {
  exportingSettingsSchema,
  FIGURE_PRESETS,
  limitsSchema,
  MAX_LABEL_LENGTH,
  type FigureEdits,
  type Limits,
  type FigurePreset,
  type FigureSettings,
} from '../../common/stored/exporting'
import type { Study } from '../workbench/study/Study'
import { addFlags, badFlag, fieldFlags, parseFlag, parseGiven, readFlags, type Flag } from './flags'
import { tilesAtHand } from './tilesAtHand'

const PRESETS = Object.keys(FIGURE_PRESETS) as FigurePreset[]
const field = fieldFlags(exportingSettingsSchema)

/** The lower limits of some axes and then their upper ones, as `form` names them. */
function readLimits(text: string, flag: string, form: string): Limits[] {
  const values = text
    .split(/[,，]/)
    .map((each) => (each.trim() === '' ? null : (parseTypedNumber(each) ?? NaN)))
  const axes = form.split(',').length / 2
  const limits = values.slice(0, axes).map((low, axis) => ({ low, high: values[axes + axis] ?? null }))
  const isOrdered = ({ low, high }: Limits) => (low ?? -Infinity) < (high ?? Infinity)
  if (
    values.length !== 2 * axes ||
    !limits.every((each) => isOrdered(each) && limitsSchema.safeParse(each).success)
  )
    throw badFlag(flag, text, notice('exporting.expectedLimits', { form }))
  return limits
}

/** What `kagemap figure` can change in its one figure. */
export const EDIT_FLAGS: Flag<FigureEdits>[] = [
  {
    usage: '--label <which=text>',
    help: 'replace a label: x, y, bar (the colour bar), or an entry of the key by its text; may be repeated',
    repeats: true,
    read(text, flag, { labels }) {
      // An entry of the key may itself hold " = ".
      const [, slot, label] = /^(.*?\S)=(.*)$/s.exec(text) ?? []
      if (slot === undefined || label!.length > MAX_LABEL_LENGTH)
        throw badFlag(flag, text, notice('exporting.expectedLabel', { most: MAX_LABEL_LENGTH }))
      return { labels: { ...labels, [slot]: label! } }
    },
  },
  ...(['x', 'y'] as const).map((axis): Flag<FigureEdits> => ({
    usage: `--${axis}-limits <low,high>`,
    help: `the ends of a chart’s ${axis} axis; an empty one is chosen`,
    read: (text, flag) => ({ [axis]: readLimits(text, flag, 'LOW,HIGH')[0] }),
  })),
]

const FIGURE_FLAGS: Flag<FigureSettings>[] = [
  {
    usage: '--preset <name>',
    help: `${PRESETS.map((name) => `${name} (${FIGURE_PRESETS[name].widthMm} mm)`).join(', ')}; the first is the default`,
    read: (text, flag) => FIGURE_PRESETS[parseFlag(z.enum(PRESETS), flag, text)],
  },
  field('widthMm', '--width <mm>', 'printed width (default: the preset’s)'),
  field('fontPt', '--font-size <pt>', 'printed size of the letters (default: the preset’s)'),
  field('dpi', '--dpi <n>', 'resolution of a PNG (default: the preset’s)'),
  { usage: '--greyscale', help: 'use no colour', read: () => ({ greyscale: true }) },
  {
    usage: '--no-greyscale',
    help: 'use colour, whatever the project says',
    read: () => ({ greyscale: false }),
  },
  {
    usage: '--ticks',
    help: 'mark latitudes and longitudes along a map’s frame',
    read: () => ({ coordinates: true }),
  },
  { usage: '--no-ticks', help: 'mark none, whatever the project says', read: () => ({ coordinates: false }) },
  { usage: '--contours', help: 'draw labelled contours on a surface', read: () => ({ contours: true }) },
  { usage: '--no-contours', help: 'draw none, whatever the project says', read: () => ({ contours: false }) },
  {
    usage: '--tiles <file>',
    help: 'print maps over this raster PMTiles file',
    read: () => ({ basemap: 'tiles' }),
  },
  field(
    'basemap',
    '--basemap <kind>',
    'print maps over the tiles viewed in the window, the site plan or the terrain: tiles, plan, relief or none',
  ),
  {
    usage: '--crop <w,s,e,n>',
    help: 'the edges of every map, in metres east and north of the station; an empty one is chosen',
    read(text, flag) {
      const [x, y] = readLimits(text, flag, 'WEST,SOUTH,EAST,NORTH')
      return { crop: { x: x!, y: y! } }
    },
  },
  field('language', '--language <code>', `${LANGUAGES.join(' or ')} (default: en)`),
  {
    usage: '--outline-text',
    help: 'turn the text of an SVG into shapes, which need no font',
    read: () => ({ outlineText: true }),
  },
]

/** At most 1,000, because a sheet of Excel holds 1,048,576 rows. */
const gridSchema = z.int().min(8).max(1000)

export function addFigureOptions(command: Command): Command {
  return addFlags(
    command,
    FIGURE_FLAGS,
    "Figure options (a project's own settings replace the defaults):",
  ).option('--grid <n>', 'pixels along the longer side of the surface (default: 256)')
}

/** Checks the figure options at once, and gives the function that applies them to a study. */
export function figureOptionsOf(flags: { grid?: string; tiles?: string }): (study: Study) => Study {
  const chosen = readFlags(FIGURE_FLAGS, flags)
  const gridSide = parseGiven(gridSchema, '--grid', flags.grid)
  return ({ manifest, ...study }) => {
    const exporting = { ...manifest.exporting, ...chosen }
    const tiles = exporting.basemap === 'tiles' ? tilesAtHand(flags.tiles) : undefined
    return { ...study, gridSide, tiles, manifest: { ...manifest, exporting } }
  }
}
