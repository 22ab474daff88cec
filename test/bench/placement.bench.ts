// Whether proposed stations beat the obvious choices, how soon they are found and a dragged one redrawn. All is simulated.
import { paint } from '../../common/colour/ColourScale'
import { coverageMap } from '../../common/map/layers/planningLayers'
import { mean } from '../../common/maths/statistics'
import { Results } from '../../main/workbench/core/Results'
import { coverageResult } from '../../main/workbench/results/network'
import { placementResult } from '../../main/workbench/results/placement'
import { ResultWorkers } from '../../main/workbench/results/ResultWorkers'
import { frame, placementTrial, simulateHills } from '../support/hillTrial'
import { median, printHeading, printTable, verdict } from './support/measure'

const SEEDS = Number(process.argv[2] ?? 30)
const DRAGS = 9

const workers = new ResultWorkers({})
const drags = []
for (const [name, stepM, surveyed] of [
  ['30 m pixels, surveyed', 30, true],
  ['10 m pixels, surveyed', 10, true],
  ['30 m pixels, no survey', 30, false],
]) {
  const { study, anywhere } = simulateHills(1, { stepM, packets: 2000 })
  const results = new Results(workers.run)
  const [wall, processor] = [[], []]
  let grid
  for (let drag = 0; drag < DRAGS + 2; drag++) {
    const moved = study({ surveyed, planned: [anywhere().map((metres) => metres / 2)] })
    const [start, used] = [performance.now(), process.cpuUsage()]
    const coverage = await results.get(coverageResult(moved))
    paint(coverage.percent, coverageMap(coverage).legend.scale)
    const { user, system } = process.cpuUsage(used)
    grid = coverage.grid
    // The first fits the survey and the second warms the compiler.
    if (drag < 2) continue
    wall.push(performance.now() - start)
    processor.push((user + system) / 1000)
  }
  drags.push({
    scene: name,
    pixels: `${grid.columns}×${grid.rows}`,
    elapsed: `${Math.round(median(wall))} ms`,
    processor: `${Math.round(median(processor))} ms`,
    '0.5 s': verdict(median(wall) <= 500),
  })
}
await workers.close()
printHeading(`From a moved station to its coloured map, through a worker (median of ${DRAGS})`)
printTable(drags)

const { study, anywhere } = simulateHills(1, { stepM: 30, packets: 2000 })
const named = (count) =>
  Array.from({ length: count }, (_, at) => ({ ...frame.toLatLon(...anywhere()), name: `${at + 1}` }))
const withSites = study({
  edit(draft) {
    draft.planning.sites = named(1000)
    const candidates = named(100).map((place) => ({ ...place, heightM: null }))
    Object.assign(draft.placement, { serve: 'sites', count: 3, candidates })
  },
})
const used = process.cpuUsage()
await new Results().get(placementResult(withSites))
const { user, system } = process.cpuUsage(used)
const seconds = (user + system) / 1e6
printHeading('Three stations from 100 candidates for 1,000 sites on 30 m terrain, with the fit of the survey')
console.log(`${seconds.toFixed(1)} s of processor time. Under 10 s: ${verdict(seconds < 10)}`)

const rows = []
for (const surveyed of [true, false]) {
  const trials = []
  for (let seed = 1; seed <= SEEDS; seed++) trials.push(await placementTrial(seed, { surveyed }))
  const percent = (way) => `${(100 * mean(trials.map((trial) => trial[way]))).toFixed(1)}%`
  const wins = (way) => `${trials.filter((trial) => trial.proposed > trial[way]).length} of ${SEEDS}`
  rows.push({
    survey: surveyed ? 'of one station' : 'none',
    ...Object.fromEntries(
      ['before', 'proposed', 'highest', 'random', 'promised', 'sure'].map((way) => [way, percent(way)]),
    ),
    'beats highest': wins('highest'),
    'beats random': wins('random'),
  })
}
printHeading(`True covered share of simulated hills with three more stations (mean of ${SEEDS} seeds)`)
printTable(rows)
