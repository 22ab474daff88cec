import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { appFile } from '../../../main/runtime/appFiles'

export const CLI = appFile('out', 'main', 'cli.js')

const REPORT_USAGE = pathToFileURL(appFile('test', 'bench', 'support', 'reportUsage.js')).href

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

export const verdict = (met) => (met ? 'met' : 'MISSED')

export function printHeading(title) {
  const machine = `${availableParallelism()} threads of ${cpus()[0]?.model.trim()}`
  console.log(`\n${title}\n${machine}, Node ${process.version}, load ${loadavg()[0].toFixed(1)}`)
}

export function printTable(rows) {
  const names = Object.keys(rows[0])
  const lines = [names, ...rows.map((row) => names.map((name) => String(row[name])))]
  const widths = names.map((_, column) => Math.max(...lines.map((line) => line[column].length)))
  for (const line of lines) console.log(line.map((text, column) => text.padEnd(widths[column])).join('  '))
}

/** Runs Node in a process of its own, from its start to its end. */
export function timeNode(...args) {
  const start = performance.now()
  const options = { encoding: 'utf8', maxBuffer: 2 ** 28 } as const
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_USAGE, ...args], options)
  const seconds = (performance.now() - start) / 1000
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${stderr}`)
  const [, kibibytes, microseconds] = Array.from(stderr.matchAll(/used (\d+) kB, (\d+) us/g)).at(-1)
  return { seconds, cpuSeconds: microseconds / 1e6, peakMb: kibibytes * 1.024e-3, stdout }
}

/** A folder that lasts as long as the process. */
export function benchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'kagemap-bench-'))
  process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  return folder
}
