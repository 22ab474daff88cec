import { z } from 'zod'

export const capturePreferencesSchema = z.object({})
