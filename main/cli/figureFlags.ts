import type { Command } from 'commander'
import { z } from 'zod'
import { LANGUAGES } from '../../common/messages/Message'
import {
  exportingSettingsSchema,
  FIGURE_PRESETS,
  type FigurePreset,
  type FigureSettings,
} from '../../common/stored/exporting'
import type { Study } from '../workbench/study/Study'
import { addFlags, fieldFlags, parseFlag, parseGiven, readFlags, type Flag } from './flags'
import { tilesAtHand } from './tilesAtHand'

const PRESETS = Object.keys(FIGURE_PRESETS) as FigurePreset[]
const field = fieldFlags(exportingSettingsSchema)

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
