import { renameSync } from 'node:fs'
import { join } from 'node:path'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { calls } from '../../common/bridge/contract'
import { Project } from '../../main/survey/project/Project'
import { addSurveyFile } from '../../main/workbench/project/importing/addSurveyFile'
import { importIntoProject } from '../../main/workbench/project/importing/importIntoProject'
import { readBundle } from '../../main/workbench/project/sharing/Bundle'
import { mergeBundle } from '../../main/workbench/project/sharing/mergeBundle'
import { projectWith } from '../sharing/projects'
import { scratchFile, scratchFolder } from '../support/scratch'
import { box, csvOf, REGIONS, smallProject, smallSurvey, STATION } from '../support/smallSurvey'
import { addSurveys, startWorkbench } from '../support/workbench'

const walk = () => ({ name: 'my walk.csv', bytes: Buffer.from(csvOf(smallSurvey())) })
const language = 'en'

/** What a user can ask of a project, whatever state it is in. */
const WORK = Object.entries({
  'model.refit': null,
  'experiments.run': { id: 'one' },
  'experiments.runCurve': { id: 'one' },
  'inspection.model': null,
  'inspection.probe': STATION,
  'inspection.cell': STATION,
  'inspection.excluded': null,
  'validation.run': null,
  'planning.setOptions': { showNext: true, layer: 'delivery' },
  'planning.addSite': STATION,
  'buildings.run': null,
  'planning.nextGpx': null,
  'exporting.set': { dpi: 50 },
  'exporting.parts': null,
  'exporting.contents': { part: 'maps' },
  'exporting.report': { language },
  'capture.review': { id: 'small' },
  'transmit.sendLog': null,
  'basemaps.planImage': null,
  'sharing.pack': null,
})

async function openSmall(cellM = 10) {
  const bench = startWorkbench()
  const folder = await smallProject([{ id: 'one', name: 'One', regions: REGIONS }])
  await (await Project.open(folder)).update((draft) => (draft.model.cellM = cellM))
  await bench.context.project.open(folder)
  await bench.context.studies.current()
  return { ...bench, folder }
}

function whenJobStarts({ workbench, topic }, key, action) {
  const stop = workbench.subscribe(() => {
    if (!topic('jobs').some(({ title }) => title.key === key)) return
    stop()
    action()
  })
}

test.each([
  ['no project', ({ call }) => call('project.close')],
  ['no surveys', ({ call }) => call('importing.remove', { id: 'small' })],
  ['no station', ({ call }) => call('project.setStation', null)],
  ['no cell with enough packets', ({ call }) => call('project.setModel', { minPackets: 1000 })],
])('with %s, every request is done or refused with a reason of its own', async (_, bringAbout) => {
  const bench = await openSmall(30)
  await bringAbout(bench)
  const replies = []
  for (const [name, argument] of WORK) {
    expect(calls[name].argument.safeParse(argument).success, name).toBe(true)
    const reply = await bench.workbench.invoke(name, argument)
    replies.push(JSON.stringify([name, reply.ok || reply.error]))
  }
  expect(replies.filter((reply) => reply.includes('"error.'))).toEqual([])
  // A report says which of its parts it left out, and what it assumed of the radio.
  const usual = ['report.missing', 'pathLoss.assumedPower', 'pathLoss.assumedFrequency']
  expect(bench.toasts.filter(({ text }) => !usual.includes(text.key))).toEqual([])
  expect(JSON.stringify(bench.toasts)).not.toContain('"error.')
})

test('a project whose folder has gone says so, and works again once it is back', async () => {
  const { call, folder } = await openSmall()
  const moved = join(scratchFolder(), 'moved')
  const gone = { notice: { key: 'project.gone' } }
  renameSync(folder, moved)
  await expect(call('project.setModel', { cellM: 20 })).rejects.toMatchObject(gone)
  await expect(addSurveys(call, [walk()])).rejects.toMatchObject(gone)
  renameSync(moved, folder)
  await call('project.setModel', { cellM: 20 })
  expect((await Project.open(folder)).manifest.model.cellM).toBe(20)
})

