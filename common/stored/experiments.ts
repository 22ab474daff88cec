import { z } from 'zod'

export const experimentsSettingsSchema = z.object({})
