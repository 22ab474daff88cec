// Simulated inputs that several benchmarks share.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Random } from '../../../common/maths/random'
import { lattice, randomField } from '../../analysis/support/reference'
import { csvOf, packetsAt, STATION } from '../../analysis/support/surveys'
import { receptionsCsv, simulatedTown, stationsCsv } from '../../support/simulatedNetwork'

const BLOCK_M = 100
const STEP_M = 5
/** A million packets cover 10 km square. A smaller survey covers less at the same density. */
const SQUARE_M_PER_PACKET = 100

/** A simulated drive along a grid of streets, with a packet every 5 m and 3 m of position error. */
export function cityCsv(packets) {
  const random = new Random(1)
  const reach = Math.round(Math.sqrt(packets * SQUARE_M_PER_PACKET) / 2 / BLOCK_M)
  const corner = [0, 0]
  const places = []
  while (places.length < packets) {
    const axis = random.below(2)
    const turn = random.below(2) * 2 - 1
    const way = Math.abs(corner[axis] + turn) > reach ? -turn : turn
    for (let along = 0; along < BLOCK_M; along += STEP_M)
      places.push(corner.map((at, i) => at * BLOCK_M + (i === axis ? way * along : 0) + 3 * random.normal()))
    corner[axis] += way
  }
  const shadowing = (eastM, northM) => 6 * Math.sin(eastM / 170) * Math.cos(northM / 230)
  const level = (eastM, northM) =>
    -25 - 25 * Math.log10(Math.hypot(eastM, northM, 30)) + shadowing(eastM, northM)
  return csvOf(packetsAt(places, { level, fadingDb: 3 }))
}

/** Writes the receptions and the stations of a town 12 km wide, with 6,000 packets. */
export function writeTown(stations, folder) {
  const town = simulatedTown({ stations, packets: 6000, sideM: 12_000 })
  const [file, stationsFile] = [join(folder, 'town.csv'), join(folder, 'stations.csv')]
  const rows = town.walk()
  writeFileSync(file, receptionsCsv(rows))
  writeFileSync(stationsFile, stationsCsv(town))
  return { file, stationsFile, heard: new Set(rows.map(({ packet }) => packet)).size }
}

export const VARIOGRAM = { model: 'exponential', nugget: 5, sill: 30, range: 50 } as const

/** Cells of 0.1 m leave nearly every packet a cell of its own. */
export function predictArguments({ cells, side, neighbours }, folder) {
  const write = (name, { east, north }) => {
    const places = Array.from(east, (eastM, i) => [eastM, north[i]])
    writeFileSync(join(folder, name), csvOf(packetsAt(places, { fadingDb: 6 })))
    return join(folder, name)
  }
  return [
    ['predict', write('survey.csv', randomField(cells, VARIOGRAM).points)],
    ['--at', write('at.csv', lattice(side))],
    ['--station', `${STATION.lat},${STATION.lon}`, '--method', 'thesis', '--cell', '0.1'],
    ['--variogram', 'exponential:5,30,50', '--neighbours', String(neighbours)],
  ].flat()
}
