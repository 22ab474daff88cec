import { existsSync, readdirSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { translate } from '../../common/messages/translate'
import { appFile } from '../../main/runtime/appFiles'
import { Project } from '../../main/survey/project/Project'
import { packArchive } from '../../main/workbench/project/sharing/archive'
import { readBundle } from '../../main/workbench/project/sharing/Bundle'
import { keepTerrain } from '../../main/workbench/study/studyTerrain'
import { projectWithRecording, region, walk } from '../sharing/projects'
import { addSurveys, startWorkbench } from '../support/workbench'

const at = (lat) => ({ lat, lon: 139 })

async function start() {
  const bench = startWorkbench()
  await bench.call('project.create', { name: 'Campus' })
  const project = bench.context.project.require()
  const next = (direction = 'undo') => {
    const step = bench.topic('history')[direction]
    return step && translate(step, 'en')
  }
  const [undo, redo] = ['undo', 'redo'].map((direction) => () => bench.call('history.move', { direction }))
  return { ...bench, project, next, undo, redo }
}

test('every kind of edit is a named step, and all of them go back and forth exactly', async () => {
  const { call, project, next, undo, redo } = await start()
  const states = [project.manifest]
  async function step(name, work) {
    const result = await work
    expect(next()).toBe(name)
    states.push(project.manifest)
    return result
  }
  const [id] = await step('Add 2 surveys', addSurveys(call, [walk(-70), walk(-80)]))
  await step('Switch survey "歩行 70" on or off', call('project.setSurvey', { id, included: false }))
  await step('Place station', call('project.setStation', at(35)))
  const edit = (name, patch) => call('project.editStation', { name, patch })
  await step('Estimate station', edit('', { position: null, estimate: true }))
  await step('Place station "Roof"', edit('Roof', { position: at(35.1) }))
  await step('Rename station "Mast"', edit('Roof', { name: 'Mast' }))
  await step('Remove station "Mast"', call('project.removeStation', { name: 'Mast' }))
  const added = call('experiments.add', { name: 'Thesis', regions: [region('A')] })
  const experiment = await step('Add experiment "Thesis"', added)
  const regions = [{ ...project.manifest.experiments.list[0].regions[0], name: 'B' }]
  await step('Rename region "B"', call('experiments.change', { id: experiment, patch: { regions } }))
  await step('Remove experiment "Thesis"', call('experiments.remove', { id: experiment }))
  await step('Add site "S1"', call('planning.addSite', at(35.2)))
  await step('Change the model settings', call('project.setModel', { cellM: 25 }))
  await step('Rename the project', call('project.rename', { name: 'Town' }))
  await step('Remove survey "歩行 70"', call('importing.remove', { id }))

  for (const state of states.toReversed().slice(1)) {
    await undo()
    expect(project.manifest).toEqual(state)
  }
  expect(await undo()).toBeNull()
  for (const state of states.slice(1)) {
    await redo()
    expect((await Project.open(project.folder)).manifest).toEqual(state)
  }
})

test('a gesture is one step, looking at a layer is none, and another project starts afresh', async () => {
  const { workbench, call, project, next, undo } = await start()
  await call('project.setStation', at(35))
  for (const lat of [35.1, 35.2, 35.3]) await workbench.invoke('project.setStation', at(lat), 7)
  await undo()
  await call('project.setView', { layer: 'sd' })
  await call('project.setStation', at(35))
  expect(next('redo')).toBe('Place station')
  await undo()
  expect(project.manifest).toMatchObject({ station: null, view: { layer: 'sd' } })
  await call('project.create', { name: 'Other' })
  expect([next(), next('redo')]).toEqual([null, null])
})

test('the first change to a project’s radio settings goes back to what the screen showed', async () => {
  const { call, topic, undo } = await start()
  const before = topic('radio')
  await call('radio.setProfile', { intervalS: 77 })
  expect(topic('radio')).not.toEqual(before)
  await undo()
  expect(topic('radio')).toEqual(before)
})

test('undo keeps what another program did, and gives up a step that it has overtaken', async () => {
  const { call, project, next, undo } = await start()
  const id = await call('experiments.add', { name: 'Thesis', regions: [region('A')] })
  const regions = [...project.manifest.experiments.list[0].regions, region('B', 0.002)]
  await call('experiments.change', { id, patch: { regions } })
  await call('project.setModel', { minPackets: 3 })
  await call('planning.addSite', at(35.1))
  await (
    await Project.open(project.folder)
  ).update(({ model, planning, experiments }) => {
    model.minPackets = 5
    planning.sites.push({ id: 'theirs', name: 'Theirs', ...at(35.2) })
    experiments.list[0].regions.push({ name: 'U', role: 'observation', polygons: [], union: ['A', 'B'] })
  })
  await undo()
  await expect(undo()).rejects.toThrow(/Change the model settings. Another program/)
  await expect(undo()).rejects.toThrow(/Add region "B"/)
  expect(next()).toBe('Add experiment "Thesis"')
  const { model, planning, experiments } = (await Project.open(project.folder)).manifest
  expect([model.minPackets, planning.sites.length, experiments.list[0].regions.length]).toEqual([5, 1, 3])
})

test('drawing a region keeps one that another program has added meanwhile', async () => {
  const { call, project, undo } = await start()
  const id = await call('experiments.add', { name: 'Thesis' })
  const other = await Project.open(project.folder)
  await other.update(({ experiments }) => experiments.list[0].regions.push(region('A', 0.002)))
  await call('experiments.change', { id, patch: { regions: [region('A')] } })
  expect(project.manifest.experiments.list[0].regions).toMatchObject([region('A 2'), region('A', 0.002)])
  await undo()
  expect(project.manifest.experiments.list[0].regions).toMatchObject([region('A', 0.002)])
})

test('after any edits by two programs, undoing all of one leaves exactly those of the other', async () => {
  const { call, context, undo } = await start()
  const edits = fc.array(fc.tuple(fc.boolean(), fc.nat(3), fc.boolean()), { minLength: 4, maxLength: 10 })
  await fc.assert(
    fc.asyncProperty(edits, async (list) => {
      await call('project.create', { name: 'Campus' })
      const other = await Project.open(context.project.require().folder)
      const theirs = []
      for (const [index, [own, number, removes]] of list.entries()) {
        const name = `own ${number}`
        if (!own) {
          theirs.push(`other ${index}`)
          await other.update(({ stations }) => stations.splice(number, 0, { name: theirs.at(-1) }))
        } else if (removes) await call('project.removeStation', { name })
        else await call('project.editStation', { name, patch: { position: at(35 + index / 100) } })
      }
      while (await undo());
      const { stations } = (await Project.open(other.folder)).manifest
      expect(stations.map(({ name }) => name).sort()).toEqual(theirs)
    }),
    { seed: 1, numRuns: 15 },
  )
})

test('a recording is no step, and undoing the merge that brought one only switches it off', async () => {
  const { call, topic, project, next, undo, redo, toasts } = await start()
  const bytes = packArchive(await readBundle(await projectWithRecording('a\nb\n')))
  await call('sharing.merge', { name: 'laptop.kagepack', bytes })
  expect(next()).toBe('Merge "laptop.kagepack"')
  await undo()
  expect(project.manifest.surveys).toMatchObject([{ id: 'walk', included: false }])
  expect(toasts.at(-1).text.key).toBe('history.recordingKept')
  await redo()
  expect(project.manifest.surveys).toMatchObject([{ id: 'walk', included: true }])

  await call('project.close')
  await call('capture.simulate')
  await expect.poll(() => topic('project')?.manifest.surveys.length).toBe(1)
  expect(next()).toBeNull()
})

test('a removed terrain can be brought back until the project is closed', async () => {
  const { call, project, undo, redo } = await start()
  const bytes = readFileSync(appFile('test', 'samples', 'formats', 'terrain-v1.kageterrain'))
  await keepTerrain(project, { bytes, name: 'Hill', credits: [], notices: [] })
  await call('terrain.remove')
  await undo()
  expect(existsSync(project.path(project.manifest.terrain.file))).toBe(true)
  await redo()
  await call('project.close')
  await project.settled()
  expect(readdirSync(project.path('terrain'))).toEqual([])
})

test('an action that is sent twice applies once', async () => {
  const { call, context, project, next } = await start()
  const read = (name) => ({ name, bytes: readFileSync(appFile('test', 'samples', 'troubles', name)) })
  const ids = await addSurveys(call, ['jumps.csv', 'second-antenna.csv'].map(read))
  await context.studies.current()
  const level = () => call('project.levelSurvey', { id: ids[0], sender: '', station: '' })
  await Promise.all([level(), level()])
  await level()
  expect(project.manifest.surveys.flatMap(({ offsets }) => offsets)).toHaveLength(1)
  expect(next()).toBe('Level survey "jumps"')
  await Promise.all([1, 2].map(() => call('experiments.add', { name: 'Thesis' })))
  expect(project.manifest.experiments.list).toHaveLength(1)

  const filter = (patch) => call('project.setSurvey', { id: ids[0], filter: patch })
  const [first, last] = context.publisher.get('study').surveys[0].timeRangeMs
  await expect(filter({ toMs: first - 1 })).rejects.toThrow('would end before it starts')
  await filter({ fromMs: last - 1000 })
  await expect(filter({ toMs: last - 2000 })).rejects.toThrow('would end before it starts')
})
