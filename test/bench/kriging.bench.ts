// Estimate and variance against R gstat, and against SciPy where it is installed. Every run of ours is the
// first in a fresh process, so compiling the kernels and starting the threads are counted.
import { spawnSync } from 'node:child_process'
import { createKriging } from '../../main/analysis/geostat/kriging/createKriging'
import { Cholesky } from '../../main/analysis/geostat/linear/Cholesky'
import { appFile } from '../../main/runtime/appFiles'
import { lattice, randomField } from '../analysis/support/reference'
import { benchFolder, CLI, median, printHeading, printTable, timeNode, verdict } from './support/measure'
import { predictArguments, VARIOGRAM } from './support/inputs'

const RUNS = 9
const WORK = [
  { cells: 332, side: 200, neighbours: 'all', target: 10, commandTarget: null },
  { cells: 2000, side: 100, neighbours: 'all', target: 15, commandTarget: 10 },
  { cells: 100_000, side: 300, neighbours: 32, target: 5, commandTarget: 2 },
]

function secondsOf(work) {
  const start = performance.now()
  work()
  return (performance.now() - start) / 1000
}

function krige({ cells, side, neighbours }) {
  const [field, targets] = [randomField(cells, VARIOGRAM), lattice(side)]
  return secondsOf(() =>
    createKriging(field, { size: neighbours, tapered: false }).predict(targets, { sd: true }),
  )
}

/** Null where the peer is not installed. */
function peerSeconds(program, script, ...args) {
  const { status, stdout } = spawnSync(
    program,
    [appFile('test', 'samples', 'peers', script), ...args.map(String)],
    { encoding: 'utf8' },
  )
  return status === 0 ? Number(stdout) : null
}

/** The operations of a Cholesky factor and a triangular solve for each target, whatever was really done. */
function nominalFlops({ cells, side, neighbours }) {
  if (neighbours === 'all') return cells ** 3 / 3 + side ** 2 * cells ** 2
  return side ** 2 * (neighbours ** 3 / 3 + 2 * neighbours ** 2)
}

function printKernelRates() {
  const size = 2000
  const matrix = new Float64Array(size * size).map(
    (_, i) => 1 / (1 + Math.abs((i % size) - Math.floor(i / size))),
  )
  const rate = (flops, work) =>
    (flops / 1e9 / median(Array.from({ length: RUNS }, () => secondsOf(work)))).toFixed(1)
  const factor = Cholesky.of(matrix, size)
  const factoring = rate(size ** 3 / 3, () => Cholesky.of(matrix, size))
  const solving = rate(size ** 3, () => factor.solveLower(matrix))
  console.log(
    `\nKernels on ${size} rows, with copying: Cholesky ${factoring} GFLOP/s, triangular solves ${solving} GFLOP/s`,
  )
}

function compare() {
  const folder = benchFolder()
  const [alone, commands] = [[], []]
  const shown = (seconds) => (seconds === null ? 'not run' : `${seconds.toPrecision(3)} s`)
  printHeading('Kriging: estimate and variance, exponential model')
  for (const [index, work] of WORK.entries()) {
    const { cells, side, neighbours, target, commandTarget } = work
    const global = neighbours === 'all'
    const gstat = peerSeconds('Rscript', 'gstat-map.R', cells, side, ...(global ? [] : [neighbours]))
    const rowOf = (runs, seconds, wanted) => ({
      Work: `${cells} cells to ${side}x${side}, ${neighbours} neighbours`,
      gstat: shown(gstat),
      Kagemap: shown(seconds),
      Ratio: gstat === null ? '-' : `${(gstat / seconds).toFixed(1)}x`,
      Target: gstat === null || !wanted ? '-' : `${wanted}x ${verdict(gstat / seconds >= wanted)}`,
      Peak: `${Math.max(...runs.map(({ peakMb }) => peakMb)).toFixed(0)} MB`,
    })

    // In turn, so that a slow spell of the machine falls on both.
    const runs = Array.from({ length: RUNS }, () => ({
      ...timeNode(process.argv[1], String(index)),
      scipy: global ? peerSeconds('python3', 'scipy-map.py', cells, side) : null,
    }))
    const seconds = median(runs.map(({ stdout }) => Number(stdout)))
    alone.push({
      ...rowOf(runs, seconds, target),
      'Nominal GFLOP/s': (nominalFlops(work) / seconds / 1e9).toFixed(1),
      SciPy: shown(median(runs.map(({ scipy }) => scipy))),
    })

    const args = predictArguments(work, folder)
    const whole = Array.from({ length: RUNS }, () => timeNode(CLI, ...args))
    commands.push(rowOf(whole, median(whole.map((run) => run.seconds)), commandTarget))
  }
  printTable(alone)
  console.log('\nThe whole `kagemap predict` command, against the same gstat times')
  printTable(commands)
  printKernelRates()
}

if (process.argv[2]) console.log(krige(WORK[process.argv[2]]))
else compare()
