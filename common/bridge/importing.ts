import { z } from 'zod'
import type { ImportPreview } from '../survey/ImportPreview'
import { recipeSchema, type Recipe } from '../stored/importing'
import { call, fileSchema, nothing } from './call'

/** What a file may hold besides a survey, in the order of import: terrain is cut to what the others reach. */
export const OTHER_KINDS = [
  'stations',
  'sites',
  'candidates',
  'area',
  'regions',
  'buildings',
  'terrain',
] as const
export type FileKind = 'survey' | 'pattern' | (typeof OTHER_KINDS)[number]

const expectedSchema = z.enum(['survey', 'sites', 'stations', 'candidates'])
export type ExpectedKind = z.infer<typeof expectedSchema>

export const importingCalls = {
  /** Makes a draft of each survey, and gives any other file to its importer. Returns what was imported at once. */
  'importing.open': call(
    z.object({ files: z.array(fileSchema).min(1), expected: expectedSchema.default('survey') }),
  ).returns<FileKind[]>(),
  'importing.revise': call(
    z.object({ id: z.int(), recipe: recipeSchema, trackId: z.int().nullable() }),
  ).returns(),
  /** Null discards every draft. */
  'importing.discard': call(z.object({ id: z.int().nullable() })).returns(),
  /** Adds the drafts that are ready, and gives their surveys' ids. */
  'importing.commit': call(nothing).returns<string[]>(),
  /** Takes a survey out of the project. Its files stay in the project's folder. */
  'importing.remove': call(z.object({ id: z.string() })).returns(),
}

/** A file that has been opened but is not yet in a project. */
export interface ImportDraft {
  id: number
  name: string
  /** What the user has chosen. The preview says what was detected besides. */
  recipe: Recipe
  /** Whether the recipe came from an earlier file of the same shape. */
  remembered: boolean
  /** The draft whose fixes place this one's packets. */
  trackId: number | null
  /** Null until the file has been read once. */
  preview: ImportPreview | null
  /** Whether the preview is behind the recipe. */
  busy: boolean
  /** The name of the project's survey that already holds these packets. */
  duplicateOf: string | null
}

export function statusOf({ preview, duplicateOf }: ImportDraft) {
  if (!preview) return 'reading'
  if (preview.isTrack) return 'track'
  if (preview.problem) return 'problem'
  return duplicateOf === null ? 'ready' : 'duplicate'
}

export interface ImportingTopics {
  importDrafts: ImportDraft[]
}
