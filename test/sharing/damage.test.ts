import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { appFile } from '../../main/runtime/appFiles'
import { GENERATOR_TAG } from '../../main/report/document/Report'
import { Project } from '../../main/survey/project/Project'
import { reportFolder } from '../../main/workbench/exporting/writeReport'
import { addOwnLog } from '../../main/workbench/project/importing/addOwnLog'
import { addSurveyFile } from '../../main/workbench/project/importing/addSurveyFile'
import { importIntoProject } from '../../main/workbench/project/importing/importIntoProject'
import { packProject } from '../../main/workbench/project/sharing/shareFiles'
import { loadStudy } from '../../main/workbench/study/loadStudy'
import { CLI } from '../support/cli'
import { scratchFile, scratchFolder } from '../support/scratch'
import { addSurveys, startWorkbench } from '../support/workbench'
import { contentsOf, copyOf, merge, projectWith, sendLog, walk } from './projects'

const sample = (...parts) => appFile('test', 'samples', ...parts)
const fileAt = (path) => ({ name: path.split(/[\\/]/).at(-1), bytes: readFileSync(path) })
const capture = () => fileAt(sample('formats', 'capture-log-2.jsonl'))
const storedOf = (project) => project.path(project.manifest.surveys[0].file)
const pack = ({ folder }) => packProject(folder, join(scratchFolder(), 'a.kagepack'))
const warningsOf = async ({ folder }) => (await loadStudy([folder])).warnings.map(({ key }) => key)
const works = (program, ...args) => spawnSync(program, args).status === 0

test.each([
  ['cut short', (path) => truncateSync(path, walk(-70).bytes.length - 15), /damaged/],
  ['emptied', (path) => truncateSync(path, 0), /damaged/],
  ['deleted', (path) => rmSync(path), /Import the original file again/],
])(
  'a stored survey that was %s is told and not packed, and an import or a merge mends it',
  async (_, damage, told) => {
    const sound = await projectWith([walk(-70)])
    const { call, context, topic } = startWorkbench()
    const remedies = [
      ({ folder }) => importIntoProject([storedOf(sound)], folder, {}),
      (project) => merge(project, sound),
      () => addSurveys(call, [walk(-70)]),
    ]
    for (const mend of remedies) {
      const project = await copyOf(sound)
      damage(storedOf(project))
      await context.project.open(project.folder)
      await context.studies.current()
      const [{ failure, warnings }] = topic('study').surveys
      expect((failure ?? warnings[0]).key).toMatch(/project.survey(Damaged|Missing)/)
      await expect(pack(project)).rejects.toThrow(told)
      await mend(project)
      expect(readFileSync(storedOf(project))).toEqual(walk(-70).bytes)
      expect(await pack(project)).toBe(1)
    }
    expect((await context.studies.current()).packets.rssi).toHaveLength(2)
  },
)

test('a damaged copy does not replace a sound one, and a change that was meant can be accepted', async () => {
  const sound = await projectWith([walk(-70)])
  const edited = await copyOf(sound)
  writeFileSync(storedOf(edited), walk(-71).bytes)
  expect(await merge(sound, edited)).toMatchObject({ surveys: 0, knownSurveys: 1 })
  expect((await merge(await projectWith(), edited)).warnings[0].key).toBe('project.surveyDamaged')
  expect([await warningsOf(sound), await warningsOf(edited)]).toEqual([[], ['project.surveyDamaged']])
  await importIntoProject([storedOf(edited)], edited.folder, {})
  expect([await pack(edited), await warningsOf(edited)]).toEqual([1, []])
})

test('a recording whose file was deleted comes back when its copy is imported', async () => {
  const project = await projectWith()
  await addOwnLog(project, capture())
  rmSync(storedOf(project))
  expect((await addOwnLog(project, capture())).key).toBe('project.surveyMended')
  expect(await pack(project)).toBe(1)
})

test('a track is checked and mended as its survey is', async () => {
  const folder = scratchFolder()
  const tracked = (...parts) => sample('formats', 'imported-v1', 'surveys', 'tracked', ...parts)
  const trackFile = tracked('track', 'walk.gpx')
  const { recipe } = (await Project.open(sample('formats', 'imported-v1'))).manifest.surveys.find(
    ({ track }) => track,
  )
  const add = () => importIntoProject([tracked('rssi-only.csv')], folder, { trackFile, recipe })
  await add()
  const project = await Project.open(folder)
  truncateSync(project.path(project.manifest.surveys[0].track), 100)
  await expect(pack(project)).rejects.toThrow('walk.gpx" has been cut short')
  expect((await add()).outcomes.map(({ key }) => key)).toEqual(['project.surveyMended'])
  expect(await pack(project)).toBe(1)
})

