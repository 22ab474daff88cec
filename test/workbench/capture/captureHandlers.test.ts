import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { SIMULATED_PORTS } from '../../../common/radio/devices'
import { DEFAULT_PROFILE } from '../../../common/radio/RadioProfile'
import { STATION } from '../../../main/devices/simulation/campus'
import { parseCaptureLog } from '../../../main/survey/capture/parseCaptureLog'
import { Project } from '../../../main/survey/project/Project'
import { addSurveyFile } from '../../../main/workbench/project/importing/addSurveyFile'
import { everythingIn } from '../../cli/startLog'
import { openPty, ptyTest } from '../../support/pty'
import { scratchFile, scratchFolder } from '../../support/scratch'
import { startWorkbench } from '../../support/workbench'

const REAL_SURVEY = { name: 'real.csv', bytes: Buffer.from('lat,lon,rssi\n35,136,-80\n35.001,136,-90\n') }

/** A capture from a device that prints `RSSI=-80`, with positions from marks. */
async function captureByHand({ spareFolder = scratchFolder() } = {}) {
  const bench = startWorkbench()
  const radio = await openPty()
  await bench.call('radio.setProfile', { driver: 'pattern', intervalS: 60 })
  const start = async (more = {}) => {
    await bench.call('capture.start', { radioPort: radio.path, gnssPort: null, ...more })
    await expect.poll(() => radio.inUse() && bench.topic('capture').radio.state).toBe('ready')
  }
  for (const name of ['KAGEMAP_HOME', 'TMPDIR']) vi.stubEnv(name, spareFolder)
  await start().finally(() => vi.unstubAllEnvs())
  async function hear(...levels) {
    const { received } = bench.topic('capture').counts
    for (const rssi of levels) radio.send(`RSSI=${rssi}\n`)
    await expect.poll(() => bench.topic('capture').counts.received).toBe(received + levels.length)
  }
  const { folder, manifest } = bench.topic('project')
  return {
    ...bench,
    radio,
    start,
    hear,
    id: manifest.surveys[0].id,
    path: join(folder, manifest.surveys[0].file),
  }
}

test('the simulated walk holds the machine awake, grows the study, and leaves a real project alone', async () => {
  const { call, topic, context, machine, toasts } = startWorkbench()
  await call('project.create', { name: 'Real' })
  const real = context.project.require()
  await addSurveyFile(real, REAL_SURVEY)

  await call('capture.simulate')
  expect(toasts).toMatchObject([{ text: { key: 'project.keptApart' } }])
  expect([machine.awake, topic('capture').simulated]).toEqual([true, true])
  await expect(call('capture.simulate')).rejects.toThrow(/already being recorded/)
  await expect(call('project.close')).rejects.toThrow(/A survey is being recorded/)
  await expect.poll(() => topic('packets')?.total).toBeGreaterThan(5)
  expect(topic('study')).toMatchObject({ simulated: true, station: STATION })
  await expect.poll(() => topic('capture').cell?.packets).toBeGreaterThan(0)

  const { received, unplaced } = topic('capture').counts
  await call('capture.stop')
  expect([machine.awake, topic('capture'), topic('wakeLocks')]).toEqual([false, null, []])
  expect((await context.studies.current()).packets.rssi.length).toBeGreaterThanOrEqual(received - unplaced)
  expect((await Project.open(real.folder)).manifest.surveys).toHaveLength(1)
})

test('where no other project can be opened, a rehearsal is refused and the real project stays as it was', async () => {
  const { call, context, topic } = startWorkbench({ projectsFolder: null })
  const project = await Project.create(scratchFolder())
  await context.project.open(project.folder)
  const before = everythingIn(project.folder)
  await expect(call('capture.simulate')).rejects.toThrow('without a project')
  await expect(call('transmit.start', { port: SIMULATED_PORTS.transmitter })).rejects.toThrow(
    'without a project',
  )
  expect([everythingIn(project.folder), topic('wakeLocks')]).toEqual([before, []])
})

test('a project that is named automatically has the language of the browser, not of the server', async () => {
  const { call, topic } = startWorkbench()
  await call('preferences.setLocale', 'ja-JP')
  await call('capture.simulate')
  expect(topic('project').manifest.name).toBe('試し歩き (模擬)')
})

