import { z } from 'zod'
import { LANGUAGES } from '../messages/Message'

/** A journal's column, its full text width, and most of a 16:9 slide. */
export const FIGURE_PRESETS = {
  'one-column': { widthMm: 85, fontPt: 8, dpi: 600 },
  'two-column': { widthMm: 175, fontPt: 9, dpi: 600 },
  slide: { widthMm: 240, fontPt: 14, dpi: 200 },
}
export type FigurePreset = keyof typeof FIGURE_PRESETS

export const FIGURE_LIMITS = {
  widthMm: { min: 40, max: 500 },
  fontPt: { min: 5, max: 40 },
  dpi: { min: 50, max: 1200 },
}

function sizeField(name: keyof typeof FIGURE_LIMITS) {
  const { min, max } = FIGURE_LIMITS[name]
  return z.number().min(min).max(max).default(FIGURE_PRESETS['one-column'][name])
}

/** What may lie under a printed map: tiles that are on this computer, the site plan, or the shaded terrain. */
export const PRINTED_BASEMAPS = ['none', 'tiles', 'plan', 'relief'] as const
export type BasemapKind = (typeof PRINTED_BASEMAPS)[number]

/** How figures are printed. */
export const exportingSettingsSchema = z.object({
  widthMm: sizeField('widthMm'),
  fontPt: sizeField('fontPt'),
  dpi: sizeField('dpi'),
  greyscale: z.boolean().default(false),
  /** Latitudes and longitudes along a map's frame. */
  coordinates: z.boolean().default(false),
  contours: z.boolean().default(false),
  basemap: z.enum(PRINTED_BASEMAPS).default('none'),
  /** Null is the window's language, and English on the command line. */
  language: z.enum(LANGUAGES).nullable().default(null),
  /** Turns an SVG's text into shapes, which need no font but cannot be edited. */
  outlineText: z.boolean().default(false),
})
export type FigureSettings = z.infer<typeof exportingSettingsSchema>
