import { BitmapLayer } from '@deck.gl/layers'
import { gridBounds, type Grid } from '../../../common/geo/Grid'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import type { Vertex } from '../../../common/geo/polygons'
import { FLAT } from './ink'

/** Squares along each side of a picture that follows the ground. */
const DRAPED_SIDE = 192

/** A picture that an extension can bend. Without one it is two triangles. */
export class GridPicture extends BitmapLayer {
  static override layerName = 'GridPicture'

  protected override _createMesh() {
    if (this.props.extensions.length === 0) return super._createMesh()
    const [southWest, northWest, northEast, southEast] = this.props.bounds as [Vertex, Vertex, Vertex, Vertex]
    const stride = DRAPED_SIDE + 1
    const [positions, texCoords] = [new Float64Array(3 * stride ** 2), new Float32Array(2 * stride ** 2)]
    const indices = new Uint32Array(6 * DRAPED_SIDE ** 2)
    for (let at = 0, filled = 0; at < stride ** 2; at++) {
      const [across, down] = [(at % stride) / DRAPED_SIDE, Math.floor(at / stride) / DRAPED_SIDE]
      for (const axis of [0, 1] as const)
        positions[3 * at + axis] =
          (1 - down) * (northWest[axis] + across * (northEast[axis] - northWest[axis])) +
          down * (southWest[axis] + across * (southEast[axis] - southWest[axis]))
      texCoords.set([across, down], 2 * at)
      if (across < 1 && down < 1)
        indices.set([at, at + stride, at + 1, at + 1, at + stride, at + stride + 1], 6 * filled++)
    }
    return { vertexCount: indices.length, positions, indices, texCoords }
  }
}

/** Lays the RGBA pixels of a grid on the map. */
export function gridLayer(
  id: string,
  grid: Grid,
  rgba: Uint8ClampedArray<ArrayBuffer>,
  opacity = 1,
  smooth = true,
) {
  const filter = smooth ? 'linear' : 'nearest'
  const { columns, rows } = grid
  const [westM, southM, eastM, northM] = gridBounds(grid)
  const frame = new LocalFrame(grid.origin)
  return new GridPicture({
    id,
    image: new ImageData(bleed(rgba, columns), columns, rows),
    bounds: [
      frame.toLonLat(westM, southM),
      frame.toLonLat(westM, northM),
      frame.toLonLat(eastM, northM),
      frame.toLonLat(eastM, southM),
    ],
    // deck.gl takes the 2.2th root of this, and the slider should mean what it says.
    opacity: opacity ** 2.2,
    parameters: FLAT,
    textureParameters: { minFilter: filter, magFilter: filter },
  })
}

/** Gives each clear pixel a visible neighbour's colour. The GPU blends the two, and would draw a dark fringe. */
function bleed(rgba: Uint8ClampedArray<ArrayBuffer>, columns: number): Uint8ClampedArray<ArrayBuffer> {
  const steps = [-4, 4, -4 * columns, 4 * columns]
  for (let at = 0; at < rgba.length; at += 4) {
    const step = rgba[at + 3] === 0 && steps.find((each) => rgba[at + each + 3])
    if (step) rgba.copyWithin(at, at + step, at + step + 3)
  }
  return rgba
}