test('a rehearsal of both ends shares one project of its own', async () => {
  const { call, context, topic } = startWorkbench()
  await call('project.create', { name: 'Real' })
  const real = context.project.require()
  const before = everythingIn(real.folder)
  await call('transmit.start', { port: SIMULATED_PORTS.transmitter })
  const trial = context.project.require()
  await call('transmit.stop')
  await call('transmit.start', { port: SIMULATED_PORTS.transmitter })
  await call('capture.simulate')
  await expect.poll(() => topic('capture').counts.received).toBeGreaterThan(0)
  expect(context.project.current).toBe(trial)
  expect(trial.manifest.surveys).toMatchObject([{ simulated: true }])
  expect(everythingIn(real.folder)).toBe(before)
})

ptyTest('a simulated transmitter is refused while a real survey holds the project', async () => {
  const { call } = await captureByHand()
  await call('radio.setProfile', { driver: DEFAULT_PROFILE.driver })
  await expect(call('transmit.start', { port: SIMULATED_PORTS.transmitter })).rejects.toThrow(
    /project of their own.*A survey is being recorded/,
  )
})

test('a port that cannot be opened leaves no project, and frees the other port', async () => {
  const { call, topic } = startWorkbench()
  const ports = { radioPort: SIMULATED_PORTS.receiver, gnssPort: join(scratchFolder(), 'COM99') }
  await expect(call('capture.start', ports)).rejects.toThrow(/COM99/)
  expect([topic('project'), topic('wakeLocks')]).toEqual([null, []])
  await call('capture.start', { ...ports, gnssPort: null })
  expect(topic('capture').gnss).toBeNull()
})

ptyTest(
  'a marked spot takes its target of packets and no more, and a pause and a note are kept',
  async () => {
    const { call, topic, context, hear, id } = await captureByHand()
    await call('capture.setPreferences', { packetTarget: 2 })
    await hear(-50)
    await call('capture.mark', { lat: 35, lon: 136 })
    await call('capture.note', { text: '階段の下' })
    await call('capture.setPaused', true)
    expect(topic('capture').alarms).toMatchObject([{ kind: 'paused' }])
    await hear(-60)
    await call('capture.setPaused', false)
    await hear(-71, -72, -73)
    expect(topic('capture')).toMatchObject({ place: null, mark: { packets: 2, done: true }, alarms: [] })
    await call('capture.stop')

    expect([...(await context.studies.survey(id)).packets.rssi]).toEqual([-71, -72])
    expect(await call('capture.review', { id })).toMatchObject({
      counts: { received: 5, unplaced: 2, paused: 1 },
      notes: [{ text: '階段の下', position: { lat: 35, lon: 136 } }],
      ended: true,
    })
  },
)

ptyTest('a survey can be added to later, and its cell counts on', async () => {
  const { call, topic, hear, start, id, radio } = await captureByHand()
  await call('capture.mark', { lat: 35, lon: 136 })
  await hear(-71)
  await call('capture.stop')
  await expect.poll(radio.inUse).toBe(false)
  await radio.pty.plug()
  await start({ resume: id })
  await call('capture.mark', { lat: 35, lon: 136 })
  await hear(-72)
  expect(topic('capture')).toMatchObject({ surveyId: id, cell: { packets: 2 }, counts: { received: 2 } })
  expect(topic('project').manifest.surveys).toHaveLength(1)
})

ptyTest(
  'with packets only in memory, quitting warns and stopping is refused until a copy is saved',
  async () => {
    const { call, topic, hear, path } = await captureByHand({ spareFolder: scratchFile('no folder', '') })
    await call('capture.mark', { lat: 35, lon: 136 })
    await hear(-71)
    rmSync(path)
    await hear(-72)
    await expect.poll(() => topic('capture').alarms).toMatchObject([{ kind: 'disk', loud: true }])
    expect(topic('wakeLocks')).toContainEqual({ key: 'capture.holdUnsaved' })
    await expect(call('capture.stop')).rejects.toThrow(/only in memory/)

    expect([...parseCaptureLog(await call('capture.copy')).packets.rssi]).toEqual([-71, -72])
    await call('capture.stop', { copySaved: true })
    expect(topic('wakeLocks')).toEqual([])
  },
)
