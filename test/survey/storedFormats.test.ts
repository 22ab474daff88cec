import { z } from 'zod'
import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { MANIFEST, PROJECT_VERSION } from '../../common/stored/manifest'
import { PREFERENCES_VERSION } from '../../common/stored/preferences'
import { parseStored, recordMigration } from '../../common/stored/StoredFormat'
import { appFile } from '../../main/runtime/appFiles'
import { Project } from '../../main/survey/project/Project'
import { loadStudy } from '../../main/workbench/study/loadStudy'
import { kagemap } from '../support/cli'
import { scratchFolder } from '../support/scratch'
import { startWorkbench } from '../support/workbench'

// These samples are never edited. Their settings differ from the defaults, so a lost one shows.
const sample = (...parts) => resolve(import.meta.dirname, '../samples/formats', ...parts)
const stored = (path) => JSON.parse(readFileSync(path, 'utf8'))

test('a version 1 project opens with every field and its packets', async () => {
  const folder = sample('project-v1')
  const {
    view: { field, ...view },
    ...rest
  } = stored(join(folder, 'project.kagemap'))
  expect((await Project.open(folder)).manifest).toMatchObject({
    ...rest,
    version: PROJECT_VERSION,
    view: { ...view, layer: field },
  })
  expect([...(await loadStudy([folder])).packets.rssi]).toEqual([-71, -96])
})

test('a version 2 project opens with every field and its packets', async () => {
  const folder = sample('project-v2')
  const {
    placement: { powerDbm, ...placement },
    link,
    ...rest
  } = stored(join(folder, 'project.kagemap'))
  expect((await Project.open(folder)).manifest).toMatchObject({
    ...rest,
    placement,
    link: { ...link, surveySf: link.sf, powerDbm, surveyPowerDbm: powerDbm },
    version: PROJECT_VERSION,
  })
  expect([...(await loadStudy([folder])).packets.rssi]).toEqual([-69, -94])
})

test('a version 3 project opens with every field and its packets', async () => {
  const folder = sample('project-v3')
  expect((await Project.open(folder)).manifest).toMatchObject({
    ...stored(join(folder, 'project.kagemap')),
    version: PROJECT_VERSION,
  })
  expect([...(await loadStudy([folder])).packets.rssi]).toEqual([-69, -94])
})

test.each([1, 2, 3])('version %i preferences open with every field', (version) => {
  const preferences = stored(sample(`preferences-v${version}.json`))
  const { topic } = startWorkbench({ preferences: { load: () => preferences, save() {} } })
  expect(topic('preferences')).toMatchObject({ ...preferences, version: PREFERENCES_VERSION })
})

function copyOfVersion1() {
  const folder = scratchFolder()
  cpSync(appFile('test', 'samples', 'formats', 'imported-v1'), folder, { recursive: true })
  return {
    folder,
    path: join(folder, 'project.kagemap'),
    original: readFileSync(join(folder, 'project.kagemap'), 'utf8'),
  }
}

test('commands that only read an older project leave it as it is', async () => {
  const { folder, path, original } = copyOfVersion1()
  const before = readdirSync(folder)
  expect((await kagemap('import', folder)).code).toBe(0)
  expect((await kagemap('pack', folder, '--out', join(scratchFolder(), 'a.kagepack'))).code).toBe(0)
  expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual([original, before])
})

test('the first edit of an older project keeps its manifest beside the upgraded one', async () => {
  const { folder, path, original } = copyOfVersion1()
  const project = await Project.open(folder)
  for (const name of ['one', 'two']) await project.update((draft) => (draft.name = name))
  expect(readdirSync(folder).filter((file) => file.startsWith('project.'))).toEqual([
    'project.kagemap',
    'project.kagemap.v1',
  ])
  expect(readFileSync(`${path}.v1`, 'utf8')).toBe(original)
  expect(stored(path)).toMatchObject({ version: PROJECT_VERSION, name: 'two' })
})

test('a version 1 map with no surface still shows the measurements alone', () => {
  const old = { format: 'kagemap-project', version: 1, name: 'old', view: { field: 'none' } }
  expect(parseStored(old, MANIFEST, 'old').view.layer).toBe('measured')
})

test('migrations run in order from the stored version, on a header and on its records', () => {
  const adding = (letter) => (old) => ({ ...old, steps: old.steps + letter })
  const migrations = [
    { value: adding('a'), record: adding('A') },
    {},
    { value: adding('c'), record: adding('C') },
  ]
  const format = {
    name: 'sample',
    schema: z.object({ version: z.literal(4), steps: z.string() }),
    migrations,
  }
  const read = (version) => parseStored({ format: 'sample', version, steps: '' }, format, 'file').steps
  expect([1, 2, 3, 4].map(read)).toEqual(['ac', 'c', 'c', ''])
  expect(recordMigration({ version: 1 }, format)({ steps: '' })).toEqual({ steps: 'AC' })
  expect(() => read(5)).toThrow(/version 5/)
  expect(() => read(0)).toThrow(/damaged/)
})
