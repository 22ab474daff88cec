import { z } from 'zod'
import { LANGUAGES, type Language } from '../messages/Message'

/** A journal's column, its full text width, and most of a 16:9 slide. */
export const FIGURE_PRESETS = {
  'one-column': { widthMm: 85, fontPt: 8, dpi: 600 },
  'two-column': { widthMm: 175, fontPt: 9, dpi: 600 },
  slide: { widthMm: 240, fontPt: 14, dpi: 200 },
}
export type FigurePreset = keyof typeof FIGURE_PRESETS

const sizeField = (name: 'widthMm' | 'fontPt' | 'dpi', min: number, max: number) =>
  z.number().min(min).max(max).default(FIGURE_PRESETS['one-column'][name])

/** What may lie under a printed map: tiles that are on this computer, the site plan, or the shaded terrain. */
export const PRINTED_BASEMAPS = ['none', 'tiles', 'plan', 'relief'] as const
export type BasemapKind = (typeof PRINTED_BASEMAPS)[number]

export const MAX_LIMIT = 10_000_000
const limit = z.number().min(-MAX_LIMIT).max(MAX_LIMIT).nullable().default(null)

/** The two ends of an axis. A null is chosen to suit the data. */
export const limitsSchema = z.object({ low: limit, high: limit }).prefault({})
export type Limits = z.infer<typeof limitsSchema>

export const MAX_LABEL_LENGTH = 200

/** What the user has changed in one figure. */
export const figureEditsSchema = z.object({
  /** Keyed by `x`, `y` or `bar` for the title of an axis or a colour bar, and by its usual text for an entry of the key. */
  labels: z.record(z.string(), z.string().max(MAX_LABEL_LENGTH)).default({}),
  x: limitsSchema,
  y: limitsSchema,
})
export type FigureEdits = z.infer<typeof figureEditsSchema>

/** How figures are printed. */
export const exportingSettingsSchema = z.object({
  widthMm: sizeField('widthMm', 40, 500),
  fontPt: sizeField('fontPt', 5, 40),
  dpi: sizeField('dpi', 50, 1200),
  greyscale: z.boolean().default(false),
  /** Latitudes and longitudes along a map's frame. */
  coordinates: z.boolean().default(false),
  contours: z.boolean().default(false),
  basemap: z.enum(PRINTED_BASEMAPS).default('none'),
  /** Null is the window's language, and English on the command line. */
  language: z.enum(LANGUAGES).nullable().default(null),
  /** Turns an SVG's text into shapes, which need no font but cannot be edited. */
  outlineText: z.boolean().default(false),
  /** The ground that every map shows, in metres east and north of the project's origin. */
  crop: z.object({ x: limitsSchema, y: limitsSchema }).prefault({}),
  /** By the figure's name. */
  figures: z.record(z.string(), figureEditsSchema).default({}),
})
export type FigureSettings = z.infer<typeof exportingSettingsSchema>

/** Where the project names no language, its figures take the window's. */
export function figureSettingsIn(settings: FigureSettings, windowLanguage: Language) {
  return { ...settings, language: settings.language ?? windowLanguage }
}
