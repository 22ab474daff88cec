import { z } from 'zod'
import { idSchema } from './experiments'
import { recipeSchema } from './importing'
import { projectPathSchema } from './projectPath'

/** Which of a survey's packets the analysis leaves out. The packets themselves are never deleted. */
export const surveyFilterSchema = z.object({
  fromMs: z.number().nullable().default(null),
  toMs: z.number().nullable().default(null),
  maxHdop: z.number().positive().nullable().default(null),
  /** Keeps the packets whose fix jumped or froze. */
  keepDoubtful: z.boolean().default(false),
  /** Indices into the survey's packets, before any filter. */
  excludedPackets: z.array(z.int().min(0)).default([]),
})
export type SurveyFilter = z.infer<typeof surveyFilterSchema>

export const offsetsSchema = z.array(z.object({ sender: z.string(), db: z.number().min(-100).max(100) }))

/** What the user has said of a survey's packets, which holds for them in any project. */
export const surveySettingsSchema = z.object({
  /** Gives all its packets to this station, whatever the file says. */
  stationName: z.string().max(200).nullable().default(null),
  /** Added to the levels of each sender, to match the other surveys. An empty name is the whole survey. */
  offsets: offsetsSchema.default([]),
  filter: surveyFilterSchema.prefault({}),
})

const entry = {
  /** Unique across projects, so that merging knows a survey it already has. */
  id: idSchema,
  name: z.string(),
  /** Everything a survey owns lies under `surveys/ID/`. */
  file: projectPathSchema,
  included: z.boolean().default(true),
  simulated: z.boolean().default(false),
  ...surveySettingsSchema.shape,
}

export const surveyEntrySchema = z.discriminatedUnion('kind', [
  z.object({
    ...entry,
    kind: z.literal('imported'),
    /** Of the original's bytes, by which damage and a second import are recognised. */
    sha256: z.string().default(''),
    recipe: recipeSchema.prefault({}),
    /** The GPX, NMEA or other file whose fixes place the packets. */
    track: projectPathSchema.nullable().default(null),
    trackSha256: z.string().default(''),
  }),
  z.object({ ...entry, kind: z.literal('captured') }),
])
export type SurveyEntry = z.infer<typeof surveyEntrySchema>
