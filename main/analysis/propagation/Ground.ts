import type { GeoGrid } from '../../../common/geo/GeoGrid'
import { interpolate } from '../../../common/geo/Grid'
import { METRES_PER_DEGREE, type LatLon } from '../../../common/geo/LatLon'
import { LocalFrame, longitudeNear } from '../../../common/geo/LocalFrame'
import type { Points } from '../../../common/geo/Points'
import type { Vertex } from '../../../common/geo/polygons'
import { elevationAt, type Terrain } from '../../../common/geo/Terrain'
import { clamp } from '../../../common/maths/statistics'
import { withEngine } from '../geostat/kernels/Engine'
import { PATH_FLOATS, PATHS_PER_ITEM, SCAN_FLOATS, scanBytes } from '../geostat/kernels/Kernels'
import { EFFECTIVE_EARTH_RADIUS_M, scannedPath, type Path } from './diffraction'

const FEWEST_STEPS = 16
/** A path longer than this many pixels is sampled more thinly than the raster. */
const MOST_STEPS = 512
/** Shorter than this, a straight path is straight in degrees too, to well within a metre. */
const STRAIGHT_M = 3000

/** About what the kernels spend on one sample. */
const SAMPLE_FLOPS = 80

/** Fills voids inwards from their rims, each pixel with the mean of the neighbours known before it. */
function filled({ grid: { columns, rows }, elevationsM }: Terrain): Float32Array {
  const heightsM = elevationsM.slice()
  const queued = new Uint8Array(heightsM.length)
  const around = (pixel: number, visit: (neighbour: number) => void) => {
    const [column, row] = [pixel % columns, Math.floor(pixel / columns)]
    for (let y = Math.max(row - 1, 0); y <= Math.min(row + 1, rows - 1); y++)
      for (let x = Math.max(column - 1, 0); x <= Math.min(column + 1, columns - 1); x++)
        visit(y * columns + x)
  }
  const meanAround = (pixel: number) => {
    let [totalM, known] = [0, 0]
    around(pixel, (neighbour) => {
      if (Number.isNaN(heightsM[neighbour])) return
      totalM += heightsM[neighbour]!
      known++
    })
    return totalM / known
  }
  let rim: number[] = []
  const queue = (pixel: number) => {
    if (queued[pixel] || !Number.isNaN(heightsM[pixel])) return
    queued[pixel] = 1
    rim.push(pixel)
  }
  for (let pixel = 0; pixel < heightsM.length; pixel++)
    if (Number.isNaN(heightsM[pixel]) && !Number.isNaN(meanAround(pixel))) queue(pixel)
  while (rim.length > 0) {
    const layer = rim
    rim = []
    layer.map(meanAround).forEach((meanM, at) => (heightsM[layer[at]!] = meanM))
    for (const pixel of layer) around(pixel, queue)
  }
  return heightsM
}

/**
 * The height of the ground everywhere, in metres from an origin. Voids are filled, and the raster's edge
 * runs on outwards. With no terrain, or one that is all void, it is level at 0.
 */
export class Ground {
  readonly voidPixels: number
  private readonly frame: LocalFrame
  private readonly grid: GeoGrid | null
  private readonly heightsM: Float32Array
  private readonly stepM: number

  constructor(
    origin: LatLon,
    private readonly terrain: Terrain | null,
  ) {
    this.frame = new LocalFrame(origin)
    this.voidPixels = terrain?.elevationsM.reduce((count, each) => count + Number(Number.isNaN(each)), 0) ?? 0
    const known = terrain && this.voidPixels < terrain.elevationsM.length ? terrain : null
    this.grid = known && known.grid
    this.heightsM = known ? (this.voidPixels > 0 ? filled(known) : known.elevationsM) : new Float32Array(0)
    this.stepM = known
      ? METRES_PER_DEGREE *
        Math.min(known.grid.latStep, known.grid.lonStep * Math.cos((origin.lat * Math.PI) / 180))
      : Infinity
  }

