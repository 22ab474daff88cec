import { geoBounds, type GeoGrid } from '../../../common/geo/GeoGrid'
import { PIXEL_SLACK } from '../../../common/geo/Grid'
import { METRES_PER_DEGREE } from '../../../common/geo/LatLon'
import { longitudeNear } from '../../../common/geo/LocalFrame'
import { boundsOf, type Bounds, type Vertex } from '../../../common/geo/polygons'
import type { Terrain } from '../../../common/geo/Terrain'
import { clamp, sum } from '../../../common/maths/statistics'
import type { Progress } from '../../../common/Progress'
import { sampleAt, type PixelWindow, type Raster } from './Raster'

/** The most source pixels that are held at once. */
const WINDOW_PIXELS = 4_000_000
/** A projection is computed once in this many metres along a row, which is true to a centimetre between. */
const EXACT_EVERY_M = 500

export interface Mosaic {
  terrain: Terrain
  /** 1 for each pixel that some raster lies under, whether or not it has a height there. */
  covered: Uint8Array
  /** How many of the finest raster's pixels make the side of one of the terrain's. */
  thinning: number
}

/** The part of a box that a raster's bounds take in, at the box's longitudes. */
export function overlapOf(box: Bounds, [west, south, east, north]: Bounds): Bounds | null {
  const parts = [-360, 0, 360]
    .map((turn): Bounds => [
      Math.max(box[0], west + turn),
      Math.max(box[1], south),
      Math.min(box[2], east + turn),
      Math.min(box[3], north),
    ])
    .filter((part) => part[0] < part[2] && part[1] < part[3])
  return parts.length > 0 ? unionOf(parts) : null
}

export function unionOf(boxes: Bounds[]): Bounds {
  const [first] = boxes[0]!
  const corners = boxes.flatMap(([west, south, east, north]): Vertex[] => {
    const turn = boxes.length > 1 && east - west < 180 ? longitudeNear(west, first) - west : 0
    return [
      [west + turn, south],
      [east + turn, north],
    ]
  })
  return boundsOf([[corners]])
}

export const pixelSizeM = ({ latStep }: { latStep: number }) => latStep * METRES_PER_DEGREE

/** Takes in the box. A raster in degrees that need not be thinned keeps its very pixels. */
function geoGridOver([west, south, east, north]: Bounds, raster: Raster, thinning: number): GeoGrid {
  const count = (span: number) => Math.max(1, Math.ceil(span / thinning - PIXEL_SLACK))
  const { lonStep, latStep } = raster
  if (thinning > 1 || !raster.inDegrees) {
    const [columns, rows] = [count((east - west) / lonStep), count((north - south) / latStep)]
    return { west, north, lonStep: (east - west) / columns, latStep: (north - south) / rows, columns, rows }
  }
  const [fromLon, fromLat] = [longitudeNear(raster.bounds[0], west), raster.bounds[3]]
  const left = fromLon + Math.floor((west - fromLon) / lonStep + PIXEL_SLACK) * lonStep
  const top = fromLat - Math.floor((fromLat - north) / latStep + PIXEL_SLACK) * latStep
  return {
    west: left,
    north: top,
    lonStep,
    latStep,
    columns: count((east - left) / lonStep),
    rows: count((top - south) / latStep),
  }
}

/** One grid over the part of `box` that the rasters reach. The finest comes first, and others fill its gaps. */
export async function mosaic(
  rasters: Raster[],
  box: Bounds,
  maxPixels: number,
  progress: Progress,
): Promise<Mosaic> {
  const ordered = rasters.toSorted((a, b) => a.latStep - b.latStep)
  const reach = unionOf(ordered.map(({ bounds }) => overlapOf(box, bounds)).filter((part) => part !== null))
  let thinning = 0
  let grid: GeoGrid
  do grid = geoGridOver(reach, ordered[0]!, ++thinning)
  while (grid.columns * grid.rows > Math.max(maxPixels, 1))

  const pixels = grid.columns * grid.rows
  const result = {
    terrain: { grid, elevationsM: new Float32Array(pixels).fill(NaN) },
    covered: new Uint8Array(pixels),
    thinning,
  }
  for (const [index, full] of ordered.entries()) {
    const raster = full.overview?.(grid.latStep / full.latStep) ?? full
    let done = 0
    for (const block of blocksOf(raster, grid, blockOver(grid, raster.bounds))) {
      progress((index + done / pixels) / ordered.length)
      await paint(result, raster, block)
      done += (block[2] - block[0]) * (block[3] - block[1])
    }
  }
  return result
}

