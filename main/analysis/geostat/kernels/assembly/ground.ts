// What Recommendation ITU-R P.1812 needs of the ground under a path, two samples at a time. Lengths are in metres.
import { addProduct, floatsFrom, getFloat, setFloat } from './memory'

/** A raster of 32-bit heights, followed by a row and a pixel of zeros, and what all paths from a station share. */
@unmanaged
export class Landscape {
  heights: usize = 0
  columns: i32 = 0
  rows: i32 = 0
  /** The station's antenna above sea level, the receiver's above the ground, and the Earth's radius. */
  ends: usize = 0
}

export const PATHS_PER_ITEM = 256
/** A path is its length and its steps, then the x and y in pixels of its start, its run and its bend. */
const PATH_FLOATS = 8
/** A scan is the edge over the ground, the edge over the smooth surface, that surface's two ends, and the receiver. */
const SCAN_FLOATS = 9
const ROUNDER: f64 = 6755399441055744

/**
 * What the loops need, as vectors. V8 would work out a value that never changes again in every turn of a loop, but it
 * leaves a load as it is.
 */
enum Fixed {
  LastColumn,
  LastRow,
  Columns,
  Rounder,
  TwoSteps,
  Length,
  Station,
  RaySlope,
  Curvature,
  Count,
}

function fix(fixed: usize, name: Fixed, value: f64): void {
  v128.store(fixed + (name << 4), f64x2.splat(value))
}

function get(fixed: usize, name: Fixed): v128 {
  return v128.load(fixed + (name << 4))
}

/** Scans a group of the `count` paths. The scratch holds the fixed values, and three for each sample of the longest. */
export function scanPaths(
  item: i32,
  scratch: usize,
  land: Landscape,
  paths: usize,
  count: i32,
  scans: usize,
): void {
  const distances = floatsFrom(scratch, 2 * Fixed.Count)
  fix(scratch, Fixed.LastColumn, land.columns - 1)
  fix(scratch, Fixed.LastRow, land.rows - 1)
  fix(scratch, Fixed.Columns, land.columns)
  fix(scratch, Fixed.Rounder, ROUNDER)
  for (let i = item * PATHS_PER_ITEM; i < min(count, (item + 1) * PATHS_PER_ITEM); i++) {
    const path = floatsFrom(paths, i * PATH_FLOATS)
    const steps = <i32>getFloat(path, 1)
    const ground = floatsFrom(distances, steps + 2)
    trace(scratch, distances, ground, path, steps)
    interpolate(scratch, ground, floatsFrom(ground, steps + 2), land, steps)
    const receiver = getFloat(ground, steps) + getFloat(land.ends, 1)
    const scan = floatsFrom(scans, i * SCAN_FLOATS)
    scanProfile(
      scan,
      scratch,
      distances,
      ground,
      steps + 1,
      getFloat(land.ends, 0),
      receiver,
      getFloat(land.ends, 2),
    )
  }
}

function splatOf(array: usize, index: i32): v128 {
  return v128.load64_splat(floatsFrom(array, index))
}

/** Takes even steps along a parabola. It writes their distances, and their `xs` with their ys after those. */
function trace(fixed: usize, distances: usize, xs: usize, path: usize, steps: i32): void {
  const ys = floatsFrom(xs, steps + 2)
  const zero = f64x2.splat(0)
  fix(fixed, Fixed.TwoSteps, 2 / <f64>steps)
  let share = f64x2(0, 1 / <f64>steps)
  for (let at = 0; at <= steps; at += 2, share = f64x2.add(share, get(fixed, Fixed.TwoSteps))) {
    const x = addProduct(splatOf(path, 2), share, addProduct(splatOf(path, 4), share, splatOf(path, 6)))
    const y = addProduct(splatOf(path, 3), share, addProduct(splatOf(path, 5), share, splatOf(path, 7)))
    // The raster's edge runs on outwards. In this order, a NaN becomes 0.
    v128.store(floatsFrom(xs, at), f64x2.pmin(get(fixed, Fixed.LastColumn), f64x2.pmax(zero, x)))
    v128.store(floatsFrom(ys, at), f64x2.pmin(get(fixed, Fixed.LastRow), f64x2.pmax(zero, y)))
    v128.store(floatsFrom(distances, at), f64x2.mul(share, splatOf(path, 0)))
  }
}

/** Replaces each of the `xs` with the height there. */
function interpolate(fixed: usize, xs: usize, ys: usize, land: Landscape, steps: i32): void {
  const upperRow = land.heights
  const lowerRow = upperRow + (land.columns << 2)
  for (let at = 0; at <= steps << 3; at += 16) {
    const x = v128.load(xs + at)
    const y = v128.load(ys + at)
    const column = f64x2.floor(x)
    const row = f64x2.floor(y)
    const pixels = f64x2.add(addProduct(column, row, get(fixed, Fixed.Columns)), get(fixed, Fixed.Rounder))
    const first = i32x4.extract_lane(pixels, 0) << 2
    const second = i32x4.extract_lane(pixels, 2) << 2
    const upper = inline.always(alongRow(upperRow + first, upperRow + second, f64x2.sub(x, column)))
    const lower = inline.always(alongRow(lowerRow + first, lowerRow + second, f64x2.sub(x, column)))
    v128.store(xs + at, addProduct(upper, f64x2.sub(y, row), f64x2.sub(lower, upper)))
  }
}