  heightM(eastM: number, northM: number): number {
    const { grid } = this
    return grid ? interpolate(this.heightsM, grid, ...this.pixelOf(grid, eastM, northM)) : 0
  }

  /** How many places have a made-up height, being in a void or off the raster. None without terrain. */
  countFilled({ east, north }: Points): number {
    const { terrain, frame } = this
    if (!terrain) return 0
    return east.filter((eastM, at) => {
      const { lat, lon } = frame.toLatLon(eastM, north[at]!)
      return Number.isNaN(elevationAt(terrain, lat, lon))
    }).length
  }

  /** A path is sampled about once a pixel. */
  stepsOver(lengthM: number): number {
    return clamp(Math.ceil(lengthM / this.stepM), FEWEST_STEPS, MOST_STEPS)
  }

  /** Scans the paths from an antenna `stationM` above sea level to receivers so far above the ground. It gives each by its index. */
  paths(station: Vertex, stationM: number, places: Points, receiverHeightM: number): (index: number) => Path {
    // Level ground is a raster of one pixel.
    const { columns, rows } = this.grid ?? { columns: 1, rows: 1 }
    const count = places.east.length
    const { paths, samples } = this.layOut(station, places)
    const scans = withEngine((engine) => {
      const { arena } = engine
      const heights = this.grid ? arena.putRaster(this.heightsM, columns + 1) : arena.putInts([0, 0, 0])
      const ends = arena.put([stationM, receiverHeightM, EFFECTIVE_EARTH_RADIUS_M])
      const found = arena.reserveFloats(SCAN_FLOATS * count)
      const items = Math.ceil(count / PATHS_PER_ITEM)
      const job = { items, flops: SAMPLE_FLOPS * samples, scratchBytes: scanBytes(MOST_STEPS) }
      engine.run(
        'scanPaths',
        job,
        arena.putInts([heights, columns, rows, ends]),
        arena.put(paths),
        count,
        found,
      )
      return arena.read(found, SCAN_FLOATS * count)
    })
    return (index) => scannedPath(scans, SCAN_FLOATS * index, paths[PATH_FLOATS * index]!, stationM)
  }

  /** The paths as assembly/ground.ts takes them, and their count of samples. */
  private layOut([fromEastM, fromNorthM]: Vertex, { east, north }: Points) {
    const { grid } = this
    const paths = new Float64Array(PATH_FLOATS * east.length)
    const start = grid && this.pixelOf(grid, fromEastM, fromNorthM)
    let samples = 0
    for (let i = 0, at = 0; i < east.length; i++, at += PATH_FLOATS) {
      const lengthM = (paths[at] = Math.sqrt((east[i]! - fromEastM) ** 2 + (north[i]! - fromNorthM) ** 2))
      samples += paths[at + 1] = this.stepsOver(lengthM)
      if (!grid || !start) continue
      const end = this.pixelOf(grid, east[i]!, north[i]!)
      const middle =
        lengthM < STRAIGHT_M
          ? null
          : this.pixelOf(grid, (east[i]! + fromEastM) / 2, (north[i]! + fromNorthM) / 2)
      for (let axis = 0; axis < 2; axis++) {
        const bend = middle ? 2 * (start[axis]! + end[axis]!) - 4 * middle[axis]! : 0
        paths[at + 2 + axis] = start[axis]!
        paths[at + 4 + axis] = end[axis]! - start[axis]! - bend
        paths[at + 6 + axis] = bend
      }
    }
    return { paths, samples }
  }

  /** Whole numbers are the centres of pixels. */
  private pixelOf(
    { west, north, lonStep, latStep, columns }: GeoGrid,
    eastM: number,
    northM: number,
  ): Vertex {
    const { lat, lon } = this.frame.toLatLon(eastM, northM)
    return [
      (longitudeNear(lon, west + (columns * lonStep) / 2) - west) / lonStep - 0.5,
      (north - lat) / latStep - 0.5,
    ]
  }
}
