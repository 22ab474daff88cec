import { z } from 'zod'

export const exportingSettingsSchema = z.object({})
