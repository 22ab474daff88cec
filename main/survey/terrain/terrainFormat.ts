import { deflateSync, inflateSync } from 'node:zlib'
import { z } from 'zod'
import { userError } from '../../../common/messages/UserError'
import { parseStored, type StoredFormat } from '../../../common/stored/StoredFormat'
import { MAX_TERRAIN_PIXELS, type CreditedTerrain } from './FoundTerrain'

export const TERRAIN_EXTENSION = 'kageterrain'
const VOID_CM = -(2 ** 24)
const MOST_PIXELS = 16 * MAX_TERRAIN_PIXELS

const headerSchema = z.object({
  format: z.literal('kagemap-terrain'),
  version: z.literal(1),
  grid: z
    .object({
      west: z.number().min(-540).max(540),
      north: z.number().min(-91).max(91),
      lonStep: z.number().positive(),
      latStep: z.number().positive(),
      columns: z.int().positive(),
      rows: z.int().positive(),
    })
    .refine(({ columns, rows }) => columns * rows <= MOST_PIXELS),
  credits: z.array(z.string()),
})

/** A line of JSON, then the heights. docs/formats.md gives the layout. */
const TERRAIN_FORMAT: StoredFormat<typeof headerSchema> = {
  name: 'kagemap-terrain',
  schema: headerSchema,
  migrations: [],
}

/** The plane through the pixels to the left, above, and above left. Ground differs little from it. */
function predictedCm(heightsCm: Int32Array, at: number, columns: number): number {
  const left = at % columns > 0 ? heightsCm[at - 1]! : 0
  if (at < columns) return left
  return left + heightsCm[at - columns]! - (at % columns > 0 ? heightsCm[at - columns - 1]! : 0)
}

/** A terrain as a project keeps it, to the centimetre. */
export function encodeTerrain({ terrain: { grid, elevationsM }, credits }: CreditedTerrain): Buffer {
  const heightsCm = Int32Array.from(elevationsM, (heightM) =>
    Number.isNaN(heightM) ? VOID_CM : Math.round(heightM * 100),
  )
  const pixels = heightsCm.length
  const planes = new Uint8Array(4 * pixels)
  for (let at = 0; at < pixels; at++) {
    const miss = heightsCm[at]! - predictedCm(heightsCm, at, grid.columns)
    const zigzag = (miss << 1) ^ (miss >> 31)
    for (let plane = 0; plane < 4; plane++) planes[plane * pixels + at] = zigzag >>> (8 * plane)
  }
  const header: z.infer<typeof headerSchema> = { format: 'kagemap-terrain', version: 1, grid, credits }
  return Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), deflateSync(planes)])
}

/** `path` names the file in errors. */
export function decodeTerrain(bytes: Uint8Array, path: string): CreditedTerrain {
  const orDamaged = <Result>(work: () => Result): Result => {
    try {
      return work()
    } catch {
      throw userError('terrainFiles.storedDamaged', { path })
    }
  }
  const start = bytes.indexOf(0x0a) + 1
  const header = orDamaged((): unknown => JSON.parse(new TextDecoder().decode(bytes.subarray(0, start))))
  const { grid, credits } = parseStored(header, TERRAIN_FORMAT, path)
  const pixels = grid.columns * grid.rows
  const planes = orDamaged(() => inflateSync(bytes.subarray(start), { maxOutputLength: 4 * pixels }))
  if (planes.length < 4 * pixels) throw userError('terrainFiles.storedDamaged', { path })
  const heightsCm = new Int32Array(pixels)
  const elevationsM = new Float32Array(pixels)
  for (let at = 0; at < pixels; at++) {
    let zigzag = 0
    for (let plane = 0; plane < 4; plane++) zigzag |= planes[plane * pixels + at]! << (8 * plane)
    heightsCm[at] = predictedCm(heightsCm, at, grid.columns) + ((zigzag >>> 1) ^ -(zigzag & 1))
    elevationsM[at] = heightsCm[at] === VOID_CM ? NaN : heightsCm[at]! / 100
  }
  return { terrain: { grid, elevationsM }, credits }
}
