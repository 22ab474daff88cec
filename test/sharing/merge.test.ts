import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { editStation } from '../../common/stored/manifest'
import { antennaSchema } from '../../common/stored/stations'
import { lockSurvey } from '../../main/survey/capture/lockSurvey'
import { readSendLogs } from '../../main/survey/sendLog/projectSendLogs'
import { bundleOfSendLog, mergeBundle } from '../../main/workbench/project/sharing/mergeBundle'
import {
  contentsOf,
  merge,
  projectWith,
  projectWithRecording,
  region,
  sendLog,
  square,
  walk,
} from './projects'

const recordings = (project) =>
  project.manifest.surveys.map(({ file, included }) => [readFileSync(project.path(file), 'utf8'), included])

test('a file imported on both laptops counts once, and merging again or back adds no duplicate', async () => {
  const [a, b] = [await projectWith([walk(-70), walk(-80)]), await projectWith([walk(-80), walk(-90)])]
  expect(await merge(a, b)).toMatchObject({ surveys: 1, knownSurveys: 1, warnings: [] })
  const merged = contentsOf(a.folder)
  expect(await merge(a, b)).toMatchObject({ surveys: 0, knownSurveys: 2 })
  expect(contentsOf(a.folder)).toEqual(merged)
  await merge(b, a)
  for (const { manifest } of [a, b]) {
    expect(manifest.surveys.map(({ name }) => name).sort()).toEqual(['歩行 70', '歩行 80', '歩行 90'])
  }
})

test('of two copies of a recording or a send log the longer is kept, whichever comes first', async () => {
  const [noon, evening] = [await projectWithRecording('a\nb\n'), await projectWithRecording('a\nb\nc\n')]
  expect(await merge(evening, noon)).toMatchObject({ extendedSurveys: 0, knownSurveys: 1 })
  expect(await merge(noon, evening)).toMatchObject({ extendedSurveys: 1, surveys: 0 })
  expect([recordings(noon), recordings(evening)]).toEqual([[['a\nb\nc\n', true]], [['a\nb\nc\n', true]]])

  for (const count of [2, 5, 3]) await mergeBundle(evening, bundleOfSendLog(sendLog(count)))
  expect(await merge(noon, evening)).toMatchObject({ sendLogs: 1 })
  expect((await readSendLogs(noon)).logs.map(({ sends }) => sends.length)).toEqual([5])
})

test('a recording that went on differently on each laptop is kept in both versions, one switched off', async () => {
  const [a, b] = [await projectWithRecording('a\nleft\n'), await projectWithRecording('a\nright\n')]
  expect((await merge(a, b)).warnings[0].key).toBe('sharing.diverged')
  await merge(a, b)
  await merge(b, a)
  await merge(a, b)
  expect(recordings(a)).toEqual([
    ['a\nleft\n', true],
    ['a\nright\n', false],
  ])
  expect(recordings(b)).toEqual([
    ['a\nright\n', true],
    ['a\nleft\n', false],
  ])
})

test('surveys of another station arrive switched off, and a missing station is taken over', async () => {
  const at = (lat) => (draft) => (draft.station = { lat, lon: 139 })
  const desk = await projectWith()
  expect((await merge(desk, await projectWith([walk(-70)], at(35)))).adopted).toEqual(['station'])
  await merge(desk, await projectWith([walk(-80)], at(35.0001)))
  const { warnings } = await merge(desk, await projectWith([walk(-90)], at(35.01)))
  expect(warnings).toEqual([{ key: 'sharing.otherStation', params: { distance: '1.11 km' } }])
  expect(desk.manifest.surveys.map(({ included }) => included)).toEqual([true, true, false])
  expect(desk.manifest.station.lat).toBe(35)
})

