// Times the built `kagemap import` from start to last line of output, and how soon a cancel takes effect.
import { spawnSync } from 'node:child_process'
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { recipeSchema } from '../../common/stored/importing'
import { appFile } from '../../main/runtime/appFiles'
import { TaskWorker } from '../../main/runtime/TaskWorker'
import { LIMITS } from '../../main/survey/import/Question'

const folder = mkdtempSync(join(tmpdir(), 'kagemap-bench-'))
const REPORT_USAGE = `data:text/javascript,process.on('exit',()=>console.error('%5Cn'+JSON.stringify(process.resourceUsage())))`

const place = (row) => `${(34.7 + (row % 9973) / 1e6).toFixed(6)},${(136.5 + (row % 7919) / 1e6).toFixed(6)}`
const FORMS = {
  'lat,lon,rssi': (row) => `${place(row)},${-60 - (row % 70)}`,
  'time,gateway_id,f_cnt,lat,lon,rssi,snr,hdop': (row) =>
    `${new Date(1.7e12 + row * 1000).toISOString()},gw-roof,${row},${place(row)},${-60 - (row % 70)},${(row % 40) / 4},1.1`,
  '時刻;緯度;経度;受信電力': (row) =>
    `2024/05/14 03:20:00;${place(row).replace(',', ';').replaceAll('.', ',')};${-60 - (row % 70)}`,
}

function writeSurvey(header, rows) {
  const path = join(folder, 'survey.csv')
  writeFileSync(path, `${header}\n`)
  for (let first = 0; first < rows; first += 50_000) {
    appendFileSync(
      path,
      Array.from({ length: 50_000 }, (_, row) => `${FORMS[header](first + row)}\n`).join(''),
    )
  }
  return path
}

function timeImport(path) {
  const started = performance.now()
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_USAGE, appFile('out', 'main', 'cli.js'), 'import', path],
    { maxBuffer: 2 ** 30 },
  )
  const seconds = (performance.now() - started) / 1000
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr.toString().trim().split('\n').at(-1))
  return {
    'file MB': Math.round(statSync(path).size / 2 ** 20),
    'rows out': status === 0 ? stdout.reduce((lines, byte) => lines + Number(byte === 0x0a), -1) : 'refused',
    seconds: Number(seconds.toFixed(2)),
    'CPU seconds': Number(((userCPUTime + systemCPUTime) / 1e6).toFixed(2)),
    'peak MB': Math.round(maxRSS / 1024),
  }
}

async function timeCancel(path) {
  const worker = new TaskWorker('importing')
  const abort = new AbortController()
  let [reports, abortedAt] = [0, 0]
  const onProgress = (fraction) => {
    reports++
    if (fraction < 0.5) return
    abortedAt = performance.now()
    abort.abort()
  }
  const request = { file: { name: 'survey.csv', bytes: readFileSync(path) }, recipe: recipeSchema.parse({}) }
  await worker.run('preview', request as never, { signal: abort.signal, onProgress }).catch(() => {})
  console.log(
    `Cancelled halfway, after ${reports} progress reports: stopped in ${Math.round(performance.now() - abortedAt)} ms`,
  )
  await worker.close()
}

try {
  const sizes = [250_000, 500_000, 1_000_000]
  console.table(
    Object.keys(FORMS).flatMap((columns) =>
      sizes.map((rows) => ({ columns, ...timeImport(writeSurvey(columns, rows)) })),
    ),
  )
  await timeCancel(join(folder, 'survey.csv'))

  const overLimits = {
    size: () => Buffer.alloc(LIMITS.fileBytes + 1),
    'line length': () => Buffer.alloc(100 * 2 ** 20, 'x'),
    nesting: () => '{"a":'.repeat(2e7),
  }
  const path = join(folder, 'over')
  console.table(
    Object.entries(overLimits).map(([limit, content]) => {
      writeFileSync(path, content())
      return { limit, ...timeImport(path) }
    }),
  )
} finally {
  rmSync(folder, { recursive: true })
}
