import { z } from 'zod'
import { PROVIDER_IDS, PROVIDERS, xyzProvider, type Provider } from '../basemaps/providers'
import { isTileTemplate } from '../basemaps/tileUrl'
import { latLonSchema } from '../geo/LatLon'
import { projectPathSchema } from './projectPath'

export const MAX_CONTROL_POINTS = 20

/** A pixel of the image, from its top left corner, and where that is on the ground. */
export const controlPointSchema = z.object({ x: z.number(), y: z.number(), place: latLonSchema.nullable() })
export type ControlPoint = z.infer<typeof controlPointSchema>

export const sitePlanSchema = z.object({
  name: z.string(),
  file: projectPathSchema,
  width: z.int().positive(),
  height: z.int().positive(),
  points: z.array(controlPointSchema).max(MAX_CONTROL_POINTS).default([]),
  visible: z.boolean().default(true),
  opacity: z.number().min(0.1).max(1).default(0.9),
})
export type SitePlan = z.infer<typeof sitePlanSchema>

export const basemapsSettingsSchema = z.object({ sitePlan: sitePlanSchema.nullable().default(null) })

export const basemapChoiceSchema = z.enum(['none', ...PROVIDER_IDS, 'xyz', 'pmtiles'])
export type BasemapChoice = z.infer<typeof basemapChoiceSchema>

export const xyzSchema = z.object({
  url: z.string().refine(isTileTemplate, 'an http or https address with {z}, {x} and {y} is needed'),
  credit: z.string().max(300).default(''),
  maxZoom: z.int().min(0).max(24).default(18),
})

export const BYTES_PER_MB = 1_000_000
export const cacheLimitSchema = z.int().min(0).max(20_000)

export const basemapsPreferencesSchema = z.object({
  /** Null until the user has chosen. Nothing is asked of the network before that. */
  choice: basemapChoiceSchema.nullable().default(null),
  xyz: xyzSchema.nullable().default(null),
  pmtiles: z.object({ name: z.string(), path: z.string() }).nullable().default(null),
  cacheLimitMb: cacheLimitSchema.default(500),
})
export type BasemapsPreferences = z.infer<typeof basemapsPreferencesSchema>

/** The user's choice of basemap, and the host's folder that holds its viewed tiles. */
export interface TilesAtHand {
  preferences: BasemapsPreferences
  cacheFolder: string
}

/** The tile server that is chosen, if one is. */
export function chosenProvider({ choice, xyz }: BasemapsPreferences): Provider | null {
  if (choice === null || choice === 'none' || choice === 'pmtiles') return null
  return choice === 'xyz' ? xyz && xyzProvider(xyz) : PROVIDERS[choice]
}
