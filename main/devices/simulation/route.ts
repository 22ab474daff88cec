import type { CampusPoint } from './campus'

/** Back and forth between two x, stepping from one y to another. */
function sweep([fromX, fromY]: CampusPoint, [toX, toY]: CampusPoint, lines: number): CampusPoint[] {
  return Array.from({ length: lines }, (_, line): CampusPoint[] => {
    const y = fromY + ((toY - fromY) * line) / (lines - 1)
    const ends: CampusPoint[] = [
      [fromX, y],
      [toX, y],
    ]
    return line % 2 === 0 ? ends : ends.reverse()
  }).flat()
}

// prettier-ignore
const CORNERS: CampusPoint[] = [
  // Round the library and over the lawn behind it.
  [190, 70], [190, 141], ...sweep([152, 150], [248, 222], 7),
  // The north and east roads.
  [310, 260], [310, 320], [420, 320], [420, 190], [310, 190], [310, 70], [420, 70], [420, -160], [310, -160],
  // The sports ground.
  ...sweep([295, -140], [90, -75], 3), [70, -50], [420, -50], [365, 10], [310, 70], [310, -160],
  // The south and west roads.
  [-170, -160], [-170, 320], [310, 320], [310, 260], [70, 260], [70, -160], [-60, -160], [-60, 320],
  [70, 320], [70, 190], [-170, 190], [-170, 70], [70, 70],
  // Across the central green, and past the station.
  [-60, 190], [-60, 130], [70, 190], [140, 232], [140, 160], [70, 160], [70, 130], [-60, 28], [50, 28],
  [70, -50], [-170, -50], [-115, -110], [-60, -50], [-45, -28], [70, -28], [190, 45], [190, -50], [205, 70],
  [310, 70], [255, 125], [365, 130], [310, 190], [270, 190], [205, 105], [190, 70], [70, 70], [130, 30],
]

const LEGS = CORNERS.map((from, index) => {
  const to = CORNERS[(index + 1) % CORNERS.length]!
  return { from, to, lengthM: Math.hypot(to[0] - from[0], to[1] - from[1]) }
})

export const ROUTE_LENGTH_M = LEGS.reduce((sum, { lengthM }) => sum + lengthM, 0)

/** The place reached after walking some way along the route, which is a loop. */
export function alongRoute(walkedM: number): CampusPoint {
  let leftM = walkedM % ROUTE_LENGTH_M
  for (const { from, to, lengthM } of LEGS) {
    const share = leftM / lengthM
    if (share <= 1) return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]
    leftM -= lengthM
  }
  return CORNERS[0]!
}
