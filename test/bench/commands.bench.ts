// Whole commands with the default method. `npm run bench -- commands COMMIT` also builds that commit, which needs git and
// the npm registry, and runs the two in turn. A folder that holds a built Kagemap may stand for the commit.
import { execFileSync, execSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { appFile } from '../../main/runtime/appFiles'
import { STATION } from '../analysis/support/surveys'
import { cityCsv } from './support/citySurvey'
import { benchFolder, median, printHeading, printTable, timeNode } from './support/measure'

const RUNS = 5
const GHENT = appFile('..', 'shared', 'surveys', 'ghent-campus.csv')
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
const [city, png] = [join(folder, 'city.csv'), join(folder, 'map.png')]
writeFileSync(city, cityCsv(1_000_000))

const WORK = {
  ...(existsSync(GHENT) && {
    'map of ghent-campus': () => ['map', GHENT, '--station', '51.0595576,3.7085241', '--out', png],
  }),
  'report of the campus example': (root) => [
    'report',
    join(root, 'resources', 'example'),
    '--out',
    mkdtempSync(join(folder, 'report-')),
  ],
  'map of a million packets': () => [
    'map',
    city,
    '--station',
    `${STATION.lat},${STATION.lon}`,
    '--cell',
    '10',
    '--out',
    png,
  ],
}

printHeading(`Whole commands, median of ${RUNS}`)
if (!existsSync(GHENT)) console.log('ghent-campus was not run: the public surveys in ../shared are absent.')
printTable(
  Object.entries(WORK).map(([name, argumentsOf]) => {
    const rounds = Array.from({ length: RUNS }, () =>
      roots.map((root) => timeNode(join(root, 'out', 'main', 'cli.js'), ...argumentsOf(root))),
    )
    const [now, before] = roots.map((_, index) => median(rounds.map((round) => round[index].seconds)))
    return {
      Work: name,
      Time: `${now.toFixed(2)} s`,
      Peak: `${Math.max(...rounds.map(([own]) => own.peakMb)).toFixed(0)} MB`,
      ...(earlier && { Earlier: `${before.toFixed(2)} s`, Ratio: `${(before / now).toFixed(2)}x` }),
    }
  }),
)
