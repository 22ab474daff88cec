import { BitmapLayer } from '@deck.gl/layers'
import type { Grid } from '../../../common/data/Surface'
import { LocalFrame } from '../../../common/geo/LocalFrame'

/** For layers that lie on the ground: they are drawn in order, and never fight each other for depth. */
export const FLAT = { depthCompare: 'always', depthWriteEnabled: false } as const

/** Lays the RGBA pixels of a grid on the map. */
export function gridLayer(id: string, grid: Grid, rgba: Uint8ClampedArray<ArrayBuffer>, opacity = 1) {
  const { westM, northM, stepM, columns, rows } = grid
  const [eastM, southM] = [westM + columns * stepM, northM - rows * stepM]
  const frame = new LocalFrame(grid.station)
  return new BitmapLayer({
    id,
    image: new ImageData(rgba, columns, rows),
    bounds: [
      frame.toLonLat(westM, southM),
      frame.toLonLat(westM, northM),
      frame.toLonLat(eastM, northM),
      frame.toLonLat(eastM, southM),
    ],
    // deck.gl takes the 2.2th root of this, and the slider should mean what it says.
    opacity: opacity ** 2.2,
    parameters: FLAT,
  })
}
