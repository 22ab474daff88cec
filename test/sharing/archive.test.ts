import { existsSync, readFileSync, symlinkSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { unzipSync, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { UserError } from '../../common/messages/UserError'
import { Project } from '../../main/survey/project/Project'
import { packArchive, unpackArchive } from '../../main/workbench/project/sharing/archive'
import { readBundle } from '../../main/workbench/project/sharing/Bundle'
import { kagemap } from '../support/cli'
import { scratchFile, scratchFolder } from '../support/scratch'
import { plainPicture } from '../support/tiles'
import { startWorkbench } from '../support/workbench'
import { contentsOf, projectWith, sendLog, walk } from './projects'

const archiveOf = async (project) => packArchive(await readBundle(project))
const json = (value) => Buffer.from(JSON.stringify(value))

test('a project exported in one window opens in another with the same files', async () => {
  const [field, desk] = [startWorkbench(), startWorkbench()]
  await field.call('project.openExample')
  await field.call('project.setModel', { cellM: 25 })
  await field.call('sharing.merge', sendLog(3))
  await field.call('basemaps.addPlan', {
    image: { name: 'plan.png', bytes: plainPicture('red') },
    width: 256,
    height: 256,
  })
  await desk.call('sharing.open', await field.call('sharing.pack'))
  const filesOf = ({ topic }) => contentsOf(topic('project').folder).filter(([name]) => !/\.v\d$/.test(name))
  expect(filesOf(desk)).toEqual(filesOf(field))
})

test('pack and merge on the command line bring two laptops and a send log together', async () => {
  const folder = scratchFolder()
  const [desk, a, b] = ['机', 'a.kagepack', 'b.kagepack'].map((name) => join(folder, name))
  const laptop = await projectWith([walk(-80), walk(-90)])
  await kagemap('pack', (await projectWith([walk(-70), walk(-80)])).folder, '--out', a)
  expect((await kagemap('pack', laptop.folder, '--out', b)).stderr).toContain('with 2 surveys')

  const { code, stderr } = await kagemap(
    'merge',
    desk,
    a,
    b,
    laptop.folder,
    scratchFile(sendLog(3).name, sendLog(3).bytes),
  )
  expect(code).toBe(0)
  expect(stderr).toMatch(
    /Made the project.*\n.*1 new survey\. 1 survey was already here\.\n.*nothing.*\n.*1 send log\./,
  )
  expect((await kagemap('import', desk)).stdout.trim().split('\n')).toHaveLength(1 + 6)
})

test('one damaged source stops the command before any source is merged', async () => {
  const desk = await projectWith([walk(-70)])
  const bytes = await archiveOf(await projectWith([walk(-80)]))
  const sources = [scratchFile('good.kagepack', bytes), scratchFile('cut.kagepack', bytes.subarray(0, -40))]
  const before = contentsOf(desk.folder)
  expect(await kagemap('merge', desk.folder, ...sources)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: .*cut.kagepack" is damaged.*\n$/),
  })
  expect(contentsOf(desk.folder)).toEqual(before)
})

test('an archive with any byte changed is refused or reads exactly as before', async () => {
  const bytes = await archiveOf(await projectWith([walk(-70)]))
  const intact = unpackArchive({ name: 'a', bytes })
  const outcome = (changed) => {
    try {
      return unpackArchive({ name: 'a', bytes: changed })
    } catch (error) {
      return error instanceof UserError ? intact : error
    }
  }
  fc.assert(
    fc.property(fc.nat(bytes.length - 1), fc.integer({ min: 1, max: 255 }), (at, flip) => {
      expect(outcome(bytes.with(at, bytes[at] ^ flip))).toEqual(intact)
    }),
    { seed: 1, numRuns: 500 },
  )
})

test('an archive with a path that leaves its folder is refused, and nothing is written anywhere', async () => {
  const { call, topic, home } = startWorkbench()
  await call('project.create', { name: 'Desk' })
  const entries = unzipSync(await archiveOf(await projectWith([walk(-70)])))
  const before = contentsOf(home)
  const paths = [
    '../out.txt',
    'surveys/../../out.txt',
    join(home, 'out.txt'),
    'C:/out.txt',
    '..\\out.txt',
    'surveys/.. /x',
    'surveys/nul',
    'a.csv:stream',
    'PROJECT.kagemap',
  ]
  for (const path of paths) {
    const file = { name: 'bad.kagepack', bytes: zipSync({ ...entries, [path]: json('x') }) }
    for (const action of ['sharing.merge', 'sharing.open']) {
      await expect(call(action, file), path).rejects.toMatchObject({
        notice: { key: 'sharing.unsafePath', params: { path } },
      })
    }
  }
  expect(contentsOf(home)).toEqual(before)
  expect(topic('project').manifest.surveys).toEqual([])
})

test('a manifest that points outside, a newer format, a lost file and a huge claim are each refused by name', async () => {
  const bundle = await readBundle(await projectWith([walk(-70)]))
  const refusal = (bytes) => () => unpackArchive({ name: 'a.kagepack', bytes })
  const outside = { ...bundle.manifest, surveys: [{ ...bundle.manifest.surveys[0], file: '../secret.csv' }] }
  expect(refusal(packArchive({ ...bundle, manifest: outside }))).toThrow('must stay inside the project')
  expect(refusal(packArchive({ ...bundle, files: new Map() }))).toThrow('歩行 70.csv" is missing')
  expect(refusal(zipSync({ 'kagepack.json': json({ format: 'kagemap-archive', version: 2 }) }))).toThrow(
    'kagemap-archive version 2',
  )

  const huge = Buffer.from(zipSync({ big: new Uint8Array(10) }, { level: 0 }))
  huge.writeUInt32LE(1.6e9, huge.lastIndexOf('PK\x01\x02') + 24)
  expect(refusal(huge)).toThrow('more than 1,500 MB')
})

test('an export holds neither stray files nor what a link points to', async ({ skip }) => {
  const project = await projectWith([walk(-70)])
  const [{ file }] = project.manifest.surveys
  writeFileSync(project.path('private notes.txt'), 'text')
  expect(Object.keys(unzipSync(await archiveOf(project)))).toEqual(['kagepack.json', 'project.kagemap', file])

  skip(process.platform === 'win32', 'making a link needs special rights on Windows')
  const path = project.path(file)
  rmSync(path)
  symlinkSync(scratchFile('elsewhere.csv', 'text'), path)
  await expect(archiveOf(project)).rejects.toThrow('outside the project')
})

test('an archive of format version 1 still opens', async () => {
  const desk = join(scratchFolder(), 'desk')
  expect((await kagemap('merge', desk, 'test/samples/formats/archive-v1.kagepack')).code).toBe(0)
  const project = await Project.open(desk)
  expect(readFileSync(project.path(project.manifest.surveys[0].file))).toEqual(walk(-70).bytes)
  expect(project.manifest.basemaps.sitePlan.points).toHaveLength(2)
  expect(
    [project.manifest.basemaps.sitePlan.file, `sendlogs/${sendLog(3).name}`].every((file) =>
      existsSync(project.path(file)),
    ),
  ).toBe(true)
})