test('work started while a setting is being saved uses that setting', async () => {
  const { call, topic } = await openSmall()
  await Promise.all([call('project.setModel', { cellM: 40 }), call('validation.run')])
  expect(topic('validation')).toMatchObject({ value: { cells: { sizeM: 40 } }, stale: false })
})

test('a report asked for while its language is being saved is written in that language', async () => {
  const bench = startWorkbench()
  await bench.context.project.open(await smallProject([], smallSurvey().slice(0, 400)))
  const change = bench.call('exporting.set', { language: 'ja', dpi: 50 })
  const [{ bytes }] = await Promise.all([bench.call('exporting.report', { language, kind: 'plan' }), change])
  expect(strFromU8(unzipSync(bytes)['index.html'])).toContain('lang="ja"')
})

test('building results go out of date with the settings, and go with their project', async () => {
  const bench = await openSmall()
  const { call, topic, context } = bench
  await call('planning.addBuilding', { polygon: [box(80, 60, 120, 100)] })
  await call('buildings.run')
  expect(topic('buildings')).toMatchObject({ value: { skipped: 0 }, stale: false, running: false })
  await call('project.setStation', null)
  await context.studies.current()
  expect(topic('buildings').stale).toBe(true)

  await call('project.setStation', STATION)
  await call('project.setModel', { cellM: 12 })
  whenJobStarts(bench, 'buildings.job', () => context.project.close())
  await expect(call('buildings.run')).rejects.toMatchObject({ notice: { key: 'error.cancelled' } })
  expect(topic('buildings')).toEqual({ value: null, stale: false, running: false })
})

test('leaving a project gives up reading its surveys', async () => {
  const bench = startWorkbench()
  const { context, topic, toasts } = bench
  const run = context.jobs.run.bind(context.jobs)
  const readings = []
  context.jobs.run = (...job) => (readings[readings.length] = run(...job))
  whenJobStarts(bench, 'study.reading', () => context.project.close())
  await context.project.open(await smallProject())
  await expect.poll(() => readings.length).toBe(1)
  await expect(readings[0]).rejects.toMatchObject({ notice: { key: 'error.cancelled' } })
  expect([topic('study'), topic('jobs'), toasts]).toEqual([null, [], []])
})

test('a real survey opened over the example gets a project of its own', async () => {
  const { call, topic } = startWorkbench()
  await call('project.openExample')
  await call('importing.open', { files: [walk()] })
  await call('importing.commit')
  expect(topic('project').manifest).toMatchObject({
    name: 'my walk',
    station: null,
    surveys: [{ simulated: false }],
  })
})

test.each([
  [
    'the command',
    (_, project) => importIntoProject([scratchFile('walk.csv', walk().bytes)], project.folder, {}),
  ],
  ['a merge', async (_, project) => mergeBundle(project, await readBundle(await projectWith([walk()])))],
  ['a window that can open no other project', ({ call }) => addSurveys(call, [walk()])],
])('a real survey added by %s is not pooled with a simulated one', async (_, add) => {
  const bench = startWorkbench({ projectsFolder: null })
  const project = await projectWith()
  await addSurveyFile(
    project,
    { name: 'trial.csv', bytes: Buffer.from(csvOf(smallSurvey().slice(0, 9))) },
    { simulated: true },
  )
  await bench.context.project.open(project.folder)
  const outcome = await add(bench, project)
  expect(JSON.stringify([outcome, bench.toasts])).toContain('capture.simulatedApart')
  expect((await Project.open(project.folder)).manifest.surveys).toMatchObject([
    { simulated: true, included: false },
    { simulated: false, included: true },
  ])
})

test('a survey cannot be removed while it is being recorded', async () => {
  const { call, topic } = startWorkbench()
  await call('capture.simulate')
  const id = topic('capture').surveyId
  await expect(call('importing.remove', { id })).rejects.toMatchObject({
    notice: { key: 'project.stillRecording' },
  })
  expect(topic('project').manifest.surveys).toHaveLength(1)
})
