import { z } from 'zod'
import { call, fileSchema } from './call'

export const importingCalls = {
  /** Adds files that need no questions, to a new project if none is open. Gives their surveys' ids. */
  'importing.add': call(z.object({ files: z.array(fileSchema).min(1) })).returns<string[]>(),
  /** Takes a survey out of the project. Its files stay in the project's folder. */
  'importing.remove': call(z.object({ id: z.string() })).returns(),
}

export interface ImportingTopics {}
