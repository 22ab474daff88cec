import { z } from 'zod'
import type { Credit } from '../basemaps/providers'
import type { Notice } from '../messages/Notice'
import { basemapChoiceSchema, cacheLimitSchema, sitePlanSchema, xyzSchema } from '../stored/basemaps'
import { call, fileSchema, nothing, patchOf } from './call'

const tileSchema = z
  .object({ key: z.string(), z: z.int().min(0).max(24), x: z.int().min(0), y: z.int().min(0) })
  .refine((tile) => Math.max(tile.x, tile.y) < 2 ** tile.z, 'the tile lies outside the world')

export const basemapsCalls = {
  'basemaps.choose': call(basemapChoiceSchema).returns(),
  'basemaps.useXyz': call(xyzSchema).returns(),
  /** With null, the desktop's dialog asks for a file, which is then read where it lies. */
  'basemaps.usePmtiles': call(fileSchema.nullable()).returns(),
  /** Null where there is no tile, for whatever reason. */
  'basemaps.tile': call(tileSchema).returns<Uint8Array | null>(),
  'basemaps.cacheBytes': call(nothing).returns<number>(),
  'basemaps.limitCache': call(cacheLimitSchema).returns(),
  'basemaps.clearCache': call(nothing).returns(),
  'basemaps.addPlan': call(
    sitePlanSchema.pick({ width: true, height: true }).extend({ image: fileSchema }),
  ).returns(),
  'basemaps.planImage': call(nothing).returns<Uint8Array | null>(),
  'basemaps.setPlan': call(
    patchOf(sitePlanSchema.pick({ points: true, visible: true, opacity: true })),
  ).returns(),
  'basemaps.removePlan': call(nothing).returns(),
}

export interface Basemap {
  /** Goes with each request for a tile, so that a late request gets none of the next basemap's. */
  key: string
  minZoom: number
  maxZoom: number
  credit: Credit
  dimmed: boolean
  /** Whether lines on it need light ink. */
  dark: boolean
  /** The names of a vector basemap's layers. Null for pictures. */
  vectorLayers: string[] | null
  bounds: [west: number, south: number, east: number, north: number] | null
}

export interface BasemapsTopics {
  basemap: Basemap | null
  /** Why tiles are missing. It is shown only to a user who opens the basemap menu. */
  basemapProblem: Notice | null
}
