import quickselect from 'quickselect'

/** A 95% interval reaches this many standard deviations either way. */
export const Z_95 = 1.96

/** Five-point Gauss–Hermite quadrature for the standard normal distribution. */
export const NORMAL_NODES = [-2.8569700139, -1.35562618, 0, 1.35562618, 2.8569700139]
export const NORMAL_WEIGHTS = [0.0112574113, 0.222075922, 0.5333333334, 0.222075922, 0.0112574113]

/** Up to the last that has an exact double below 2⁵³. */
export const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, power) => Number(`1e${power}`))

export function sum(values: ArrayLike<number>): number {
  let total = 0
  for (let i = 0; i < values.length; i++) total += values[i]!
  return total
}

export const mean = (values: ArrayLike<number>) => sum(values) / values.length

export const meanSquare = (values: Float64Array) => dot(values, values) / values.length

export const rootMeanSquare = (values: Float64Array) => Math.sqrt(meanSquare(values))

/** The number that `toFixed` writes, several times sooner. Only one that is nearly a tie needs its digits. */
export function roundTo(value: number, decimals: number): number {
  const scale = POWERS_OF_TEN[decimals] ?? NaN
  const scaled = Math.abs(value) * scale
  const nearest = Math.round(scaled)
  const isClear = scaled < 1e12 && Math.abs(scaled - nearest) < 0.499
  return isClear ? (value < 0 ? -nearest : nearest) / scale : Number(value.toFixed(decimals))
}

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0
  for (let i = 0; i < a.length; i++) total += a[i]! * b[i]!
  return total
}

/** A copy in which the values of rank `from` to `to` stand where sorting would put them. */
export function sortedBetween(values: Float64Array, from: number, to = from): Float64Array {
  // Sorting is native, and puts NaN last.
  if (values.length < 2000 || values.includes(NaN)) return values.toSorted()
  const copy = values.slice()
  quickselect(copy as unknown as number[], from)
  quickselect(copy as unknown as number[], to, from)
  copy.subarray(from, to).sort()
  return copy
}

/** The value that `share` of the values lie below, between the two nearest to that rank. */
export function quantile(values: Float64Array, share: number): number {
  const rank = share * (values.length - 1)
  const sorted = sortedBetween(values, Math.floor(rank), Math.ceil(rank))
  const below = sorted[Math.floor(rank)]!
  return below + (rank % 1) * (sorted[Math.ceil(rank)]! - below)
}

/** A quantile that is always one of the values, or NaN for none. */
export function nearestRank(values: ArrayLike<number>, share: number): number {
  const rank = Math.floor(share * (values.length - 1) + 0.5)
  return sortedBetween(new Float64Array(values), rank)[rank] ?? NaN
}

export const median = (values: ArrayLike<number>) => quantile(new Float64Array(values), 0.5)

/** At most `count` of the items, spread evenly over them. */
export function thinned<Item>(items: ArrayLike<Item>, count: number): Item[] {
  const kept = Math.min(count, items.length)
  return Array.from({ length: kept }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / kept)]!)
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(highest, Math.max(lowest, value))
}

/** The least and greatest value, passing over NaN. With no values it is `[Infinity, -Infinity]`. */
export function rangeOf(values: ArrayLike<number>): [min: number, max: number] {
  let min = Infinity
  let max = -Infinity
  for (let i = 0; i < values.length; i++) {
    if (values[i]! < min) min = values[i]!
    if (values[i]! > max) max = values[i]!
  }
  return [min, max]
}

/** The probability that a normal variable exceeds a threshold. Good to 1e-7 (Abramowitz and Stegun 26.2.17). */
export function exceedance(mean: number, sd: number, threshold: number): number {
  if (!(sd > 0)) return mean > threshold ? 1 : 0
  const z = (mean - threshold) / sd
  const t = 1 / (1 + 0.2316419 * Math.abs(z))
  const series =
    t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))))
  const tail = (series * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI)
  return z > 0 ? 1 - tail : tail
}

/** The values of a column at `indices`, in that order. */
export function pick(column: ArrayLike<number>, indices: ArrayLike<number>): Float64Array {
  if (column instanceof Float64Array && indices instanceof Uint32Array) return pickFloats(column, indices)
  const picked = new Float64Array(indices.length)
  for (let i = 0; i < indices.length; i++) picked[i] = column[indices[i]!]!
  return picked
}

/** A loop that has met many kinds of array takes several times as long, so the usual kinds have their own. */
function pickFloats(column: Float64Array, indices: Uint32Array): Float64Array {
  const picked = new Float64Array(indices.length)
  for (let i = 0; i < indices.length; i++) picked[i] = column[indices[i]!]!
  return picked
}

export function concatColumns(parts: ArrayLike<number>[]): Float64Array {
  const joined = new Float64Array(sum(parts.map(({ length }) => length)))
  let end = 0
  for (const part of parts) joined.set(part, (end += part.length) - part.length)
  return joined
}

/** The least-squares line through some pairs, and the sums that its errors follow from. */
export function fitLine(x: Float64Array, y: Float64Array) {
  const [meanX, meanY] = [mean(x), mean(y)]
  let [xx, xy, yy] = [0, 0, 0]
  for (let i = 0; i < x.length; i++) {
    xx += (x[i]! - meanX) ** 2
    xy += (x[i]! - meanX) * (y[i]! - meanY)
    yy += (y[i]! - meanY) ** 2
  }
  const slope = xx > 0 ? xy / xx : 0
  return { slope, intercept: meanY - slope * meanX, xx, xy, yy, squares: Math.max(0, yy - slope * xy) }
}
