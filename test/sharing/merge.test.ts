import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { describeMerge } from '../../common/bridge/sharing'
import { translate } from '../../common/messages/translate'
import { changeRegion } from '../../common/regions/editRegions'
import { editStation } from '../../common/stored/manifest'
import { antennaSchema } from '../../common/stored/stations'
import { lockSurvey } from '../../main/survey/capture/SurveyWriter'
import { readSendLogs } from '../../main/survey/sendLog/projectSendLogs'
import { bundleOfSendLog, mergeBundle } from '../../main/workbench/project/sharing/mergeBundle'
import { loadStudy } from '../../main/workbench/study/loadStudy'
import { rowsCsv, troubledWalk } from '../support/troubledWalk'
import {
  contentsOf,
  copyOf,
  merge,
  projectWith,
  projectWithRecording,
  region,
  sendLog,
  square,
  walk,
} from './projects'

const file = (name, text) => ({ name, bytes: Buffer.from(text) })
const heardBy = (...names) =>
  file(
    `${names.join()}.csv`,
    `lat,lon,rssi,gateway\n${names.map((name) => `35.001,139,-70,${name}\n35.002,139,-80,${name}\n`).join('')}`,
  )
const stating = (lat, rssi) =>
  file('stated.csv', `# Station: ${lat.toFixed(2)}, 139.0\n${walk(rssi).bytes.toString()}`)
const typed =
  (lat, lon = 139) =>
  (draft) =>
    (draft.station = { lat, lon })
const placesOf = async ({ folder }) =>
  (await loadStudy([folder])).stations.map(({ name, station }) => [name, station?.lat])