/** Between each of two pixels and the one after it. */
function alongRow(first: usize, second: usize, share: v128): v128 {
  const both = v128.shuffle<f32>(v128.load64_zero(first), v128.load64_zero(second), 0, 4, 1, 5)
  const left = f64x2.promote_low_f32x4(both)
  const right = f64x2.promote_low_f32x4(v128.shuffle<f64>(both, both, 1, 1))
  return addProduct(left, share, f64x2.sub(right, left))
}

function greater(pair: v128): f64 {
  const first = f64x2.extract_lane(pair, 0)
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(first), pair), 1)
}

/**
 * Scans `count` samples, in order from the station at 0 to the receiver. The antennas are above sea level. It needs room
 * for one more sample, and leaves the ground level.
 */
export function scanProfile(
  scan: usize,
  fixed: usize,
  distances: usize,
  ground: usize,
  count: i32,
  station: f64,
  receiver: f64,
  radius: f64,
): void {
  const last = count - 1
  const length = getFloat(distances, last)
  const underStation = getFloat(ground, 0)
  const underReceiver = getFloat(ground, last)
  setFloat(distances, count, length)
  setFloat(ground, count, 0)
  let areas = f64x2.splat(0)
  let moments = areas
  for (let at = 0; at < last << 3; at += 16) {
    const from = v128.load(distances + at)
    const to = v128.load(distances + at, 8)
    const near = v128.load(ground + at)
    const far = v128.load(ground + at, 8)
    const width = f64x2.sub(to, from)
    const strip = f64x2.mul(width, f64x2.add(near, far))
    const lean = f64x2.mul(width, addProduct(f64x2.mul(far, to), near, from))
    areas = f64x2.add(areas, strip)
    moments = f64x2.add(moments, addProduct(lean, strip, f64x2.add(to, from)))
  }
  const area = (f64x2.extract_lane(areas, 0) + f64x2.extract_lane(areas, 1)) * length
  const moment = f64x2.extract_lane(moments, 0) + f64x2.extract_lane(moments, 1)

  // The edges are of the samples between the ends. An odd one out is taken twice.
  setFloat(distances, last, getFloat(distances, last - 1))
  setFloat(ground, last, getFloat(ground, last - 1))
  fix(fixed, Fixed.Length, length)
  fix(fixed, Fixed.Curvature, 0.5 / radius)
  fix(fixed, Fixed.Station, station)
  fix(fixed, Fixed.RaySlope, (receiver - station) / length)
  findEdge(scan, fixed, distances, ground, last)
  const stationEnd = min((2 * area - moment) / (length * length) - getFloat(scan, 3), underStation)
  const receiverEnd = min((moment - area) / (length * length) - getFloat(scan, 4), underReceiver)

  fix(fixed, Fixed.Station, station - stationEnd)
  fix(fixed, Fixed.RaySlope, (receiver - receiverEnd - station + stationEnd) / length)
  findEdge(floatsFrom(scan, 3), fixed, distances, ground, last)
  setFloat(scan, 6, stationEnd)
  setFloat(scan, 7, receiverEnd)
  setFloat(scan, 8, receiver)
}

/**
 * Writes the `Edge` of diffraction.ts, and then by how much it lowers the smooth surface at each end, which goes by the
 * heights above the ray over a flat Earth. It levels the ground as it goes.
 */
function findEdge(edge: usize, fixed: usize, distances: usize, ground: usize, last: i32): void {
  let stationSlope = f64x2.splat(-Infinity)
  let receiverSlope = stationSlope
  let tightest = f64x2.splat(Infinity)
  let highest = f64x2.splat(0)
  let stationRise = highest
  let receiverRise = highest
  for (let at = 8; at < last << 3; at += 16) {
    const distance = v128.load(distances + at)
    const rest = f64x2.sub(get(fixed, Fixed.Length), distance)
    const both = f64x2.mul(distance, rest)
    const flat = f64x2.sub(
      v128.load(ground + at),
      addProduct(get(fixed, Fixed.Station), distance, get(fixed, Fixed.RaySlope)),
    )
    v128.store(ground + at, f64x2.splat(0))
    const flatShare = f64x2.div(flat, both)
    const share = f64x2.add(flatShare, get(fixed, Fixed.Curvature))
    stationSlope = f64x2.pmax(stationSlope, f64x2.mul(share, rest))
    receiverSlope = f64x2.pmax(receiverSlope, f64x2.mul(share, distance))
    tightest = f64x2.pmin(tightest, f64x2.mul(f64x2.mul(share, share), both))
    highest = f64x2.pmax(highest, flat)
    stationRise = f64x2.pmax(stationRise, f64x2.mul(flatShare, rest))
    receiverRise = f64x2.pmax(receiverRise, f64x2.mul(flatShare, distance))
  }
  setFloat(edge, 0, greater(stationSlope))
  setFloat(edge, 1, greater(receiverSlope))
  setFloat(edge, 2, -greater(f64x2.neg(tightest)))
  const lowering =
    greater(highest) > 0 ? greater(highest) / (greater(stationRise) + greater(receiverRise)) : 0
  setFloat(edge, 3, lowering * greater(stationRise))
  setFloat(edge, 4, lowering * greater(receiverRise))
}
