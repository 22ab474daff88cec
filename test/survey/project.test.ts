import { mkdirSync, readdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { safeFileName } from '../../common/safeFileName'
import { Project } from '../../main/survey/project/Project'
import { scratchFolder } from '../support/scratch'

async function projectWith(change) {
  const { folder } = await Project.create(scratchFolder(), 'walk')
  const path = join(folder, 'project.kagemap')
  const text = change(JSON.parse(readFileSync(path, 'utf8')))
  writeFileSync(path, typeof text === 'string' ? text : JSON.stringify(text))
  return { folder, path }
}

test('an edit is on disk when it resolves, and leaves no other file behind', async () => {
  const project = await Project.create(scratchFolder(), '図書館裏')
  await project.update((draft) => (draft.station = { lat: -31.9, lon: 115.8 }))
  expect((await Project.open(join(project.folder, 'project.kagemap'))).manifest).toMatchObject({
    name: '図書館裏',
    station: { lat: -31.9, lon: 115.8 },
  })
  expect(readdirSync(project.folder)).toEqual(['.gitattributes', 'project.kagemap'])
})

test('two programs editing one project keep all of each other’s changes', async () => {
  const first = await Project.create(scratchFolder())
  const second = await Project.open(first.folder)
  const count = (project) => project.update((draft) => draft.model.minPackets++)
  await Promise.all(Array.from({ length: 10 }, () => [count(first), count(second)]).flat())
  expect((await Project.open(first.folder)).manifest.model.minPackets).toBe(21)
})

test('two programs that start one new project together both end up in it', async () => {
  const folder = join(scratchFolder(), 'new')
  const start = async () => (await Project.openOrCreate(folder)).update((draft) => draft.model.minPackets++)
  await Promise.all([start(), start(), start()])
  expect((await Project.open(folder)).manifest).toMatchObject({ name: 'new', model: { minPackets: 4 } })
})

test('the lock of a program that died while saving does not block', async () => {
  const project = await Project.create(scratchFolder())
  const lock = join(project.folder, 'project.kagemap.lock')
  mkdirSync(lock)
  utimesSync(lock, new Date(0), new Date(0))
  await project.update((draft) => (draft.name = 'saved'))
  expect(project.manifest.name).toBe('saved')
})

test('an invalid edit changes nothing, and later edits still work', async () => {
  const project = await Project.create(scratchFolder())
  await expect(project.update((draft) => (draft.model.cellM = -1))).rejects.toThrow(/cellM/)
  await project.update((draft) => (draft.name = 'after'))
  expect((await Project.open(project.folder)).manifest).toMatchObject({ name: 'after', model: { cellM: 10 } })
})

test('the parts that an edit leaves alone stay the same objects', async () => {
  const project = await Project.create(scratchFolder())
  const before = project.manifest
  await project.update((draft) => (draft.view.fade = false))
  expect(project.manifest.model).toBe(before.model)
  expect(project.manifest.view).not.toBe(before.view)
})

test('a newer format is refused by name and left untouched', async () => {
  const { folder, path } = await projectWith((manifest) => ({ ...manifest, version: 7, surveys: 'changed' }))
  const before = readFileSync(path, 'utf8')
  await expect(Project.openOrCreate(folder)).rejects.toThrow(/kagemap-project version 7.*Update Kagemap/)
  expect(readFileSync(path, 'utf8')).toBe(before)
})

test('a damaged manifest is refused with the place of the damage', async () => {
  const wrong = await projectWith((manifest) => ({ ...manifest, station: { lat: 136, lon: 35 } }))
  await expect(Project.open(wrong.folder)).rejects.toThrow(/damaged: station\.lat/)
  const torn = await projectWith((manifest) => JSON.stringify(manifest).slice(0, 50))
  await expect(Project.open(torn.folder)).rejects.toThrow(/damaged/)
})

test('a manifest that Notepad saved with a byte-order mark opens', async () => {
  const { folder } = await projectWith((manifest) => `\uFEFF${JSON.stringify(manifest)}`)
  expect((await Project.open(folder)).manifest.name).toBe('walk')
})

test.each(['../x.csv', '/x.csv', 'C:/x.csv', 'surveys\\..\\..\\x.csv', 'surveys/.. /x.csv'])(
  'a manifest may not name the file %s',
  async (file) => {
    const { folder } = await projectWith((manifest) => ({
      ...manifest,
      surveys: [{ id: 'a', name: 'a', kind: 'captured', file }],
    }))
    await expect(Project.open(folder)).rejects.toThrow(/must stay inside the project/)
  },
)

test('a link that leads out of the project is not followed', async () => {
  const project = await Project.create(scratchFolder())
  symlinkSync(scratchFolder(), join(project.folder, 'surveys'), 'junction')
  expect(() => project.path('surveys/new/walk.csv')).toThrow(/outside the project/)
})

test('a project is not made in a folder that holds other files', async () => {
  const folder = scratchFolder()
  writeFileSync(join(folder, 'thesis.docx'), '')
  await expect(Project.openOrCreate(folder)).rejects.toThrow(/new or empty folder/)
})

test('any name becomes one file name that Windows accepts', () => {
  const names = ['../x', 'CON', 'aux.txt', '<b>&', '図書館裏', ' . ', 'a\nb.']
  expect(names.map((name) => safeFileName(name))).toEqual([
    '_x',
    '_CON',
    '_aux.txt',
    '_b_&',
    '図書館裏',
    'untitled',
    'a_b',
  ])
})
