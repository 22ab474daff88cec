import type { LatLon, Positions } from '../../../../common/geo/LatLon'
import { distanceM, longitudeNear } from '../../../../common/geo/LocalFrame'
import { nearestRank } from '../../../../common/maths/statistics'
import { thinnedRows } from '../../../../common/survey/Packets'

const SAMPLE_SIZE = 2000

export function positionAt({ lat, lon }: Positions, row: number): LatLon {
  return { lat: lat[row]!, lon: lon[row]! }
}

export function sampleRows(rows: Uint32Array, size = SAMPLE_SIZE): Uint32Array {
  if (rows.length <= size) return rows
  return thinnedRows(rows.length, size).map((at) => rows[at]!)
}

/** The one of some positions that lies nearest their median, which no stray fix can move. */
export function centralPosition(positions: Positions, rows: Uint32Array): LatLon {
  const points = Array.from(sampleRows(rows), (row) => positionAt(positions, row)).sort(
    (a, b) => a.lat - b.lat,
  )
  const { lat, lon: reference } = points[points.length >> 1]!
  const median = {
    lat,
    lon: nearestRank(
      points.map(({ lon }) => longitudeNear(lon, reference)),
      0.5,
    ),
  }
  const distances = points.map((point) => distanceM(point, median))
  return points[distances.indexOf(Math.min(...distances))]!
}

/** The radius round their middle that holds nineteen in twenty of some positions. */
export function spreadM(positions: Positions, rows: Uint32Array): number {
  const middle = centralPosition(positions, rows)
  return nearestRank(
    Array.from(sampleRows(rows), (row) => distanceM(middle, positionAt(positions, row))),
    0.95,
  )
}

export function firstNotBefore(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (sorted[middle]! < value) low = middle + 1
    else high = middle
  }
  return low
}