const keysOf = ({ warnings }) => warnings.map(({ key }) => key)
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
  const desk = await projectWith()
  expect((await merge(desk, await projectWith([walk(-70)], typed(35)))).adopted).toEqual(['station'])
  await merge(desk, await projectWith([walk(-80)], typed(35.0001)))
  const { warnings } = await merge(desk, await projectWith([walk(-90)], typed(35.01)))
  expect(warnings).toMatchObject([{ key: 'sharing.otherStation', params: { distance: '1.11 km' } }])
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
  const theirs = await projectWith(
    [],
    drawn([region('A'), region('B', 0.002), region('C', 0.003)], ['y', 'z'], 25),
  )
  const warnings = [{ key: 'sharing.otherRegions', params: { names: '"B 2"' } }]
  expect(await merge(ours, theirs)).toMatchObject({ regions: 2, buildings: 1, sites: 1, warnings })
  expect(await merge(ours, theirs)).toMatchObject({ regions: 0, buildings: 0, sites: 0 })
  expect(ours.manifest).toMatchObject({
    model: { cellM: 10 },
    experiments: {
      list: [{ regions: [region('A'), region('B'), region('B 2', 0.002), region('C', 0.003)] }],
    },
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
  const a = await projectWith([heardBy('roof', 'yard')], (draft) =>
    editStation(draft, 'roof', { position: roof }),
  )
  const b = await projectWith([heardBy('roof', 'gate')], (draft) => {
    editStation(draft, 'roof', {
      position: hill,
      antenna: antennaSchema.parse({ heightM: 25, bearingDeg: 90 }),
    })
    editStation(draft, 'planned', { position: hill })
    draft.link.frequencyMhz = 868
  })
  expect(await merge(a, b)).toMatchObject({
    adopted: ['stations', 'link'],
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

test.each([
  [
    'a file and a typed one',
    () => projectWith([stating(35, -70)]),
    () => projectWith([walk(-80)], typed(35.02)),
  ],
  [
    'a typed one and a file',
    () => projectWith([walk(-70)], typed(35)),
    () => projectWith([stating(35.02, -80)]),
  ],
  ['two files', () => projectWith([stating(35, -70)]), () => projectWith([stating(35.02, -80)])],
  [
    'a file and a named gateway',
    () => projectWith([stating(35, -70)]),
    () => projectWith([heardBy('roof')], typed(35.02)),
  ],
  [
    'an estimate and a typed one',
    () => projectWith([file('a.csv', rowsCsv(troubledWalk(1)))]),
    () => projectWith([walk(-80)], typed(35.02, 136)),
  ],
])('stations 2.2 km apart are not pooled, and ours stays, where they come from %s', async (_, ...sides) => {
  const [ours, theirs] = [await sides[0](), await sides[1]()]
  const before = await placesOf(ours)
  expect(keysOf(await merge(ours, theirs))).toEqual(['sharing.otherStation'])
  await merge(ours, theirs)
  expect(await placesOf(ours)).toEqual(before)
  expect(ours.manifest.surveys.map(({ included }) => included)).toEqual([true, false])
})

test('a position typed there replaces our estimate of the same station', async () => {
  const ours = await projectWith([file('a.csv', rowsCsv(troubledWalk(1)))])
  expect(await merge(ours, await projectWith([walk(-80)], typed(35, 136)))).toMatchObject({
    adopted: ['station'],
    warnings: [],
  })
  expect(await placesOf(ours)).toEqual([['', 35]])
})

test('two lone gateways keep their typed positions as they become a network', async () => {
  const ours = await projectWith([heardBy('roof')], typed(35))
  expect(keysOf(await merge(ours, await projectWith([heardBy('hill')], typed(35.01))))).toEqual([])
  expect(await placesOf(ours)).toEqual([
    ['roof', 35],
    ['hill', 35.01],
  ])
})

test('what was renamed is known, and a duplicate, a levelling and a filter are taken, from an older project too', async () => {
  const original = await projectWith([walk(-70)], (draft) => {
    draft.experiments.list = [
      { id: 'one', name: 'Thesis', regions: [region('A'), { name: 'U', union: ['A'] }] },
    ]
    editStation(draft, 'Planned', { position: { lat: 35, lon: 139 } })
  })
  const old = JSON.stringify({ ...original.manifest, version: 2 }).replace(
    /"id":"\w{12}",|,"id":"\w{12}"/g,
    '',
  )
  writeFileSync(original.path('project.kagemap'), old)
  const [ours, theirs] = [await copyOf(original), await copyOf(original)]
  await theirs.update(({ experiments: { list }, stations, surveys }) => {
    list.push({ ...structuredClone(list[0]), id: 'copy', name: 'Thesis 2' })
    list[0].regions = changeRegion(list[0].regions, 'A', { name: 'Library' })
    Object.assign(stations[0], { name: 'Mast', colour: '#112233' })
    Object.assign(surveys[0], { name: 'Monday', offsets: [{ sender: '', db: 7 }], filter: { maxHdop: 2 } })
  })
  for (const [project, lat] of [
    [ours, 35.01],
    [theirs, 35.02],
  ])
    await project.update((draft) => editStation(draft, 'New', { position: { lat, lon: 139 } }))
  const report = await merge(ours, theirs)
  expect(translate(describeMerge('b', report), 'en')).toBe(
    'From "b": 1 experiment, 2 regions, the stations’ settings, settings of "歩行 70". 1 survey was already here.',
  )
  const both = { regions: [{ name: 'A' }, { name: 'U', union: ['A'] }] }
  expect(ours.manifest).toMatchObject({
    experiments: { list: [both, both] },
    stations: [{ name: 'Planned', colour: '#112233' }, { name: 'New' }, { name: 'New 2' }],
    surveys: [{ name: '歩行 70', offsets: [{ db: 7 }], filter: { maxHdop: 2 } }],
  })

  await ours.update(({ surveys }) => (surveys[0].offsets[0].db = 5))
  expect(keysOf(await merge(ours, theirs))).toEqual(['sharing.differing'])
  expect(ours.manifest.surveys[0].offsets).toEqual([{ sender: '', db: 5 }])
})

test('a recording that went two ways is known by its start, whatever its ids', async () => {
  const ours = await projectWithRecording('a\nb\nleft\n', 'one')
  await merge(ours, await projectWithRecording('a\nb\nright\n', 'two'))
  expect(recordings(ours).map(([, included]) => included)).toEqual([true, false])
})
