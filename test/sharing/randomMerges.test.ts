import { appendFileSync, readFileSync, writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { changeRegion, freeLetter, freeName, removeRegion } from '../../common/regions/editRegions'
import { checkRegions, polygonsOf } from '../../common/regions/regions'
import { editStation } from '../../common/stored/manifest'
import { addSurveyFile } from '../../main/workbench/project/importing/addSurveyFile'
import { makeSite } from '../../main/workbench/study/readSites'
import { contentsOf, copyOf, merge, projectWithRecording, region, square, walk } from './projects'

const choose = (list, pick) => list[pick % list.length]
const textOf = (project, { file }) => readFileSync(project.path(file), 'utf8').replaceAll('\r', '')

/** `pick` chooses what to edit, and `fresh` is a number that no other edit has. */
const inManifest = (edit) => (project, pick, fresh) => project.update((draft) => edit(draft, pick, fresh))
const inRegions = (edit) =>
  inManifest(({ experiments: { list } }, pick, fresh) => {
    const experiment = choose(list, pick)
    const chosen = choose(experiment.regions, pick >> 1)
    experiment.regions = chosen ? edit(experiment.regions, chosen, fresh) : [region('A', fresh / 1e3)]
  })
const inRecording = (edit) => (project, pick, fresh) =>
  edit(
    project.path(
      choose(
        project.manifest.surveys.filter(({ kind }) => kind === 'captured'),
        pick,
      ).file,
    ),
    fresh,
  )

const EDITS = {
  import: (project, pick) => addSurveyFile(project, walk(-70 - (pick % 4))),
  record: inRecording((path, fresh) => appendFileSync(path, `${fresh}\n`)),
  checkOut: async (project) => {
    for (const entry of project.manifest.surveys)
      writeFileSync(project.path(entry.file), textOf(project, entry).replaceAll('\n', '\r\n'))
  },
  renameSurvey: inManifest(({ surveys }, pick, fresh) => (choose(surveys, pick).name = `walk ${fresh}`)),
  removeSurvey: inManifest(({ surveys }, pick) => surveys.splice(1 + pick, 1)),
  level: inManifest(
    ({ surveys }, pick, fresh) => (choose(surveys, pick).offsets = [{ sender: '', db: fresh }]),
  ),
  draw: inRegions((all, _, fresh) => [...all, region(freeLetter(all), fresh / 1e3)]),
  join: inRegions((all, { name }, fresh) => [
    ...all,
    { ...region(freeLetter(all), fresh / 1e3), union: [name] },
  ]),
  reshape: inRegions((all, { name }, fresh) => changeRegion(all, name, { polygons: [square(fresh / 1e3)] })),
  rename: inRegions((all, { name }) => changeRegion(all, name, { name: freeLetter(all) })),
  erase: inRegions((all, { name }) => removeRegion(all, name)),
  duplicate: inManifest(({ experiments: { list } }, pick, fresh) =>
    list.push({ ...choose(list, pick), id: `copy-${fresh}`, name: `Copy ${fresh}` }),
  ),
  plan: inManifest((draft, _, fresh) =>
    editStation(draft, freeName('Planned', draft.stations), {
      position: { lat: 35 + fresh / 100, lon: 139 },
    }),
  ),
  renameStation: inManifest(
    ({ stations }, pick) => (choose(stations, pick).name = freeName('Mast', stations)),
  ),
  addSite: inManifest(({ planning }, _, fresh) =>
    planning.sites.push(makeSite({ lat: fresh, lon: 139 }, 'S')),
  ),
}

/** Everything that a user made, told by its content and not by its name or its id. */
function inventoryOf(project) {
  const { surveys, experiments, stations, planning } = project.manifest
  const ground = (each, all) => [each.polygons, ...polygonsOf(each, all).map(String).sort()].join(' ')
  return [
    ...surveys.flatMap((entry) => (entry.kind === 'imported' ? textOf(project, entry) : [])),
    ...experiments.list.flatMap(({ id, regions }) => [
      id,
      ...regions.map((each) => `${id} ${ground(each, regions)}`),
    ]),
    ...[...stations.map(({ position }) => position), ...planning.sites].map(({ lat }) => `place ${lat}`),
  ]
}

async function mergeAndCheck(ours, theirs) {
  const recordingsOf = (project) =>
    project.manifest.surveys.filter(({ kind }) => kind === 'captured').map((entry) => textOf(project, entry))
  const [before, own, other] = [ours.manifest, inventoryOf(ours), inventoryOf(theirs)]
  const recorded = [ours, theirs].flatMap(recordingsOf)
  await merge(ours, theirs)

  const count = (list, item) => list.filter((each) => each === item).length
  const after = inventoryOf(ours)
  for (const item of new Set([...own, ...other, ...after]))
    expect(count(after, item), item).toBe(Math.max(count(own, item), count(other, item)))
  for (const text of recorded) expect(recordingsOf(ours).some((each) => each.startsWith(text))).toBe(true)
  const { surveys, experiments, stations } = ours.manifest
  expect(surveys.filter(({ kind, included }) => kind === 'captured' && included)).toHaveLength(1)
  for (const [index, { name, offsets }] of before.surveys.entries())
    expect(surveys[index]).toMatchObject(offsets.length > 0 ? { name, offsets } : { name })
  for (const entry of theirs.manifest.surveys.filter(
    ({ kind, offsets }) => kind === 'imported' && offsets.length,
  ))
    expect(surveys.find(({ sha256 }) => sha256 === entry.sha256).offsets).toHaveLength(1)
  for (const { regions } of experiments.list) checkRegions(regions)
  expect(new Set(stations.map(({ name }) => name)).size).toBe(stations.length)

  const files = contentsOf(ours.folder)
  await merge(ours, theirs)
  expect(contentsOf(ours.folder)).toEqual(files)
}

test('over random edits and merges of three copies, nothing is lost or doubled, and a repeat changes nothing', async () => {
  const first = await projectWithRecording('header\nstart\n')
  await addSurveyFile(first, walk(-70))
  await first.update((draft) => {
    const regions = [region('A', 0.0001), region('B', 0.0002), { name: 'C', union: ['A', 'B'] }]
    draft.experiments.list = [{ id: 'thesis', name: 'Thesis', regions }]
    editStation(draft, 'Planned', { position: { lat: 35, lon: 139 } })
  })
  const action = fc.constantFrom(...Object.keys(EDITS), 'merge', 'merge', 'merge')
  const steps = fc.array(fc.tuple(action, fc.nat(2), fc.nat(7)), {
    minLength: 10,
    maxLength: 30,
    size: 'max',
  })
  await fc.assert(
    fc.asyncProperty(steps, async (list) => {
      const copies = [await copyOf(first), await copyOf(first), await copyOf(first)]
      for (const [index, [name, who, pick]] of list.entries()) {
        if (name === 'merge') await mergeAndCheck(copies[who], choose(copies, who + 1 + (pick % 2)))
        else await EDITS[name](copies[who], pick, index + 1)
      }
      await mergeAndCheck(copies[0], copies[1])
      await mergeAndCheck(copies[1], copies[0])
      expect(new Set(inventoryOf(copies[0]))).toEqual(new Set(inventoryOf(copies[1])))
    }),
    { seed: 1, numRuns: 12 },
  )
})
