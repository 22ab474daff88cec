import { z } from 'zod'

/** A column by its name, or by its number counted from 1. */
export const columnSchema = z.union([z.string().min(1), z.int().min(1)])

/** How to read a file. Whatever it leaves open is detected, or asked about. */
export const recipeSchema = z.object({
  columns: z.record(z.string(), columnSchema).default({}),
  where: z.array(z.object({ column: columnSchema, value: z.string() })).default([]),
})
export type Recipe = z.infer<typeof recipeSchema>

export const importingPreferencesSchema = z.object({})
