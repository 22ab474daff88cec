import { z } from 'zod'

export const transmitSettingsSchema = z.object({})
export const transmitPreferencesSchema = z.object({})
