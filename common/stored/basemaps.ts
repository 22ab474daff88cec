import { z } from 'zod'

export const basemapsSettingsSchema = z.object({})
export const basemapsPreferencesSchema = z.object({})
