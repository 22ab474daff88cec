import { z } from 'zod'
import { latLonSchema } from '../geo/LatLon'
import { isRecord } from '../json'
import { basemapsSettingsSchema } from './basemaps'
import { experimentsSettingsSchema, idSchema } from './experiments'
import { exportingSettingsSchema } from './exporting'
import { modelSettingsSchema, validationSettingsSchema } from './model'
import { planningSettingsSchema } from './planning'
import { linkOfVersion2, linkSettingsSchema, stationSchema, type StationEntry } from './stations'
import type { Migration } from './StoredFormat'
import { surveyEntrySchema } from './surveys'
import { placementSettingsSchema, terrainEntrySchema } from './terrain'
import { transmitSettingsSchema } from './transmit'
import { viewSettingsSchema } from './view'

export const MANIFEST_FILE = 'project.kagemap'
export const PROJECT_FORMAT = 'kagemap-project'

/** Any new or changed field needs a new version: an older Kagemap would drop what it does not know. */
const PROJECT_MIGRATIONS: Migration[] = [
  {
    // Version 1 had one station, mapped the RSSI as logged on cells of a set size, and chose among five fields.
    value({ view, model, surveys, ...old }) {
      const edit = (part: unknown = {}, change: (fields: Record<string, unknown>) => object) =>
        isRecord(part) ? change(part) : part
      return {
        ...old,
        view: edit(view, ({ field, ...rest }) => ({ ...rest, layer: field === 'none' ? 'measured' : field })),
        model: edit(model, (fields) => ({ ...fields, cellChoice: 'fixed', level: 'rssi' })),
        surveys: Array.isArray(surveys)
          ? surveys.map((entry) => edit(entry, (fields) => ({ ...fields, stationName: '' })))
          : surveys,
      }
    },
  },
  // Version 2 also knew stations and regions by name alone. `identify` gives them ids as they are read.
  { value: (old) => ({ ...old, link: linkOfVersion2(old.link, old.placement) }) },
]

export const PROJECT_VERSION = PROJECT_MIGRATIONS.length + 1

export const manifestSchema = z.object({
  format: z.literal(PROJECT_FORMAT),
  version: z.literal(PROJECT_VERSION),
  name: z.string().min(1),
  /** Where a project's only station stands. Null takes it from the surveys, or else estimates it. */
  station: latLonSchema.nullable().default(null),
  stations: z.array(stationSchema.extend({ id: idSchema.optional() })).default([]),
  link: linkSettingsSchema.prefault({}),
  surveys: z.array(surveyEntrySchema).default([]),
  model: modelSettingsSchema.prefault({}),
  validation: validationSettingsSchema.prefault({}),
  view: viewSettingsSchema.prefault({}),
  transmit: transmitSettingsSchema.prefault({}),
  experiments: experimentsSettingsSchema.prefault({}),
  planning: planningSettingsSchema.prefault({}),
  terrain: terrainEntrySchema.nullable().default(null),
  placement: placementSettingsSchema.prefault({}),
  exporting: exportingSettingsSchema.prefault({}),
  basemaps: basemapsSettingsSchema.prefault({}),
})
export type Manifest = z.infer<typeof manifestSchema>

export const MANIFEST = { name: PROJECT_FORMAT, schema: manifestSchema, migrations: PROJECT_MIGRATIONS }

/** A project with every default. */
export function newManifest(name: string): Manifest {
  return manifestSchema.parse({ format: PROJECT_FORMAT, version: PROJECT_VERSION, name })
}

/** Gives an id to every station and region that lacks one of its own. */
export function identify(manifest: Manifest, idOf: (item: { name: string }) => string): Manifest {
  function withIds<Item extends { id?: string; name: string }>(items: Item[]): Item[] {
    const taken = new Set<string>()
    return items.map((item) => {
      let id = item.id ?? idOf(item)
      while (taken.has(id)) id = idOf({ name: id })
      taken.add(id)
      return { ...item, id }
    })
  }
  const list = manifest.experiments.list.map((each) => ({ ...each, regions: withIds(each.regions) }))
  return manifestSchema.parse({ ...manifest, stations: withIds(manifest.stations), experiments: { list } })
}

/** Changes what the project says of a station. The position of the unnamed one is the project's own `station`. */
export function editStation(
  draft: Manifest,
  name: string,
  { position, ...patch }: Partial<StationEntry>,
): void {
  let entry = draft.stations.find((each) => each.name === name)
  if (!entry) draft.stations.push((entry = stationSchema.parse({ name })))
  Object.assign(entry, patch)
  if (position === undefined) return
  if (name === '') draft.station = position
  else entry.position = position
}
