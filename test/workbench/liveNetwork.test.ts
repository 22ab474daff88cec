import { expect, test } from 'vitest'
import { comparisonMap } from '../../common/map/layers/comparisonMap'
import { nameAt } from '../../common/map/MapDescription'
import { receptionsCsv, simulatedTown, stationsCsv } from '../support/simulatedNetwork'
import { addSurveys, startWorkbench } from '../support/workbench'

const town = simulatedTown({ stations: 3, packets: 150, sideM: 1200 })
const fileOf = (name, text) => ({ name, bytes: new TextEncoder().encode(text) })
const PATIENT = { timeout: 60_000 }

async function openNetwork() {
  const bench = startWorkbench()
  await bench.call('project.create', { name: 'town' })
  await bench.call('project.importStations', fileOf('stations.csv', stationsCsv(town)))
  const drafts = []
  bench.workbench.subscribe(
    (event) =>
      'topic' in event &&
      event.topic === 'network' &&
      event.value?.calibrated &&
      drafts.push(event.value.draft),
  )
  const [id] = await addSurveys(bench.call, [fileOf('before.csv', receptionsCsv(town.walk()))])
  return { ...bench, drafts, id }
}

test('a network is drawn as a draft and then in full, and one station is fitted only for a screen of its own', async () => {
  const { call, topic, drafts } = await openNetwork()
  await expect.poll(() => drafts, PATIENT).toEqual([true, false])
  expect(topic('model').status).toBe('empty')
  expect(topic('packets').total).toBe(town.walk().length)

  await call('planning.addSite', { lat: town.stations[1].lat, lon: town.stations[1].lon + 0.0003 })
  await expect.poll(() => topic('sites')?.sites[0], PATIENT).toMatchObject({ best: { name: 'gw1' } })

  await call('network.watch', { alone: true })
  expect(topic('model').status).toBe('fitting')
  expect(topic('mapSettings').network).toBe(false)
  expect(topic('packets').total).toBeLessThan(town.walk().length)
})

test('a survey is compared with a file that places no station, and with no folder that is not listed', async () => {
  const { call, id, home } = await openNetwork()
  const before = { surveys: [id] }
  const after = { file: fileOf('after.csv', receptionsCsv(town.walk(1, 2, () => 8))) }
  const comparison = await call('compare.run', { before, after })
  expect(Math.abs(comparison.meanChangeDb - 8)).toBeLessThan(1.5)
  expect(comparison.after.map(({ estimated }) => estimated)).toEqual([false, false, false])
  const { namedReadouts, marks } = comparisonMap(comparison)
  const [better] = marks.filter((mark) => mark.kind === 'polygons')
  expect(better.polygons.length).toBeGreaterThan(0)
  expect(nameAt(namedReadouts[0], [1e6, 0])).toBeUndefined()
  const { bytes } = await call('compare.figure', { format: 'svg', language: 'en' })
  expect(Buffer.from(bytes).toString()).toContain('Better beyond doubt')

  await expect(call('compare.run', { before, after: before })).rejects.toThrow('both sides')
  await expect(call('compare.run', { before, after: { surveys: [] } })).rejects.toThrow('at least one')
  await expect(call('compare.run', { before, after: { folder: home } })).rejects.toMatchObject({
    notice: { key: 'project.notListed' },
  })
})

test('cancelling keeps the draft, and trying again brings the full map', async () => {
  const { workbench, context, call, topic, drafts } = await openNetwork()
  const stopCancelling = workbench.subscribe((event) => {
    if ('topic' in event && event.topic === 'jobs' && drafts.length > 0)
      for (const { id } of event.value) context.jobs.cancel(id)
  })
  await expect.poll(() => topic('failures')?.network, PATIENT).toMatchObject({ key: 'model.cancelled' })
  expect(topic('network').draft).toBe(true)
  stopCancelling()
  await call('model.refit')
  await expect.poll(() => topic('network')?.draft, PATIENT).toBe(false)
})
