import { z } from 'zod'
import { latLonSchema } from '../geo/LatLon'
import { outlineSchema } from './planning'
import { projectPathSchema } from './projectPath'
import { antennaSchema } from './stations'

/** The ground that a project keeps. */
export const terrainEntrySchema = z.object({
  file: projectPathSchema,
  /** The files or the tile service that it came from. */
  name: z.string(),
  /** Who must be credited wherever it is shown. */
  credits: z.array(z.string()).default([]),
})
export type TerrainEntry = z.infer<typeof terrainEntrySchema>

/** A place where a station could be put. */
const candidateSchema = latLonSchema.extend({
  name: z.string(),
  label: z.string().optional(),
  heightM: antennaSchema.shape.heightM,
  /** The rest of its antenna. */
  antenna: antennaSchema.optional(),
})
export type StationCandidate = z.infer<typeof candidateSchema>

export const MAX_CANDIDATES = 1000

export const placementSettingsSchema = z.object({
  count: z.int().min(1).max(50).default(3),
  /** What the stations are to cover: an area, or the project's sensor sites. */
  serve: z.enum(['area', 'sites']).default('area'),
  /** Where coverage is counted, in degrees. Null is the survey's outline, or else the ground around the sites. */
  area: outlineSchema.nullable().default(null),
  /** A region that stands for that area. Read both through `chosenAreaOf`. */
  region: z.string().nullable().default(null),
  /** With no area, survey or sites, the area reaches this far from the stations. */
  radiusM: z.number().min(50).max(50_000).default(2000),
  /** Of a new antenna, above the roof or ground that it stands on. Null is as for any unknown height. */
  mastM: z.number().min(0).max(300).nullable().default(null),
  /** Without any, roofs and high ground are tried. */
  candidates: z.array(candidateSchema).max(MAX_CANDIDATES).default([]),
  showRelief: z.boolean().default(true),
})
export type PlacementSettings = z.infer<typeof placementSettingsSchema>
