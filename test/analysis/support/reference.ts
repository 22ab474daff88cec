import { withEngine } from '../../../main/analysis/geostat/kernels/Engine'
import { SCAN_FLOATS, scanBytes } from '../../../main/analysis/geostat/kernels/Kernels'
import { scannedPath } from '../../../main/analysis/propagation/diffraction'
import { LuDecomposition, Matrix } from 'ml-matrix'
import { semivariance } from '../../../common/results/variogram'
import { Random } from '../../../common/maths/random'

/** Ordinary kriging as the textbooks state it: the system of N + 1 rows with a Lagrange multiplier, by ml-matrix. */
export function referenceKriging({ points, values, variogram, noise }) {
  const count = values.length
  const gammas = (eastM, northM) =>
    Array.from(values, (_, i) =>
      semivariance(variogram, Math.hypot(points.east[i] - eastM, points.north[i] - northM)),
    )
  const rows = Array.from(values, (_, i) => [...gammas(points.east[i], points.north[i]), 1])
  noise?.forEach((variance, i) => (rows[i][i] = -variance))
  const system = new LuDecomposition([...rows, [...Array.from(values, () => 1), 0]])

  return (eastM, northM) => {
    const right = [...gammas(eastM, northM), 1]
    const solution = system.solve(Matrix.columnVector(right)).to1DArray()
    const weights = solution.slice(0, count)
    const variance = solution.reduce((sum, each, i) => sum + each * right[i], 0)
    const estimate = weights.reduce((sum, weight, i) => sum + weight * values[i], 0)
    return { estimate, sd: Math.sqrt(Math.max(0, variance)), weights }
  }
}

export function scatter(count, seed, sideM = 1000) {
  const random = new Random(seed)
  const column = () => Float64Array.from({ length: count }, () => sideM * random.next())
  return { east: column(), north: column() }
}

/** White noise of 6 dB at random places: the roughest values that a solver can meet. */
export function randomField(count, variogram, seed = 1, sideM = 1000) {
  const random = new Random(~seed)
  const values = Float64Array.from({ length: count }, () => 6 * random.normal())
  return { points: scatter(count, seed, sideM), values, variogram }
}

/** `side` × `side` targets from corner to corner of a square. */
export function lattice(side, fromM = 0, toM = 1000) {
  const at = (step) => fromM + ((toM - fromM) * step) / (side - 1)
  const column = (stepOf) => Float64Array.from({ length: side * side }, (_, i) => at(stepOf(i)))
  return { east: column((i) => i % side), north: column((i) => Math.floor(i / side)) }
}

export const VARIOGRAMS = [
  { model: 'exponential', nugget: 5, sill: 30, range: 50 },
  { model: 'gaussian', nugget: 2, sill: 30, range: 80 },
  { model: 'spherical', nugget: 3, sill: 30, range: 200 },
  { model: 'power', nugget: 1, sill: 0.05, range: 1.4 },
  { model: 'linear', nugget: 4, sill: 0.1, range: 0 },
  { model: 'nugget', nugget: 20, sill: 0, range: 0 },
] as const

export function largestDifference(a, b) {
  return Array.from(a).reduce<number>((largest, _, i) => Math.max(largest, Math.abs(a[i] - b[i])), 0)
}

/** Any profile of the ground, scanned by the kernel that scans a raster's. */
export function scanProfile({ distancesM, groundM, stationM, receiverM }, radiusM) {
  return withEngine(({ arena, kernels }) => {
    const scan = arena.reserveFloats(SCAN_FLOATS)
    kernels.scanProfile(
      scan,
      arena.reserve(scanBytes(0)),
      arena.put(distancesM),
      arena.put(groundM),
      groundM.length,
      stationM,
      receiverM,
      radiusM,
    )
    return scannedPath(arena.read(scan, SCAN_FLOATS), 0, distancesM.at(-1), stationM)
  })
}
