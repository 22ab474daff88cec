import { addProtocol } from 'maplibre-gl'
import { call } from '../bridge/workbench'

const PROTOCOL = 'basemap'

/** MapLibre takes this status as a gap, which it fills from a lower zoom without logging an error. */
const noTile = () => Object.assign(new Error('no tile'), { status: 404 })

addProtocol(PROTOCOL, async ({ url }) => {
  const [key, z, x, y] = url.split('/').slice(-4)
  const request = { key: key!, z: Number(z), x: Number(x), y: Number(y) }
  const bytes = await call('basemaps.tile', request).catch(() => null)
  if (!bytes) throw noTile()
  return { data: new Uint8Array(bytes).buffer }
})

/** The address by which MapLibre asks the workbench for a basemap's tiles. */
export function tileTemplate(key: string): string {
  return `${PROTOCOL}://${key}/{z}/{x}/{y}`
}
