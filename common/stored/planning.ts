import { z } from 'zod'
import { latLonSchema } from '../geo/LatLon'
import { polygonSchema } from '../geo/polygons'
import { dbmSchema, gainSchema, INSTALLS, lossSchema } from './stations'

/** The coordinates of a GeoJSON MultiPolygon. */
export const outlineSchema = z.array(polygonSchema).min(1)

export const buildingSchema = z.object({
  /** Made from the outline, so that the same building imported or merged twice is known. */
  id: z.string().min(1).max(64),
  /** Empty where the source names none. */
  name: z.string().default(''),
  /** Of the roof above the ground. Null is taken as a typical height. */
  heightM: z.number().positive().nullable().default(null),
  polygons: outlineSchema,
})
export type Building = z.infer<typeof buildingSchema>

/** What sets a site's device apart. A field that is absent is as for the link that is judged. */
export const siteDeviceSchema = z.object({
  /** Of its antenna, above the ground. */
  heightM: z.number().min(0).max(1000).optional(),
  install: z.enum(INSTALLS).optional(),
  /** Besides the entry loss of its installation. */
  lossDb: lossSchema.optional(),
  powerDbm: dbmSchema.optional(),
  gainDbi: gainSchema.optional(),
})
export type SiteDevice = z.infer<typeof siteDeviceSchema>

/** A place where a sensor might be put. */
const siteSchema = latLonSchema.extend({
  id: z.string().min(1).max(64),
  name: z.string(),
  ...siteDeviceSchema.shape,
  /** The user's own columns, which are carried to the output. */
  columns: z.array(z.tuple([z.string(), z.string()])).optional(),
})
export type Site = z.infer<typeof siteSchema>

export const PLANNING_LAYERS = ['coverage', 'delivery', 'none'] as const

export const planningOptionsSchema = z.object({
  /** Null is the receiver's sensitivity plus `marginDb`. */
  thresholdDbm: z.number().min(-200).max(50).nullable().default(null),
  marginDb: z.number().min(0).max(60).default(10),
  /** A place counts as covered where it exceeds the threshold with at least this probability. */
  confidence: z.number().min(0.01).max(0.99).default(0.9),
  nextCount: z.int().min(1).max(100).default(5),
  /** The region that "where next" should improve. Null is the whole survey. */
  nextRegion: z.string().nullable().default(null),
  showNext: z.boolean().default(false),
  layer: z.enum(PLANNING_LAYERS).default('coverage'),
  showBuildings: z.boolean().default(true),
})
export type PlanningOptions = z.infer<typeof planningOptionsSchema>

export const planningSettingsSchema = z.object({
  buildings: z.array(buildingSchema).default([]),
  /** Who must be credited wherever the buildings are shown. */
  buildingCredits: z.array(z.string()).default([]),
  sites: z.array(siteSchema).default([]),
  options: planningOptionsSchema.prefault({}),
})
export type PlanningSettings = z.infer<typeof planningSettingsSchema>
