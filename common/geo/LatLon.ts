import { z } from 'zod'

/** A WGS84 position in degrees. */
export const latLonSchema = z.object({ lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) })
export type LatLon = z.infer<typeof latLonSchema>
