import type { MapSettings } from '../map/MapLayer'
import type { Notice } from '../messages/Notice'
import type { BuildingResults } from '../results/BuildingResults'
import type { ModelSummary } from '../results/ModelSummary'
import type { LiveResults } from '../results/ResultValues'
import type { Validation } from '../results/Validation'
import { validationSettingsSchema } from '../stored/model'
import type { Packets } from '../survey/Packets'
import { call, nothing, patchOf, type RunState } from './call'

export const modelCalls = {
  /** Starts the fit again, as after a cancel. */
  'model.refit': call(nothing).returns(),
  'validation.set': call(patchOf(validationSettingsSchema)).returns(),
  /** Resolves once the outcome is in the topic `validation`. */
  'validation.run': call(nothing).returns(),
  'buildings.run': call(nothing).returns(),
}

export type ModelState =
  | { status: 'empty' }
  /** `summary` is the quick or the previous fit, where there is one. */
  | { status: 'fitting'; summary: ModelSummary | null }
  /** The surface is complete, with its standard deviation. */
  | { status: 'ready'; summary: ModelSummary }
  | { status: 'failed'; reason: Notice }

type Nullable<Values> = { [Name in keyof Values]: Values[Name] | null }

export interface ModelTopics extends Nullable<LiveResults> {
  /** The packets to draw: all `total` of them, or an even share of a very large study. */
  packets: (Pick<Packets, 'lat' | 'lon' | 'rssi'> & { total: number }) | null
  model: ModelState
  /** Why a live result has no value. */
  failures: Partial<Record<keyof LiveResults, Notice>>
  mapSettings: MapSettings | null
  validation: RunState<Validation>
  buildings: RunState<BuildingResults>
}
