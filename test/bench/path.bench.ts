// Path features of a 256² map, as dragging a planned station needs them. The ground and the town are simulated.
import { Random } from '../../common/maths/random'
import { PathScene } from '../../main/analysis/propagation/PathScene'
import { box, footprintsOf, ORIGIN } from '../support/buildings'
import { hills, terrainOf } from '../support/terrain'
import { median, printHeading, printTable } from './support/measure'

const SIDE = 256
const random = new Random(1)
const town = footprintsOf(
  ...Array.from({ length: 400 }, () => {
    const [east, north] = [random.next() * 1000 - 500, random.next() * 1000 - 500]
    return [box(east, north, east + 10 + random.below(25), north + 10 + random.below(25))]
  }),
)
const SCENES = [
  ['8 km of hills, 30 m pixels', 8000, 30, []],
  ['2 km of hills, 5 m pixels', 2000, 5, []],
  ['20 km of hills, 10 m pixels', 20_000, 10, []],
  ['1 km, 400 buildings', 1000, null, town],
  ['1 km, 400 buildings, 5 m pixels', 1000, 5, town],
]

function cpuMs(work) {
  const before = process.cpuUsage()
  work()
  const { user, system } = process.cpuUsage(before)
  return Math.round((user + system) / 1000)
}

printHeading('Path features of 256² places (processor time, median of 7 stations)')
printTable(
  SCENES.map(([name, sideM, stepM, footprints]) => {
    const terrain = stepM && terrainOf(hills, { sideM, stepM })
    const column = (index) =>
      Float64Array.from({ length: SIDE * SIDE }, (_, at) => (index(at) / SIDE - 0.5) * sideM)
    const places = { east: column((at) => at % SIDE), north: column((at) => Math.floor(at / SIDE)) }
    let scene
    const buildMs = cpuMs(() => (scene = new PathScene({ origin: ORIGIN, terrain, footprints })))
    const times = Array.from({ length: 7 }, () => {
      const station = [((random.next() - 0.5) * sideM) / 2, ((random.next() - 0.5) * sideM) / 2]
      return cpuMs(() =>
        scene.features({ station, stationHeightM: null, receiverHeightM: 1.5, frequencyMhz: 920 }, places),
      )
    })
    return { scene: name, 'making it': `${buildMs} ms`, 'a station': `${median(times)} ms` }
  }),
)
