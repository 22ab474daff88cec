import { mercator, type TileAddress } from '../../../common/basemaps/tileUrl'
import type { SvgNode } from '../../../common/charts/svgNode'
import { multiplesWithin } from '../../../common/colour/scales'
import type { Grid } from '../../../common/geo/Grid'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import { boundsOf, type Vertex } from '../../../common/geo/polygons'
import { compose, imageOf, type Picture } from './Picture'

/** Web Mercator tiles, counted from the north-west. */
export interface Tiles {
  minZoom: number
  maxZoom: number
  /** Null where there is none at hand. */
  tile: (address: TileAddress) => Promise<Uint8Array | null>
}

/** A tile of 256 pixels is best printed over this many of the grid's, where its lettering can be read. */
const TILE_SIDE = 512
/** The zoom levels to try, as steps from the best one, in order of preference. */
const STEPS = [0, 1, -1, 2, 3, -2, -3]
/** From this step down, tiles look blurred. */
const COARSE_STEP = -2
const MOST_TILES = 600
/** How many levels beyond a source's finest are enlarged by resvg, which does it more smoothly than `resample`. */
const SMOOTHED_LEVELS = 2

/**
 * The tiles under a grid, joined. One sharp level that is complete is used alone, so that the map has one
 * look. Otherwise each gap is filled from the next best level that has the tile.
 */
export async function tilePicture(tiles: Tiles, grid: Grid): Promise<Picture & { coarse: boolean }> {
  const { origin, westM, northM, stepM, columns, rows } = grid
  const frame = new LocalFrame(origin)
  const inWorld = (place: Vertex) => mercator(frame.toLonLat(...place))
  const outline = [0, 0.5, 1].flatMap((across) =>
    [0, 0.5, 1].map((down) => inWorld([westM + across * columns * stepM, northM - down * rows * stepM])),
  )
  const [left, top, right, bottom] = boundsOf([[outline]])
  const wanted = Math.round(Math.log2(columns / (TILE_SIDE * (right - left))))
  const best = Math.min(wanted, tiles.maxZoom)
  const worldSide = TILE_SIDE * 2 ** Math.min(wanted, best + SMOOTHED_LEVELS)
  const [x0, y0] = [Math.floor(left * worldSide), Math.floor(top * worldSide)]

  async function read(z: number) {
    const count = 2 ** z
    const span = (from: number, to: number) =>
      multiplesWithin(Math.floor(from * count), Math.floor(to * count), 1)
    const places = span(top, bottom).flatMap((y) => span(left, right).map((x) => ({ x, y })))
    const side = worldSide / count
    const images: SvgNode[] = []
    for (const { x, y } of places.length <= MOST_TILES ? places : []) {
      const bytes = y >= 0 && y < count && (await tiles.tile({ z, x: (x + count) % count, y }))
      if (bytes)
        images.push(imageOf(bytes, { x: x * side - x0, y: y * side - y0, width: side, height: side }))
    }
    return { images, complete: images.length === places.length }
  }

  let [images, coarse]: [SvgNode[], boolean] = [[], false]
  for (const step of STEPS.filter((each) => best + each >= tiles.minZoom && best + each <= tiles.maxZoom)) {
    const level = await read(best + step)
    coarse ||= step <= COARSE_STEP && level.images.length > 0
    images = level.complete && !coarse ? level.images : [...level.images, ...images]
    if (level.complete) break
  }
  const pixelOf = (place: Vertex): Vertex => {
    const [x, y] = inWorld(place)
    return [x * worldSide - x0, y * worldSide - y0]
  }
  const joined = await compose(images, Math.ceil(right * worldSide) - x0, Math.ceil(bottom * worldSide) - y0)
  return { ...joined, pixelOf, coarse }
}
