import { z } from 'zod'
import { latLonSchema, type LatLon } from '../geo/LatLon'
import { LANGUAGES } from '../messages/Message'
import type { Notice } from '../messages/Notice'
import type { Manifest } from '../stored/manifest'
import { modelSettingsSchema, type Level } from '../stored/model'
import { preferencesSchema, type Preferences } from '../stored/preferences'
import { linkSettingsSchema, stationSchema } from '../stored/stations'
import { offsetsSchema, surveyFilterSchema } from '../stored/surveys'
import { viewSettingsSchema } from '../stored/view'
import type { StationOverview } from '../survey/StationOverview'
import { call, fileSchema, nothing, patchOf } from './call'

const name = z.string().trim().min(1).max(200)

/** Of the names in the copy. Without it they are English. */
const exampleLanguage = z.object({ language: z.enum(LANGUAGES) }).nullish()

const directionSchema = z.enum(['undo', 'redo'])
export type Direction = z.infer<typeof directionSchema>

export const projectCalls = {
  /** Gives the name of the step, or null if there was none. */
  'history.move': call(z.object({ direction: directionSchema })).returns<Notice | null>(),
  'project.create': call(z.object({ name })).returns(),
  /** Desktop only: asks for a folder with the system's dialog. */
  'project.choose': call(nothing).returns(),
  /** Opens one of `knownProjects`, and nothing else. */
  'project.openKnown': call(z.object({ folder: z.string() })).returns(),
  'project.openExample': call(exampleLanguage).returns(),
  'project.openTown': call(exampleLanguage).returns(),
  'project.close': call(nothing).returns(),
  'project.reveal': call(nothing).returns(),
  'project.rename': call(z.object({ name })).returns(),
  'project.setStation': call(latLonSchema.nullable()).returns(),
  /** A name that no survey has makes a planned station. */
  'project.editStation': call(
    z.object({ name: stationSchema.shape.name, patch: patchOf(stationSchema) }),
  ).returns(),
  'project.removeStation': call(z.object({ name: z.string() })).returns(),
  'project.importStations': call(fileSchema).returns(),
  'project.setLink': call(patchOf(linkSettingsSchema)).returns(),
  'project.setModel': call(patchOf(modelSettingsSchema)).returns(),
  'project.setView': call(patchOf(viewSettingsSchema)).returns(),
  'project.setSurvey': call(
    z.object({
      id: z.string(),
      name: name.optional(),
      included: z.boolean().optional(),
      stationName: stationSchema.shape.name.nullable().optional(),
      offsets: offsetsSchema.optional(),
      filter: patchOf(surveyFilterSchema).optional(),
    }),
  ).returns(),
  /** Takes out the offset that the checks now find for this sender at this station, if they find one. */
  'project.levelSurvey': call(
    z.object({ id: z.string(), sender: z.string(), station: z.string().nullable() }),
  ).returns(),
  'preferences.set': call(patchOf(preferencesSchema.pick({ theme: true, language: true }))).returns(),
  /** A browser's language need not be its server's, and names that are made up follow the browser's. */
  'preferences.setLocale': call(z.string().max(100)).returns(),
  'jobs.cancel': call(z.object({ id: z.int() })).returns(),
  /** Desktop only: saves through the system's dialog. Gives the path, or null if the user declined. */
  'host.saveFile': call(fileSchema).returns<string | null>(),
}

export interface SurveyOverview {
  id: string
  /** Packets with a position, and how many of them pass the survey's filter. */
  packets: number
  kept: number
  lost: number | null
  /** What the gaps in its counter show, whether or not they are taken for losses. */
  counterNote?: Notice | null
  timeRangeMs: [number, number] | null
  hasHdop: boolean
  warnings: Notice[]
  /** Why the survey could not be read. The others are still used. */
  failure: Notice | null
}

export interface ProjectTopics {
  host: { kind: 'desktop' | 'browser'; version: string; canSwitchProject: boolean }
  preferences: Preferences
  knownProjects: { folder: string; name: string }[]
  project: { folder: string; manifest: Manifest } | null
  /** The names of the steps that come next. */
  history: Record<Direction, Notice | null>
  study: {
    stations: StationOverview[]
    /** The name and the position of the station that single-station results are of. */
    chosen: string
    station: LatLon | null
    level: Level
    /** Set where the cell size was chosen from the survey. */
    chosenCellM: number | null
    simulated: boolean
    surveys: SurveyOverview[]
    warnings: Notice[]
  } | null
  jobs: { id: number; title: Notice; fraction: number | null }[]
  /** Why the window should not be closed now, such as a running capture. */
  wakeLocks: Notice[]
}

/** Things that happen once. Unlike a topic, a signal is not replayed to a window that connects later. */
export interface Signals {
  toast: { level: 'info' | 'warning' | 'error'; text: Notice }
  /** A desktop menu item that the window carries out. */
  menu: Direction | 'newProject' | 'transmit' | 'capture' | 'analysis' | 'plan' | 'exporting'
  /** Files chosen in a system dialog or opened from the system. */
  files: { name: string; bytes: Uint8Array }[]
}
