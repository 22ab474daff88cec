import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { startWorkbench } from '../../support/workbench'

const file = (name, ...lines) => ({ name, bytes: new TextEncoder().encode(lines.join('\n')) })
const SITES = file('meters.csv', 'name,lat,lon', 'near,48.4005,9.985', 'east,48.4,10.03')
const STATIONS = [
  ['Town hall', 48.4, 9.985],
  ['School', 48.41, 9.97],
]

async function openPlan() {
  const bench = startWorkbench()
  await bench.call('project.create', { name: 'Ulm' })
  await bench.call('placement.set', { count: 1 })
  await bench.call('planning.importSites', SITES)
  return bench
}

test('a project with sites alone says what an export needs', async () => {
  const { call } = await openPlan()
  await expect(call('exporting.parts')).rejects.toMatchObject({ notice: { key: 'plan.noStation' } })
})

test.for([1, 2])('%i planned stations and no survey give every listed part, and a plan', async (count) => {
  const { call } = await openPlan()
  for (const [name, lat, lon] of STATIONS.slice(0, count))
    await call('project.editStation', { name, patch: { position: { lat, lon } } })

  const parts = (await call('exporting.parts')).map(({ id }) => id)
  expect(parts).toEqual(expect.arrayContaining(['maps', 'coverage', 'sites', 'plan']))
  for (const part of parts) expect((await call('exporting.contents', { part })).items).not.toEqual([])
  const item = { part: 'plan', language: 'en' }
  expect((await call('exporting.preview', { ...item, kind: 'figure', name: 'plan' })).svg).toContain(
    'Proposed station',
  )
  const saved = await call('exporting.file', { ...item, kind: 'data', name: 'stations', format: 'geojson' })
  expect(JSON.parse(strFromU8(saved.bytes)).features).toHaveLength(count)

  const files = unzipSync((await call('exporting.report', { language: 'en', kind: 'plan' })).bytes)
  expect(strFromU8(files['index.html'])).toMatch(
    /Network plan: Ulm.*1 of 2 served.*With 1 more station, 2 would/s,
  )
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining(['report.pdf', 'data/sites.xlsx', 'figures/profile-east.svg']),
  )
})

test('the saved plan proposes for what the window proposes for, and needs no first station', async () => {
  const { call } = await openPlan()
  const saved = async () =>
    strFromU8(
      unzipSync((await call('exporting.report', { language: 'en', kind: 'plan' })).bytes)['index.html'],
    )
  await call('placement.set', { candidates: [{ name: 'Silo', lat: 48.401, lon: 10.03, heightM: 20 }] })
  expect(await saved()).toMatch(/of the 1 that is proposed. 1 of 2 served.*Silo/s)

  await call('project.editStation', { name: 'Hall', patch: { position: { lat: 48.4, lon: 9.985 } } })
  await call('placement.set', { serve: 'area' })
  expect(await saved()).toMatch(/1 of 2 served.*With 1 more station, [\d.]+% of the area/s)
})
