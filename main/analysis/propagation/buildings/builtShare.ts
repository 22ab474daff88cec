import type { Footprints } from './Footprints'

const BUILT_RADIUS_M = 20
/** Footprints are cut along east-west lines this far apart, so a city takes room by its buildings alone. */
const LINE_SPACING_M = 2

/** The built stretches of each line, west to east and not overlapping: a start, then an end. */
function stretchesByLine(footprints: Footprints): Map<number, Float64Array> {
  const crossings = new Map<number, [eastM: number, entering: number][]>()
  for (const { walls } of footprints) {
    for (let at = 0; at < walls.length; at += 4) {
      const [x1, y1, x2, y2] = [walls[at]!, walls[at + 1]!, walls[at + 2]!, walls[at + 3]!]
      for (
        let line = Math.ceil(Math.min(y1, y2) / LINE_SPACING_M);
        line * LINE_SPACING_M < Math.max(y1, y2);
        line++
      ) {
        if (!crossings.has(line)) crossings.set(line, [])
        crossings
          .get(line)!
          .push([x1 + ((line * LINE_SPACING_M - y1) * (x2 - x1)) / (y2 - y1), y2 < y1 ? 1 : -1])
      }
    }
  }
  const stretches = new Map<number, Float64Array>()
  for (const [line, walls] of crossings) {
    const edges: number[] = []
    let depth = 0
    for (const [eastM, entering] of walls.sort((a, b) => a[0] - b[0])) {
      if (depth > 0 !== depth + entering > 0) edges.push(eastM)
      depth += entering
    }
    stretches.set(line, Float64Array.from(edges))
  }
  return stretches
}

function builtBetweenM(edges: Float64Array, westM: number, eastM: number): number {
  let low = 0
  for (let high = edges.length >> 1; low < high;) {
    const middle = (low + high) >> 1
    if (edges[2 * middle + 1]! < westM) low = middle + 1
    else high = middle
  }
  let builtM = 0
  for (let at = 2 * low; at < edges.length && edges[at]! < eastM; at += 2)
    builtM += Math.min(edges[at + 1]!, eastM) - Math.max(edges[at]!, westM)
  return builtM
}

/** The share of the ground within `BUILT_RADIUS_M` of a place that buildings cover, 0 to 1. */
export function builtShareAt(footprints: Footprints): (eastM: number, northM: number) => number {
  const stretches = stretchesByLine(footprints)
  if (stretches.size === 0) return () => 0
  return (eastM, northM) => {
    let builtM = 0
    let allM = 0
    for (
      let line = Math.ceil((northM - BUILT_RADIUS_M) / LINE_SPACING_M);
      line * LINE_SPACING_M < northM + BUILT_RADIUS_M;
      line++
    ) {
      const offM = line * LINE_SPACING_M - northM
      const halfM = Math.sqrt(Math.max(BUILT_RADIUS_M * BUILT_RADIUS_M - offM * offM, 0))
      const edges = stretches.get(line)
      allM += 2 * halfM
      if (edges) builtM += builtBetweenM(edges, eastM - halfM, eastM + halfM)
    }
    return Math.min(builtM / allM, 1)
  }
}
