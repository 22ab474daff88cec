// How soon the real window gets a surface after a setting changes, and whether it stalls meanwhile. Times run
// from the call that a control makes to the surface's arrival over the bridge, with the thesis method.
import { existsSync, readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { chromium } from 'playwright-core'
import { appFile } from '../../main/runtime/appFiles'
import { STATION } from '../analysis/support/surveys'
import { findChromium } from '../support/chromium'
import { cityCsv } from './support/inputs'
import { median, printHeading, printTable, verdict } from './support/measure'
import { projectOf, serve } from './support/servedProject'

const FIRST_SURFACE_MS = 300
const GHENT = appFile('..', 'shared', 'surveys', 'ghent-campus.csv')
const CHANGES = [
  { cellM: 11 },
  { minPackets: 3 },
  { variogramModel: 'spherical' },
  { variogramModel: 'exponential', minPackets: 1 },
  { cellM: 10 },
]

/** Makes each change in turn, while asking the workbench for something trivial 50 times a second. */
async function timeChanges({ bridge, nextSurface }, changes) {
  const times = { first: [], complete: [], reply: [] }
  const done = new AbortController()
  const asking = (async () => {
    while (!done.signal.aborted) {
      const start = performance.now()
      await bridge.invoke('jobs.cancel', { id: -1 })
      times.reply.push(performance.now() - start)
      await sleep(20)
    }
  })()
  for (const change of changes) {
    const start = performance.now()
    const [first, complete] = await Promise.all([
      nextSurface(false),
      nextSurface(true),
      bridge.invoke('project.setModel', change),
    ])
    times.first.push(first - start)
    times.complete.push(complete - start)
  }
  done.abort()
  await asking
  return times
}

/** The tasks of 50 ms or more on the page's own thread, which is what delays a click or a key. */
async function longTasksDuring(served, changes) {
  const args = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-background-networking']
  const browser = await chromium.launch({ executablePath: findChromium(), args })
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } })
    const drawn = () =>
      page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
    await page.goto(served.url.href)
    await page.locator('.side-panel .facts').waitFor({ timeout: 300_000 })
    await drawn()
    await page.evaluate(() => {
      globalThis.longTasks = []
      new PerformanceObserver((list) =>
        globalThis.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
      ).observe({ type: 'longtask' })
    })
    await timeChanges(served, changes)
    await drawn()
    return await page.evaluate(() => globalThis.longTasks)
  } finally {
    await browser.close()
  }
}

const spread = (times) => `${median(times).toFixed(0)} ms, at most ${Math.max(...times).toFixed(0)}`
const rowOf = (name, { first, complete, reply }) => ({
  Survey: name,
  'First surface': spread(first),
  'With sd': spread(complete),
  'Reply to a call': spread(reply),
})

printHeading('After a change of settings')
const [rows, notes] = [[], []]
if (existsSync(GHENT)) {
  const ghent = await serve(
    await projectOf(readFileSync(GHENT), { lat: 51.0595576, lon: 3.7085241 }, 'thesis'),
  )
  const times = await timeChanges(ghent, CHANGES)
  await ghent.close()
  rows.push(rowOf('ghent-campus', times))
  notes.push(
    `ghent-campus within ${FIRST_SURFACE_MS} ms: ${verdict(Math.max(...times.first) <= FIRST_SURFACE_MS)}`,
  )
} else notes.push('ghent-campus was not run: the public surveys in ../shared are absent.')

const city = await serve(await projectOf(Buffer.from(cityCsv(1_000_000)), STATION, 'thesis'))
rows.push(rowOf('1,000,000 simulated packets', await timeChanges(city, CHANGES)))
if (findChromium()) {
  const tasks = await longTasksDuring(city, CHANGES.slice(0, 2))
  const longest = tasks.length > 0 ? `, the longest ${Math.max(...tasks).toFixed(0)} ms` : ''
  notes.push(
    `With a million packets, two changes gave the page ${tasks.length} tasks over 50 ms${longest} (software WebGL).`,
  )
} else notes.push('The page was not timed: there is no Chromium.')
await city.close()
printTable(rows)
console.log(notes.join('\n'))
