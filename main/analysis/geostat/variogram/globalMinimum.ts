const SCAN_STEPS = 400
const REFINE_STEPS = 60
const GOLDEN = (Math.sqrt(5) - 1) / 2

/** Where `cost` is least between two positive bounds: a scan on a log scale, then a search in every dip. */
export function globalMinimum(cost: (x: number) => number, low: number, high: number): number {
  const scan = Array.from({ length: SCAN_STEPS + 1 }, (_, step) => low * (high / low) ** (step / SCAN_STEPS))
  const costs = scan.map(cost)
  const candidates = [low, high]
  costs.forEach((here, i) => {
    if (here < (costs[i - 1] ?? Infinity) && here <= (costs[i + 1] ?? Infinity))
      candidates.push(goldenSection(cost, scan[i - 1] ?? low, scan[i + 1] ?? high))
  })
  return candidates.reduce((best, candidate) => (cost(candidate) < cost(best) ? candidate : best))
}

function goldenSection(cost: (x: number) => number, low: number, high: number): number {
  for (let step = 0; step < REFINE_STEPS; step++) {
    const left = high - GOLDEN * (high - low)
    const right = low + GOLDEN * (high - low)
    if (cost(left) <= cost(right)) high = right
    else low = left
  }
  return (low + high) / 2
}
