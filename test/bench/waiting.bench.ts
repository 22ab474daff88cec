// How long the window waits for a project's map and for Export's previews, with the default method. Times end when
// the answer has crossed the bridge of a real `kagemap serve`.
import { cpSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { appFile } from '../../main/runtime/appFiles'
import { benchFolder, median, printHeading, printTable, verdict } from './support/measure'
import { projectOf, serve } from './support/servedProject'

const [REOPEN_MS, PREVIEW_MS] = [1000, 500]
const RUNS = 3
const GHENT = appFile('..', 'shared', 'surveys', 'ghent-campus.csv')
const language = 'en'

function example() {
  const home = benchFolder()
  cpSync(appFile('resources', 'example'), join(home, 'project'), { recursive: true })
  return { home, folder: join(home, 'project') }
}

/** Goes through every figure of the maps and of the model. The first of a part includes opening that part. */
async function previewTimes({ bridge }) {
  async function call(name, argument?) {
    const reply = await bridge.invoke(name, argument)
    if (!reply.ok) throw new Error(`${name}: ${reply.error.key}`)
    return reply.result
  }
  await call('exporting.prepare', { language })
  await sleep(500)
  const times = []
  let start = performance.now()
  await call('exporting.parts')
  for (const part of ['maps', 'model']) {
    const { items } = await call('exporting.contents', { part })
    for (const { kind, name } of items.filter((item) => item.kind === 'figure')) {
      await call('exporting.preview', { part, kind, name, language })
      times.push(performance.now() - start)
      start = performance.now()
    }
  }
  return times
}

async function measure(name, project) {
  const first = await serve(project)
  await first.close()
  const runs = []
  for (let run = 0; run < RUNS; run++) {
    const served = await serve(project)
    runs.push({ ...served, previews: await previewTimes(served) })
    await served.close()
  }
  const typical = (of) => Math.round(median(runs.map(of)))
  const previews = runs[0].previews.map((_, item) => typical((run) => run.previews[item]))
  const reopening = typical((run) => run.openingMs)
  return {
    Project: name,
    'Server starts': `${typical((run) => run.startingMs)} ms`,
    'First opening': `${Math.round(first.openingMs)} ms`,
    Reopening: `${reopening} ms ${verdict(reopening <= REOPEN_MS)}`,
    'Previews, in ms': `${previews.join(' ')} ${verdict(Math.max(...previews) <= PREVIEW_MS)}`,
  }
}

printHeading(`Waiting in the window, median of ${RUNS}`)
const rows = [await measure('campus example', example())]
if (existsSync(GHENT))
  rows.push(
    await measure(
      'ghent-campus',
      await projectOf(readFileSync(GHENT), { lat: 51.0595576, lon: 3.7085241 }, 'auto'),
    ),
  )
else console.log('ghent-campus was not run: the public surveys in ../shared are absent.')
printTable(rows)
