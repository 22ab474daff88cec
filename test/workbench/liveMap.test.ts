import { expect, test } from 'vitest'
import { MAX_DRAWN_PACKETS, packetsToDraw } from '../../main/workbench/analysis/followResults'
import { cellsResult } from '../../main/workbench/results/cells'
import { csvOf, packetsAt, placesAround, STATION } from '../analysis/support/surveys'
import { addSurveys, startWorkbench } from '../support/workbench'

const PLACES = placesAround(1500, 200)

/** A project with a small survey and no station, and a record of what the workbench publishes. */
async function openSurvey(settings = { method: 'thesis' }) {
  const bench = startWorkbench()
  const bytes = new TextEncoder().encode(csvOf(packetsAt(PLACES.slice(0, 300))))
  const [id] = await addSurveys(bench.call, [{ name: 'walk.csv', bytes }])
  await bench.call('project.setModel', settings)
  await bench.context.studies.current()
  const seen = { surface: [], model: [] }
  bench.workbench.subscribe(({ topic, value }) => value && seen[topic]?.push(value))

  async function change(name, argument) {
    await bench.call(name, argument)
    await bench.context.studies.current()
  }
  async function until(status) {
    await expect.poll(() => bench.topic('model').status).toBe(status)
    // The cells are computed beside the model, and may arrive after it.
    const cells = await bench.context.results
      .get(cellsResult(await bench.context.studies.current()))
      .catch(() => null)
    await expect.poll(() => bench.topic('cells')).toBe(cells)
  }
  const grow = (count, losses = null) =>
    bench.context.studies.supply(id, {
      name: 'walk',
      packets: packetsAt(PLACES.slice(0, count)),
      losses,
      station: null,
      radio: {},
      warnings: [],
    })
  return { ...bench, seen, change, until, grow, placeStation: () => change('project.setStation', STATION) }
}

test('packets are drawn before there is a map, and the map follows coarse to fine with its sd last', async () => {
  const { topic, seen, until } = await openSurvey()
  expect([topic('packets').total, topic('surface')]).toEqual([300, null])

  await until('ready')
  expect(seen.surface.map(({ grid, sd }) => [Math.max(grid.columns, grid.rows), sd !== null])).toEqual([
    [96, false],
    [256, false],
    [256, true],
  ])
  expect(topic('surface').rssi).toBeInstanceOf(Float32Array)
  expect(topic('cells').rssi).toHaveLength(topic('model').summary.cells)
  expect(topic('jobs')).toEqual([])
})

test('a change that does not touch the model starts no fit', async () => {
  const { topic, seen, placeStation, change, until } = await openSurvey()
  await placeStation()
  await until('ready')
  const [before, surface] = [seen.model.length, topic('surface')]
  await change('project.rename', { name: 'Another name' })
  expect(seen.model).toHaveLength(before)
  expect(topic('surface')).toBe(surface)
})

test('a new variogram model reuses the cells', async () => {
  const { topic, placeStation, change, until } = await openSurvey()
  await placeStation()
  await until('ready')
  const cells = topic('cells')
  await change('project.setModel', { variogramModel: 'spherical' })
  await until('ready')
  expect(topic('model').summary.variogram.model).toBe('spherical')
  expect(topic('cells')).toBe(cells)
})

test('a burst of changes ends on the last', async () => {
  const { topic, seen, placeStation, change, until } = await openSurvey()
  await placeStation()
  for (let cellM = 5; cellM <= 16; cellM++) await change('project.setModel', { cellM })
  await until('ready')
  expect(topic('cells').sizeM).toBe(16)
  expect(topic('model').summary.cells).toBe(topic('cells').rssi.length)
  expect(seen.surface.at(-1).sd).not.toBeNull()
})

test('a failed fit gives its reason and keeps the cells, and the next good setting mends it', async () => {
  const { topic, placeStation, change, until } = await openSurvey()
  await placeStation()
  await change('project.setModel', { minPackets: 99 })
  await until('failed')
  expect(topic('model').reason.key).toBe('model.tooFewFullCells')
  expect([topic('surface'), topic('cells').rssi.length]).toEqual([null, 0])
  expect(topic('cells').occupied).toBeGreaterThan(100)

  await change('project.setModel', { minPackets: 1 })
  await until('ready')
})

test('a mistyped station takes the old cells and surface off the map', async () => {
  const { topic, placeStation, change, until } = await openSurvey()
  await placeStation()
  await until('ready')
  await change('project.setStation', { lat: 0, lon: 0 })
  await until('failed')
  expect([topic('model').reason.key, topic('cells'), topic('surface')]).toEqual([
    'model.stationFar',
    null,
    null,
  ])
})

test('a cancelled fit says so, and can be started again', async () => {
  const { workbench, context, topic, call, placeStation, until } = await openSurvey()
  const stop = workbench.subscribe((event) => {
    if (event.topic === 'jobs') for (const { id } of event.value) context.jobs.cancel(id)
  })
  await placeStation()
  await until('failed')
  expect(topic('model').reason.key).toBe('model.cancelled')

  stop()
  await call('model.refit')
  await until('ready')
})

test('closing the project during a fit leaves nothing of it', async () => {
  const { topic, placeStation, call } = await openSurvey()
  await placeStation()
  await call('project.close')
  await expect.poll(() => topic('jobs')).toEqual([])
  expect(['packets', 'cells', 'surface', 'model'].map(topic)).toEqual([null, null, null, { status: 'empty' }])
})

test('a thesis map is on screen while auto fits', async () => {
  const { seen, placeStation, until, topic } = await openSurvey({ method: 'auto' })
  await placeStation()
  await until('ready')
  expect(seen.model.find(({ summary }) => summary).summary.method).toBe('thesis')
  expect(seen.surface.map(({ sd }) => sd !== null)).toEqual([false, false, true])
  expect(topic('model').summary.method).toBe('auto')
})

test.each(['thesis', 'auto'])(
  'with %s, a survey that grows without pause keeps getting whole new maps',
  async (method) => {
    const { topic, seen, placeStation, until, grow } = await openSurvey({ method })
    await placeStation()
    await until('ready')
    seen.surface.length = 0
    let count = 300
    // The count stops at 400 to keep the fits quick. Each supply is a new object all the same.
    const capture = setInterval(() => grow((count = Math.min(400, count + 1))), 10)
    await expect
      .poll(() => seen.surface.length)
      .toBeGreaterThanOrEqual(2)
      .finally(() => clearInterval(capture))

    await expect.poll(() => topic('model').summary.packets).toBe(count)
    await until('ready')
    expect(seen.surface.every(({ sd }) => sd !== null)).toBe(true)
  },
)

test('a very large study is drawn by an even share of its packets', () => {
  const column = Float64Array.from({ length: 3 * MAX_DRAWN_PACKETS }, (_, i) => i)
  const { rssi, total } = packetsToDraw({ lat: column, lon: column, rssi: column })
  expect([total, rssi.length, rssi[1], rssi.at(-1)]).toEqual([300_000, 100_000, 3, 299_997])
})

test('a layer on show gets the result that it needs, once the survey allows that layer', async () => {
  const { topic, placeStation, change, grow } = await openSurvey()
  await placeStation()
  await change('planning.setOptions', { layer: 'delivery' })
  expect([topic('delivery'), topic('failures')?.delivery]).toEqual([null, undefined])

  const { lat, lon } = packetsAt(PLACES.slice(0, 5))
  grow(300, { lat, lon })
  await expect.poll(() => topic('delivery')?.lost.reduce((total, count) => total + count)).toBe(5)
})
