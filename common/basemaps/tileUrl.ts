import type { Vertex } from '../geo/polygons'

export interface TileAddress {
  z: number
  x: number
  y: number
}

/** Web Mercator, right and down from the world's north-west corner. Past ±180° it runs on. */
export function mercator([lon, lat]: Vertex, worldSide = 1): Vertex {
  const down = 0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI)
  return [(lon / 360 + 0.5) * worldSide, down * worldSide]
}

/** `{-y}` counts rows from the south, as TMS does. `{s}` takes the first of the usual subdomains. */
export function tileUrl(template: string, { z, x, y }: TileAddress): string {
  const values: Record<string, number | string> = { z, x, y, '-y': 2 ** z - 1 - y, s: 'a', r: '' }
  return template.replace(/\{([\w-]+)\}/g, (whole, name: string) => String(values[name] ?? whole))
}

export function isTileTemplate(template: string): boolean {
  const url = tileUrl(template, { z: 0, x: 0, y: 0 })
  const hasAddress = [/\{z\}/, /\{x\}/, /\{-?y\}/].every((part) => part.test(template))
  return hasAddress && /^https?:\/\/[^\s/@{}]+\/[^\s{}]*$/.test(url) && URL.canParse(url)
}

/** The host name in a valid template. */
export function tileServerOf(template: string): string {
  return new URL(tileUrl(template, { z: 0, x: 0, y: 0 })).hostname
}

/** The kind of picture that bytes hold, as its usual extension. Null for anything else, such as a web page. */
export function imageType(bytes: Uint8Array): 'png' | 'jpg' | 'webp' | 'gif' | 'avif' | null {
  const start = String.fromCharCode(...bytes.subarray(0, 12))
  if (start.startsWith('\x89PNG')) return 'png'
  if (start.startsWith('\xff\xd8\xff')) return 'jpg'
  if (start.startsWith('RIFF') && start.endsWith('WEBP')) return 'webp'
  if (start.startsWith('GIF8')) return 'gif'
  return start.endsWith('ftypavif') ? 'avif' : null
}