test.for([true, false])(
  'a clone with CRLF line endings merges both ways (.gitattributes: %s)',
  async (guarded, { skip }) => {
    skip(!works('git', '--version'), 'git was not found')
    const project = await projectWith([walk(-70)])
    for (const log of [capture(), sendLog(3)]) await addOwnLog(project, log)
    if (!guarded) rmSync(project.path('.gitattributes'))
    const folder = join(scratchFolder(), 'clone')
    const git = (...args) => execFileSync('git', args, { cwd: project.folder, stdio: 'ignore' })
    git('init')
    git('add', '.')
    git('-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '-m', 'Survey')
    git('clone', '-c', 'core.autocrlf=true', '.', folder)
    const clone = await Project.open(folder)
    expect(readFileSync(storedOf(clone)).includes('\r\n')).toBe(!guarded)
    expect(await warningsOf(clone)).toEqual(await warningsOf(project))
    const known = { surveys: 0, extendedSurveys: 0, knownSurveys: 2, sendLogs: 0, warnings: [] }
    expect([await merge(project, clone), await merge(clone, project)]).toMatchObject([known, known])
    expect((await addSurveyFile(project, fileAt(storedOf(clone)))).added).toBe(false)
    expect(await pack(clone)).toBe(2)
  },
)

test('two programs that import the same files at once count them once', async () => {
  const folder = join(scratchFolder(), 'new')
  const paths = [scratchFile('walk.csv', walk(-70).bytes), sample('formats', 'capture-log-2.jsonl')]
  await Promise.all([1, 2, 3].map(() => importIntoProject(paths, folder, {})))
  expect((await Project.open(folder)).manifest.surveys).toHaveLength(2)
  expect(contentsOf(join(folder, 'surveys'))).toHaveLength(4)
})

test('more stations than a network may have are refused before anything is stored', async () => {
  const heard = (from, count) => {
    const rows = Array.from({ length: count }, (_, index) =>
      [1, 2, 3].map((step) => `35.00${step},139,-7${step},gw${from + index}\n`).join(''),
    )
    return scratchFile('network.csv', `lat,lon,rssi,gateway\n${rows.join('')}`)
  }
  const folder = join(scratchFolder(), 'new')
  await expect(importIntoProject([heard(0, 251)], folder, {})).rejects.toThrow('251 stations')
  expect(existsSync(folder)).toBe(false)
  await importIntoProject([heard(0, 200)], folder, {})
  const before = contentsOf(folder)
  await expect(importIntoProject([heard(150, 110)], folder, {})).rejects.toThrow('260 stations')
  const other = await projectWith([fileAt(heard(150, 110))])
  await expect(merge(await Project.open(folder), other)).rejects.toThrow('260 stations')
  expect(contentsOf(folder)).toEqual(before)
})

test('output that does not fit on the disk fails the command, also in its last piece', ({ skip }) => {
  skip(process.platform === 'win32', 'the size of a file is limited with a POSIX shell')
  const command = [process.execPath, CLI, 'import', sample('troubles', 'jumps.csv')]
  const env = { ...process.env, OUT: join(scratchFolder(), 'out.csv') }
  const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 4; "$@" > "$OUT"', 'sh', ...command], { env })
  expect([status, String(stderr)]).toEqual([1, expect.stringContaining('could not be written whole (EFBIG)')])
})

test('a project on a read-only drive is said to be so', async ({ skip }) => {
  skip(!works('unshare', '--mount', 'true'), 'a read-only mount needs Linux and root')
  const { folder } = await projectWith([walk(-70)])
  const script = 'mount --bind -o ro "$0" "$0" && "$@" --out "$0"; "$@" --out "$0/new"'
  const command = [process.execPath, CLI, 'import', sample('troubles', 'jumps.csv')]
  const { stderr } = spawnSync('unshare', ['--mount', 'sh', '-c', script, folder, ...command])
  expect(String(stderr).match(/is on a read-only drive/g)).toHaveLength(2)
})

test('what a kill leaves behind neither blocks a new project nor passes for a report', async () => {
  const folder = scratchFolder()
  writeFileSync(join(folder, 'project.kagemap.1a2b3c4d.tmp'), '{')
  expect((await Project.create(folder, 'Retry')).manifest.name).toBe('Retry')

  const index = scratchFile('index.html', GENERATOR_TAG)
  const write = await reportFolder(join(index, '..'))
  expect(existsSync(index)).toBe(true)
  await write('map.svg', Buffer.from('<svg/>'))
  expect(existsSync(index)).toBe(false)
})

test('every project in the folder is listed under a name of its own, however long ago it was open', async () => {
  const { call, topic } = startWorkbench()
  await call('project.create', { name: 'First' })
  await call('project.rename', { name: 'Thesis' })
  for (let count = 0; count < 14; count++) await call('project.create', { name: 'Rehearsal' })
  const names = () => topic('knownProjects').map(({ name }) => name)
  await expect.poll(() => new Set(names()).size).toBe(15)
  expect(names()).toEqual(expect.arrayContaining(['Thesis', 'Rehearsal', 'Rehearsal 14']))
})
