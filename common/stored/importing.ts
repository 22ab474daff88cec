import { z } from 'zod'

export const importingPreferencesSchema = z.object({})
