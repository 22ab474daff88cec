// Whole commands, from start to end. `npm run bench -- commands COMMIT` also builds that commit, which needs git and the
// npm registry, and runs the two in turn. A folder that holds a built Kagemap may stand for the commit.
// In the environment, ONLY=WORD runs the rows whose names hold that word, and SECONDS_EACH gives each row more time.
import { execFileSync, execSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { appFile } from '../../main/runtime/appFiles'
import { STATION } from '../analysis/support/surveys'
import { cityCsv, predictArguments, writeTown } from './support/inputs'
import { benchFolder, median, printHeading, printTable, timeNode } from './support/measure'

/** A command is run this often, or for as many rounds as fit in the time, and at least once. */
const RUNS = 5
const SECONDS = Number(process.env.SECONDS_EACH ?? 15)
const SURVEYS = appFile('..', 'shared', 'surveys')
const folder = benchFolder()

function build(commit) {
  const root = join(folder, 'earlier')
  mkdirSync(root)
  execFileSync('git', ['archive', '--output', join(folder, 'earlier.tar'), commit], { cwd: appFile() })
  execFileSync('tar', ['-xf', join(folder, 'earlier.tar')], { cwd: root })
  // Bundling this benchmark has set NODE_ENV to production, under which npm would leave out the build's tools.
  execSync('npm ci --include=dev --no-audit --no-fund --loglevel=error', {
    cwd: root,
    stdio: ['ignore', 2, 2],
  })
  return root
}

const [earlier] = process.argv.slice(2)
const roots = [appFile(), ...(earlier ? [existsSync(earlier) ? earlier : build(earlier)] : [])]
const out = ['--out', join(folder, 'map.png')]
const publicMap = (file, ...flags) => existsSync(SURVEYS) && ['map', join(SURVEYS, file), ...flags, ...out]
const stationsOf = (name) => ['--stations', join(SURVEYS, `${name}.stations.csv`)]

/** Each writes its inputs, and gives the arguments, or a function of a build's folder that does. */
const WORK = {
  'map of ghent-campus': () => publicMap('ghent-campus.csv', '--station', '51.0595576,3.7085241'),
  'report of the campus example': () => (root) => [
    'report',
    join(root, 'resources', 'example'),
    '--out',
    mkdtempSync(join(folder, 'report-')),
  ],
  'map of a million packets'() {
    const city = join(folder, 'city.csv')
    writeFileSync(city, cityCsv(1_000_000))
    return ['map', city, '--station', `${STATION.lat},${STATION.lon}`, '--cell', '10', ...out]
  },
  'map of ulm-network': () => publicMap('ulm-network.csv', ...stationsOf('ulm-network')),
  'map of utah-network': () => publicMap('utah-network.csv.gz', ...stationsOf('utah-network')),
  'predict, 100,000 cells to 300×300': () =>
    predictArguments({ cells: 100_000, side: 300, neighbours: 32 }, folder),
  'network with 200 stations'() {
    const { file, stationsFile } = writeTown(200, folder)
    return ['network', file, '--stations', stationsFile]
  },
}

function measure(name, given) {
  const argumentsOf = Array.isArray(given) ? () => given : given
  const [rounds, start] = [[], performance.now()]
  const hasTime = () => ((performance.now() - start) / 1000) * (1 + 1 / rounds.length) < SECONDS
  do rounds.push(roots.map((root) => timeNode(join(root, 'out', 'main', 'cli.js'), ...argumentsOf(root))))
  while (rounds.length < RUNS && hasTime())
  const [now, before] = roots.map((_, index) =>
    ['seconds', 'cpuSeconds', 'peakMb'].map((figure) => median(rounds.map((round) => round[index][figure]))),
  )
  const shown = ([seconds, cpuSeconds, peakMb]) =>
    `${seconds.toFixed(2)} s, ${cpuSeconds.toFixed(2)} s, ${peakMb.toFixed(0)} MB`
  const ratios = () => [0, 1].map((figure) => (before[figure] / now[figure]).toFixed(2)).join(', ')
  console.error(`${name}: ${shown(now)}${before ? `; ${ratios()} times as fast` : ''}`)
  return {
    Work: name,
    Runs: rounds.length,
    'Elapsed, processor, peak': shown(now),
    ...(before && { Earlier: shown(before), 'Times as fast': ratios() }),
  }
}

const rows = Object.entries(WORK).flatMap(([name, prepare]) => {
  if (!name.includes(process.env.ONLY ?? '')) return []
  const given = prepare()
  if (!given) console.log(`${name} was not run: the public surveys in ../shared are absent.`)
  return given ? measure(name, given) : []
})
printHeading('Whole commands, medians')
if (rows.length > 0) printTable(rows)