test('regions, buildings and sites are added without replacing ours or our settings', async () => {
  const drawn = (regions, ids, cellM) => (draft) => {
    draft.model.cellM = cellM
    draft.experiments.list = [{ id: 'one', name: 'Thesis', regions }]
    draft.planning.buildings = ids.map((id) => ({ id, polygons: [square(0.001)] }))
    draft.planning.sites = ids.map((id) => ({ id, name: id, lat: id.charCodeAt(0) / 10, lon: 139 }))
    draft.planning.buildingCredits = ['Campus office']
  }
  const ours = await projectWith([], drawn([region('A'), region('B')], ['x', 'y'], 10))
  const theirs = await projectWith([], drawn([region('A'), region('B', 0.002), region('C')], ['y', 'z'], 25))
  const warnings = [{ key: 'sharing.otherRegions', params: { names: '"B"' } }]
  expect(await merge(ours, theirs)).toMatchObject({ regions: 1, buildings: 1, sites: 1, warnings })
  expect(await merge(ours, theirs)).toMatchObject({ regions: 0, buildings: 0, sites: 0 })
  expect(ours.manifest).toMatchObject({
    model: { cellM: 10 },
    experiments: { list: [{ regions: [region('A'), region('B'), region('C')] }] },
    planning: { buildingCredits: ['Campus office'] },
  })
})

test('a merge that fails half-way leaves the project as it was', async () => {
  const ours = await projectWithRecording('a\n')
  const theirs = await projectWithRecording('a\nb\n')
  await merge(theirs, await projectWith([walk(-70)]))
  await mergeBundle(theirs, bundleOfSendLog(sendLog(1)))
  mkdirSync(ours.path(`sendlogs/${sendLog(1).name}`), { recursive: true })
  const before = contentsOf(ours.folder)
  await expect(merge(ours, theirs)).rejects.toThrow('is a folder')
  expect(contentsOf(ours.folder)).toEqual(before)
})

test('a recording that a logger has open is not replaced', async () => {
  const ours = await projectWithRecording('a\n')
  onTestFinished(await lockSurvey(ours.path('surveys/walk'), 'Walk'))
  await expect(merge(ours, await projectWithRecording('a\nb\n'))).rejects.toMatchObject({
    notice: { key: 'captureLog.locked' },
  })
  expect(recordings(ours)).toEqual([['a\n', true]])
})

test('a survey lands in its own folder, whatever path the other manifest gives it', async () => {
  const [ours, theirs] = [await projectWith(), await projectWith([walk(-70)])]
  writeFileSync(theirs.path('run-me.bat'), 'text')
  await theirs.update((draft) => Object.assign(draft.surveys[0], { id: 'odd', file: 'run-me.bat' }))
  await merge(ours, theirs)
  expect(ours.manifest.surveys[0].file).toBe('surveys/odd/run-me.bat')
})

test('a recording imported by itself earlier is known under its other id, but an empty one matches nothing', async () => {
  const laptop = await projectWithRecording('a\nb\nc\n')
  const [desk, unused] = [
    await projectWithRecording('a\nb\n', 'imported'),
    await projectWithRecording('a\n', 'empty'),
  ]
  expect(await merge(desk, laptop)).toMatchObject({ surveys: 0, extendedSurveys: 1 })
  expect(await merge(unused, laptop)).toMatchObject({ surveys: 1, extendedSurveys: 0 })
})

test('two experiments of one name can be told apart after a merge', async () => {
  const drawn = (id) => (draft) =>
    (draft.experiments.list = [{ id, name: 'Experiment', regions: [region(id)] }])
  const [ours, theirs] = [await projectWith([], drawn('one')), await projectWith([], drawn('two'))]
  await merge(ours, theirs)
  await merge(ours, theirs)
  expect(ours.manifest.experiments.list.map(({ name }) => name)).toEqual(['Experiment', 'Experiment 2'])
})

test('a merge brings the stations that its surveys are mapped by, and replaces nothing said of them here', async () => {
  const [roof, hill] = [
    { lat: 35, lon: 139 },
    { lat: 35.01, lon: 139 },
  ]
  const a = await projectWith([walk(-70)], (draft) => editStation(draft, 'roof', { position: roof }))
  const b = await projectWith([walk(-80)], (draft) => {
    editStation(draft, 'roof', {
      position: hill,
      antenna: antennaSchema.parse({ heightM: 25, bearingDeg: 90 }),
    })
    editStation(draft, 'planned', { position: hill })
    draft.link.frequencyMhz = 868
  })
  expect(await merge(a, b)).toMatchObject({
    adopted: ['stations'],
    warnings: [{ key: 'sharing.otherStations' }],
  })
  expect(a.manifest).toMatchObject({
    link: { frequencyMhz: 868 },
    stations: [
      { name: 'roof', position: roof, antenna: { heightM: 25, bearingDeg: 90 } },
      { name: 'planned', position: hill },
    ],
  })
  expect((await merge(a, b)).adopted).toEqual([])
})
