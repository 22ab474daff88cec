/** A 95% interval reaches this many standard deviations either way. */
export const Z_95 = 1.96

export function sum(values: ArrayLike<number>): number {
  let total = 0
  for (let i = 0; i < values.length; i++) total += values[i]!
  return total
}

export const mean = (values: ArrayLike<number>) => sum(values) / values.length

export const meanSquare = (values: Float64Array) => mean(values.map((value) => value * value))

export const rootMeanSquare = (values: Float64Array) => Math.sqrt(meanSquare(values))

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0
  for (let i = 0; i < a.length; i++) total += a[i]! * b[i]!
  return total
}

/** The value that `share` of the values lie below, between the two nearest to that rank. */
export function quantile(values: Float64Array, share: number): number {
  const sorted = values.toSorted()
  const rank = share * (sorted.length - 1)
  const below = sorted[Math.floor(rank)]!
  return below + (rank % 1) * (sorted[Math.ceil(rank)]! - below)
}

/** At most `count` of the items, spread evenly over them. */
export function thinned<Item>(items: ArrayLike<Item>, count: number): Item[] {
  const kept = Math.min(count, items.length)
  return Array.from({ length: kept }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / kept)]!)
}
