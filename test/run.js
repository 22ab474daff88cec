// `npm test`: installs what is missing, builds, and runs the tests. Arguments go to vitest.
// `--quick` leaves out the tests that start a browser, the workbench or many processes.
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, sep } from 'node:path'
import { build, ensurePackages, readJson, root, run } from '../main/scripts/setup.js'
import { installTools } from './support/installTools.js'

const QUICK = ['analysis', 'basemaps', 'charts', 'common', 'devices', 'docs', 'runtime', 'survey', 'tables']
const SLOW = /\b(cases|placement|rasterise|readTerrain|robustness|tiles)\.test/
const given = process.argv.slice(2)
const quick = given.includes('--quick')
const quickFiles = () =>
  readdirSync(join(root, 'test'), { recursive: true })
    .filter(
      (file) =>
        file.endsWith('.test.ts') && QUICK.some((start) => file.startsWith(start)) && !SLOW.test(file),
    )
    .map((file) => `test/${file.replaceAll(sep, '/')}`)
const selection = quick ? quickFiles() : given

ensurePackages()
for (const name of quick ? [] : installTools()) {
  console.error(
    `warning: ${name} is missing and could not be installed, so the tests that need it are skipped or check less.`,
  )
}
build()

const folder = mkdtempSync(join(tmpdir(), 'kagemap-results-'))
const results = join(folder, 'results.json')
const vitest = join(root, 'node_modules', 'vitest', 'vitest.mjs')
const reporters = ['--reporter=verbose', '--reporter=json', `--outputFile.json=${results}`]
// Many tests wait on a port or a page, so three keep two cores busy.
const workers = given.some((flag) => flag.startsWith('--maxWorkers')) ? [] : ['--maxWorkers=3']
const succeeded = run(process.execPath, [vitest, 'run', ...reporters, ...workers, ...selection], {
  stdio: 'inherit',
})
const files = existsSync(results) ? readJson(results).testResults : []
rmSync(folder, { recursive: true })

const tests = files.flatMap((file) => file.assertionResults)
const count = (status) => tests.filter((test) => test.status === status).length
const [passed, failed] = [count('passed'), count('failed')]
// A file that does not load, or an error outside any test, fails the run without failing a test.
const failures = succeeded ? failed : Math.max(failed, 1)
console.log(`${passed} passed, ${failures} failed, ${tests.length - passed - failed} skipped`)
process.exitCode = succeeded ? 0 : 1
