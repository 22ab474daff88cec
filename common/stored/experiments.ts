import { z } from 'zod'
import { polygonSchema } from '../geo/polygons'

export const REGION_ROLES = ['observation', 'evaluation'] as const
export type RegionRole = (typeof REGION_ROLES)[number]

const MAX_SEED = 2_000_000_000
export const MAX_NAME_LENGTH = 200
export const nameSchema = z.string().min(1).max(MAX_NAME_LENGTH)

/** What a thing is known by when projects are merged, whatever it is called. */
export const idSchema = z.string().regex(/^[\w-]{1,64}$/)

/** The ground of its own polygons and of the regions in `union`. Its name is unique in its experiment. */
export const regionSchema = z.object({
  /** Given when the project is saved. It is unique in its experiment. */
  id: idSchema.optional(),
  name: nameSchema,
  role: z.enum(REGION_ROLES).default('observation'),
  polygons: z.array(polygonSchema).default([]),
  union: z.array(nameSchema).default([]),
})
export type Region = z.infer<typeof regionSchema>

/** Regions that are run together. Those with the role `evaluation` make up one evaluation area. */
export const experimentSchema = z.object({
  id: idSchema,
  name: nameSchema,
  regions: z.array(regionSchema).default([]),
  /** Of the learning curve's draws. */
  seed: z.int().min(0).max(MAX_SEED).default(1),
})
export type Experiment = z.infer<typeof experimentSchema>

export const experimentsSettingsSchema = z.object({ list: z.array(experimentSchema).default([]) })
