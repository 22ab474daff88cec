import { z } from 'zod'
import { RAMP_NAMES } from '../colour/ColourScale'
import { LANGUAGES } from '../messages/Message'
import type { Notice } from '../messages/Notice'
import { exportingSettingsSchema } from '../stored/exporting'
import type { Table } from '../tables/Table'
import { call, nothing, patchOf, type NamedFile } from './call'

export const FIGURE_FORMATS = ['svg', 'pdf', 'png'] as const
export type FigureFormat = (typeof FIGURE_FORMATS)[number]
export const TABLE_FORMATS = ['csv', 'xlsx', 'tex', 'md'] as const
export type TableFormat = (typeof TABLE_FORMATS)[number]
export const SURFACE_FORMATS = ['tif', 'geojson', 'kmz', 'csv', 'xlsx'] as const
export type SurfaceFormat = (typeof SURFACE_FORMATS)[number]

export const REPORT_KIND_NAMES = ['full', 'paper', 'plan'] as const
export type ReportKindName = (typeof REPORT_KIND_NAMES)[number]

const FORMAT_NAMES: Record<string, string> = {
  xlsx: 'Excel',
  tex: 'LaTeX',
  md: 'Markdown',
  tif: 'GeoTIFF',
  geojson: 'GeoJSON',
}

/** What users call the format that has this extension. */
export function formatName(extension: string): string {
  return FORMAT_NAMES[extension] ?? extension.toUpperCase()
}

/** A figure, a table or a data file of a report. */
export interface ExportItem {
  kind: 'figure' | 'table' | 'data'
  /** The stem of its files, unique among its kind in its part. */
  name: string
  title: Notice
  caption?: Notice
  /** The extensions that it can be saved with. */
  formats: readonly string[]
}

/** What the user can change in a figure, as it is when unchanged. */
export interface FigureControls {
  /** `slot` is the label's key in `FigureEdits`. */
  labels: { slot: string; text: string }[]
  axes: Partial<Record<'x' | 'y', [low: number, high: number]>>
  /** It is a map, whose axes are the crop that all maps share. */
  cropped: boolean
}

export type Preview =
  | {
      kind: 'figure'
      svg: string
      widthMm: number
      heightMm: number
      warnings: Notice[]
      controls?: FigureControls
    }
  /** The first rows of a table of `rows`. */
  | { kind: 'table'; table: Table; rows: number }
  | { kind: 'data' }

const legendSchema = z.object({
  title: z.string().max(200),
  scale: z
    .object({
      ramp: z.enum(RAMP_NAMES),
      low: z.number(),
      high: z.number(),
    })
    .refine(({ low, high }) => low < high),
})

/** The window's map as a picture, and what is needed to annotate it. */
const mapPictureSchema = z.object({
  png: z.instanceof(Uint8Array),
  /** The picture's size on the ground, at the scale of its middle. */
  widthM: z.number().positive(),
  heightM: z.number().positive(),
  bearing: z.number(),
  pitch: z.number(),
  legends: z.array(legendSchema).max(3),
  /** The entries of a legend of categories, with colours as `#rrggbb`. */
  key: z
    .array(z.object({ label: z.string().max(300), colour: z.string().regex(/^#[\da-f]{6}$/) }))
    .max(300)
    .default([]),
  credit: z.string().max(5000),
})
export type MapPicture = z.infer<typeof mapPictureSchema>

/** The window's language, which figures follow unless the project has chosen one for them. */
const language = z.enum(LANGUAGES)
const item = z.object({
  part: z.string(),
  kind: z.enum(['figure', 'table', 'data']),
  name: z.string(),
  language,
})

export const exportingCalls = {
  'exporting.set': call(patchOf(exportingSettingsSchema)).returns(),
  /** Readies the thread that draws previews. */
  'exporting.prepare': call(z.object({ language })).returns(),
  'exporting.parts': call(nothing).returns<{ id: string; title: Notice }[]>(),
  /** Computes the part, unless nothing has changed since it was last asked for. */
  'exporting.contents': call(z.object({ part: z.string() })).returns<{
    text: Notice[]
    items: ExportItem[]
  }>(),
  'exporting.preview': call(item).returns<Preview>(),
  'exporting.file': call(item.extend({ format: z.string() })).returns<NamedFile>(),
  /** Frames the picture and adds its legend, scale bar, north arrow and credits. */
  'exporting.view': call(z.object({ view: mapPictureSchema, language })).returns<NamedFile>(),
  /** A browser gets a zip. The desktop asks for a folder and writes into it, and gives null. */
  'exporting.report': call(
    z.object({
      language,
      kind: z.enum(REPORT_KIND_NAMES).default('full'),
      withInputs: z.boolean().default(false),
    }),
  ).returns<NamedFile | null>(),
}

export interface ExportingTopics {
  /** Changes whenever what the parts hold may have. */
  exportRevision: string
}
