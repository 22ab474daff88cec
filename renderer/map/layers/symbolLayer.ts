import { IconLayer } from '@deck.gl/layers'
import { symbolPath } from '../../../common/charts/symbolPath'
import type { Rgb } from '../../../common/colour/ColourScale'
import type { Vertex } from '../../../common/geo/polygons'
import type { PointsMark } from '../../../common/map/MapDescription'
import { FLAT, type Ink } from './ink'

const SIDE_PIXELS = 26
const RADIUS_PIXELS = 6
/** Drawn this many times larger, to stay sharp on a dense screen. */
const OVERSAMPLING = 3

const ICON_MAPPING = {
  symbol: { x: 0, y: 0, width: SIDE_PIXELS * OVERSAMPLING, height: SIDE_PIXELS * OVERSAMPLING },
}
const pictures = new Map<string, HTMLCanvasElement>()

/** The same shapes as in print, with a rim that parts them from any map. */
export function symbolLayer(
  id: string,
  places: { position: Vertex }[],
  { symbol = 'circle', hollow }: PointsMark,
  colour: Rgb,
  { paper }: Ink,
) {
  const [fill, rim] = (hollow ? [paper, colour] : [colour, paper]).map((each) => `rgb(${each.join()})`)
  const key = [symbol, fill, rim].join()
  const side = SIDE_PIXELS * OVERSAMPLING
  if (!pictures.has(key)) {
    const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side })
    const pen = canvas.getContext('2d')!
    const outline = new Path2D(symbolPath(symbol, side / 2, side / 2, RADIUS_PIXELS * OVERSAMPLING))
    Object.assign(pen, { fillStyle: fill, strokeStyle: rim, lineWidth: 2 * OVERSAMPLING, lineJoin: 'round' })
    pen.fill(outline)
    pen.stroke(outline)
    pictures.set(key, canvas)
  }
  return new IconLayer({
    id,
    data: places,
    // deck.gl takes any image source here, though its type names only a URL and a texture.
    iconAtlas: pictures.get(key) as never,
    iconMapping: ICON_MAPPING,
    getIcon: () => 'symbol',
    getSize: SIDE_PIXELS,
    parameters: FLAT,
  })
}
