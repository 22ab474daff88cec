import { z } from 'zod'

export const planningSettingsSchema = z.object({})
