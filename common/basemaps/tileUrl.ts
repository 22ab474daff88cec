export interface TileAddress {
  z: number
  x: number
  y: number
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
