import type { Vertex } from '../../../../common/geo/polygons'
import { roundTo } from '../../../../common/maths/statistics'
import { experimentSchema, type Experiment } from '../../../../common/stored/experiments'
import { toLatLon, type CampusPoint } from '../../../devices/simulation/campus'

// prettier-ignore
const OUTLINES = {
  behind: [[172, 156], [238, 156], [238, 204], [172, 204]],
  A: [[97, 138], [173, 138], [173, 92], [435, 231], [435, 335], [235, 335]],
  C1: [[-75, 85], [60, 85], [97, 138], [235, 335], [-75, 335]],
  C2: [[85, 15], [435, -62], [435, 231], [173, 92], [85, 85]],
  C3: [[-185, -175], [85, -175], [85, -38], [-185, -38]],
} satisfies Record<string, CampusPoint[]>

function polygonsOf(corners: CampusPoint[]) {
  const ring = [...corners, corners[0]!]
    .map(toLatLon)
    .map(({ lat, lon }): Vertex => [roundTo(lon, 7), roundTo(lat, 7)])
  return [[ring]]
}

/** Regions shaped like the thesis's: A lies in the library's shadow, C outside it, and B is both. */
export function exampleExperiment(): Experiment {
  const { behind, ...observed } = OUTLINES
  return experimentSchema.parse({
    id: 'simulated-library',
    name: 'Library',
    regions: [
      { name: 'Behind the library', role: 'evaluation', polygons: polygonsOf(behind) },
      ...Object.entries(observed).map(([name, corners]) => ({ name, polygons: polygonsOf(corners) })),
      { name: 'C', union: ['C1', 'C2', 'C3'] },
      { name: 'B', union: ['A', 'C'] },
    ],
  })
}
