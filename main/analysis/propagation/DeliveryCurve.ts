/** A packet's level is the cell's plus normal fading. It arrives if that is above a threshold, but for stray losses. */
export interface DeliveryCurve {
  thresholdDbm: number
  /** The standard deviation of the fading. */
  fadingDb: number
  /** The share of packets lost whatever the level, as by collisions. */
  strayLoss: number
}

/** What the receiver gets in a cell of a given level. */
export interface Arrivals {
  delivery: number
  /** Of the level of one packet that arrived, in dBm and dB². */
  mean: number
  variance: number
}

export function receptionAt({ thresholdDbm, fadingDb, strayLoss }: DeliveryCurve, level: number): Arrivals {
  const shortfall = (thresholdDbm - level) / fadingDb
  const density = Math.exp(-(shortfall ** 2) / 2) / Math.sqrt(2 * Math.PI)
  const ratio = millsRatio(Math.abs(shortfall))
  const above = shortfall > 0 ? density * ratio : 1 - density * ratio
  const lift = shortfall > 0 ? 1 / ratio : density / above
  return {
    delivery: (1 - strayLoss) * above,
    mean: level + fadingDb * lift,
    variance: fadingDb ** 2 * Math.max(0, 1 + lift * (shortfall - lift)),
  }
}

/** The normal distribution's upper tail over its density, for `x ≥ 0`: by series near 0, else by continued fraction. */
function millsRatio(x: number): number {
  let folded = 0
  if (x < 3) {
    for (let k = Math.ceil(10 + 10 * x); k > 0; k--) folded = ((1 + folded) * x * x) / (2 * k + 1)
    return Math.sqrt(Math.PI / 2) * Math.exp((x * x) / 2) - x * (1 + folded)
  }
  for (let k = Math.ceil(10 + 270 / (x * x)); k > 0; k--) folded = k / (x + folded)
  return 1 / (x + folded)
}