/** The grid's pixels that lie within some bounds. A projection is never asked about places far from its raster. */
function blockOver(grid: GeoGrid, bounds: Bounds): PixelWindow {
  const { west, north, lonStep, latStep, columns, rows } = grid
  const part = overlapOf(geoBounds(grid), bounds)
  if (!part) return [0, 0, 0, 0]
  return [
    Math.max(Math.floor((part[0] - west) / lonStep), 0),
    Math.max(Math.floor((north - part[3]) / latStep), 0),
    Math.min(Math.ceil((part[2] - west) / lonStep), columns),
    Math.min(Math.ceil((north - part[1]) / latStep), rows),
  ]
}

function sourcePixel(raster: Raster, grid: GeoGrid, column: number, row: number): Vertex {
  return raster.toPixel(grid.west + (column + 0.5) * grid.lonStep, grid.north - (row + 0.5) * grid.latStep)
}

/** The raster's pixels that a block of the grid is made from. */
function windowOf(raster: Raster, grid: GeoGrid, [left, top, right, bottom]: PixelWindow): PixelWindow {
  const shares = [0, 0.25, 0.5, 0.75, 1]
  const [minX, minY, maxX, maxY] = boundsOf([
    shares.map((down) =>
      shares.map((across) =>
        sourcePixel(raster, grid, left + across * (right - left - 1), top + down * (bottom - top - 1)),
      ),
    ),
  ])
  const margin = raster.inDegrees ? 1 : 2 + Math.ceil((maxX - minX + maxY - minY) / 200)
  return [
    clamp(Math.floor(minX) - margin, 0, raster.columns),
    clamp(Math.floor(minY) - margin, 0, raster.rows),
    clamp(Math.ceil(maxX) + margin, 0, raster.columns),
    clamp(Math.ceil(maxY) + margin, 0, raster.rows),
  ]
}

/** Halves a block until each part's window is small, whichever way reads less. */
function* blocksOf(raster: Raster, grid: GeoGrid, block: PixelWindow): Generator<PixelWindow> {
  const [left, top, right, bottom] = block
  if (left >= right || top >= bottom) return
  const cost = (part: PixelWindow) => {
    const window = windowOf(raster, grid, part)
    return Math.max(window[2] - window[0], raster.blockColumns) * (window[3] - window[1])
  }
  if (!(cost(block) > WINDOW_PIXELS) || (right - left) * (bottom - top) === 1) return yield block
  const [column, row] = [(left + right) >> 1, (top + bottom) >> 1]
  const stacked: PixelWindow[] = [
    [left, top, right, row],
    [left, row, right, bottom],
  ]
  const sideBySide: PixelWindow[] = [
    [left, top, column, bottom],
    [column, top, right, bottom],
  ]
  const stack = row > top && (column === left || sum(stacked.map(cost)) <= sum(sideBySide.map(cost)))
  for (const half of stack ? stacked : sideBySide) yield* blocksOf(raster, grid, half)
}

async function paint(
  { terrain: { grid, elevationsM }, covered }: Mosaic,
  raster: Raster,
  block: PixelWindow,
): Promise<void> {
  const [left, top, right, bottom] = block
  const window = windowOf(raster, grid, block)
  if (!(window[0] < window[2] && window[1] < window[3])) return
  const heightsM = await raster.read(window)
  const stride = raster.inDegrees ? 1 : Math.ceil(EXACT_EVERY_M / pixelSizeM(grid))
  for (let row = top; row < bottom; row++) {
    let end = sourcePixel(raster, grid, left, row)
    for (let first = left; first < right; first += stride) {
      const start = end
      end = sourcePixel(raster, grid, first + stride, row)
      for (let column = first; column < Math.min(first + stride, right); column++) {
        const x = start[0] + ((end[0] - start[0]) * (column - first)) / stride
        const y = start[1] + ((end[1] - start[1]) * (column - first)) / stride
        const pixel = row * grid.columns + column
        if (!(x >= window[0] && x <= window[2] && y >= window[1] && y <= window[3])) continue
        covered[pixel] = 1
        if (Number.isNaN(elevationsM[pixel]))
          elevationsM[pixel] = sampleAt(heightsM, window[2] - window[0], x - window[0], y - window[1])
      }
    }
  }
}
