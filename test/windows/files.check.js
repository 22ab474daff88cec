import assert from 'node:assert/strict'
import { closeSync, mkdirSync, openSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { assertRefused, filesIn, kagemap, manifestOf, scratchFolder, serve, surveyText } from './installed.js'

/** An indexer shares the file, and still blocks a rename onto it. A virus scanner or Excel may share nothing. */
const HOLDS = { shared: 'r', exclusive: 0x1000_0000 }
const QUICK = ['--method', 'thesis', '--grid', '32']

/** Runs `work` while the file is held open for `ms`, or else throughout. */
async function whileHeld(path, hold, work, ms) {
  const descriptor = openSync(path, HOLDS[hold])
  const working = work()
  await Promise.race([working.catch(() => {}), ...(ms ? [sleep(ms)] : [])])
  closeSync(descriptor)
  return working
}

function writeSurvey(folder, name = 'walk.csv', seed = 0) {
  writeFileSync(join(folder, name), surveyText(seed))
  return join(folder, name)
}

async function newProject(folder = scratchFolder()) {
  const project = join(folder, 'キャンパス')
  await kagemap(['import', writeSurvey(folder), '--out', project])
  return project
}

const leftovers = (folder) =>
  readdirSync(folder, { recursive: true }).filter((file) => /\.(tmp|lock)$/.test(file))

for (const hold of Object.keys(HOLDS)) {
  test(`an edit and a preference wait out a brief ${hold} hold on their files`, async () => {
    const project = await newProject()
    const { call, home } = await serve([project])
    await whileHeld(join(project, 'project.kagemap'), hold, () => call('project.rename', { name: '新' }), 700)
    assert.equal(manifestOf(project).name, '新')

    const preferences = join(home, 'preferences.json')
    await call('preferences.set', { theme: 'light' })
    await whileHeld(preferences, hold, () => call('preferences.set', { theme: 'dark' }), 700)
    assert.equal(JSON.parse(readFileSync(preferences, 'utf8')).theme, 'dark')
    assert.deepEqual([...leftovers(project), ...leftovers(home)], [])
  })

  test(`a file under a lasting ${hold} hold is named, and stays as it was`, async () => {
    const folder = scratchFolder()
    const project = await newProject(folder)
    const [manifest, out] = [join(project, 'project.kagemap'), join(folder, '表.csv')]
    const before = readFileSync(manifest, 'utf8')
    const second = ['import', writeSurvey(folder, 'second.csv', 1), '--out', project]
    await whileHeld(manifest, hold, () => assertRefused(second, /project\.kagemap.*program that has it open/))
    assert.equal(readFileSync(manifest, 'utf8'), before)

    writeFileSync(out, 'old')
    await whileHeld(out, hold, () =>
      assertRefused(['map', project, ...QUICK, '--out', out], /表\.csv.*program that has it open/),
    )
    assert.equal(readFileSync(out, 'utf8'), 'old')
    assert.deepEqual(leftovers(folder), [])
    await kagemap(second)
    assert.equal(manifestOf(project).surveys.length, 2)
  })
}

test('programs that write one project at once keep each other’s surveys', async () => {
  const folder = scratchFolder()
  const project = join(folder, 'shared')
  const surveys = [1, 2, 3, 4].map((seed) => writeSurvey(folder, `${seed}.csv`, seed))
  await Promise.all(surveys.map((survey) => kagemap(['import', survey, '--out', project])))
  assert.equal(manifestOf(project).surveys.length, 4)
  assert.deepEqual(leftovers(project), [])
})

test('the lock of a program that was killed while saving is taken over', async () => {
  const folder = scratchFolder()
  const project = await newProject(folder)
  mkdirSync(join(project, 'project.kagemap.lock'))
  await kagemap(['import', writeSurvey(folder, 'second.csv', 1), '--out', project])
  assert.deepEqual([manifestOf(project).surveys.length, leftovers(project)], [2, []])
})

test('a project beyond 260 characters of Japanese is made, mapped, packed and merged', async () => {
  const deep = join(
    scratchFolder(),
    ...['研究室の共有', '修士論文', '電波伝搬の測定'].map((name) => name.repeat(16)),
  )
  mkdirSync(deep, { recursive: true })
  const project = await newProject(deep)
  const [map, archive, copy] = ['地図 ①.png', '持ち出し.kagepack', '写し'].map((name) => join(deep, name))
  assert(map.length > 300)
  await kagemap(['map', project, ...QUICK, '--out', map])
  await kagemap(['pack', project, '--out', archive])
  await kagemap(['merge', copy, archive])
  assert.match(readFileSync(map, 'latin1'), /^.PNG/)
  assert.equal(await kagemap(['import', copy]), await kagemap(['import', project]))
})

test('a name that Windows cannot take is refused, and nothing is left behind', async () => {
  const folder = scratchFolder()
  const survey = writeSurvey(scratchFolder())
  // Before a colon, NTFS would see the file, and after it a hidden stream.
  for (const name of ['con.csv', 'walk 12:30.csv', 'why?.csv', 'aux\\map.csv'])
    await assertRefused(['map', survey, ...QUICK, '--out', name], /Windows does not allow/, { cwd: folder })
  for (const name of ['NUL', 'com3', 'trial.', '12:30'])
    await assertRefused(['import', survey, '--out', join(folder, name)], /Windows does not allow/)
  assert.deepEqual(readdirSync(folder), [])
})

test('the window makes sound file names of any name', async () => {
  const { call, topics, home } = await serve()
  for (const name of ['CON', 'con', 'aux.測定', '5/14 10:30 <北>?', '終わり. '])
    await call('project.create', { name })
  await call('importing.open', { files: [{ name: 'nul.csv', bytes: Buffer.from(surveyText()) }] })
  await call('importing.commit')
  assert.equal(topics.project.manifest.surveys.length, 1)
  const projects = join(home, 'projects')
  assert.equal(readdirSync(projects).length, 5)
  for (const file of filesIn(projects))
    assert.doesNotMatch(file, /(^|\\)(con|aux|nul)(\.|\\|$)|[. ]\\|[:<>?]/i)
})

test('an output that differs from the input only in case does not replace it', async () => {
  const survey = writeSurvey(scratchFolder())
  await assertRefused(['map', survey, ...QUICK, '--out', survey.toUpperCase()], /WALK\.CSV/)
  assert.equal(readFileSync(survey, 'utf8'), surveyText())
})

test('wildcards, which no shell of Windows expands, name the files that they match', async () => {
  const cwd = scratchFolder()
  for (const seed of [1, 2]) writeSurvey(cwd, `歩行 (${seed}).CSV`, seed)
  assert.equal(
    JSON.parse(await kagemap(['fit', '*.csv', '--method', 'thesis', '--json'], { cwd })).packets,
    200,
  )
  await assertRefused(['fit', '*.xlsx'], /\*\.xlsx" does not exist/, { cwd })
})
