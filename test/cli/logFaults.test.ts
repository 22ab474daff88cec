import { spawnSync } from 'node:child_process'
import { appendFileSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { kagemap, numberRows } from '../support/cli'
import { nmea } from '../support/devices'
import { openPty, ptyTest, simulatedPtys } from '../support/pty'
import { scratchFile, scratchFolder } from '../support/scratch'
import { newProject, recordsOf, startLog, surveysOf } from './startLog'

const PATTERN = '(?<seq>\\d+) (?<rssi>-\\d+)'
const imported = async (path) => numberRows((await kagemap('import', path)).stdout).map(({ seq }) => seq)
const upTo = (count) => Array.from({ length: count }, (_, seq) => seq)
const hasPrlimit = !spawnSync('prlimit', ['--version']).error

/** A logger whose devices the test plays: a GNSS receiver at 5 Hz, and a radio that prints on demand. */
async function playedLog(project, { args = [], home = scratchFolder() } = {}) {
  const [radio, gnss] = [await openPty(), await openPty()]
  const ports = ['--radio', radio.path, '--gnss', gnss.path, '--pattern', PATTERN]
  const log = startLog([...ports, '--out', project, ...args], home)
  const fixes = setInterval(() => {
    const time = new Date().toISOString().slice(11, 22).replaceAll(':', '')
    gnss.send(nmea(`GPGGA,${time},3500.000,N,13600.000,E,1,08,0.9,5.0,M,37.0,M,,`))
  }, 200)
  void log.ended.then(() => clearInterval(fixes))
  return {
    ...log,
    async ready() {
      await log.says(/Recording/)
      await log.says(/NMEA, /)
      await expect.poll(() => radio.inUse() && recordsOf(project, 'fix').length > 0).toBe(true)
    },
    send: (...seqs) => radio.send(seqs.map((seq) => `${seq} -90\n`).join('')),
  }
}

/** A limit on file size, which the system enforces as it does a full disk: a short write, then an error. */
async function fillDisk(log, project) {
  const limit = (bytes) => spawnSync('prlimit', [`--pid=${log.child.pid}`, `--fsize=${bytes}:`])
  await log.ready()
  log.send(0, 1)
  await expect.poll(() => recordsOf(project, 'packet')).toHaveLength(2)
  limit(statSync(join(project, surveysOf(project)[0].file)).size + 30)
  await log.says(/is full/)
  return () => limit('unlimited')
}

ptyTest(
  'after SIGKILL and a torn line, every packet is there and the dead logger’s lock does not block',
  async () => {
    const project = newProject()
    const first = await playedLog(project, { args: ['--resume'] })
    await first.ready()
    first.send(...upTo(50))
    await expect.poll(() => recordsOf(project, 'packet')).toHaveLength(50)

    const second = await playedLog(project, { args: ['--resume'] })
    expect(await second.ended).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/error: Another Kagemap/),
    })

    await first.end('SIGKILL')
    appendFileSync(join(project, surveysOf(project)[0].file), '{"type":"pa')
    expect(await imported(project)).toEqual(upTo(50))

    const third = await playedLog(project, { args: ['--resume'] })
    await third.ready()
    third.send(50)
    await expect.poll(() => recordsOf(project, 'packet')).toHaveLength(51)
    expect((await third.end()).code).toBe(0)
    expect([await imported(project), surveysOf(project).length]).toEqual([upTo(51), 1])
  },
)

ptyTest('real and simulated devices cannot resume each other’s survey, even behind real ports', async () => {
  const { paths } = await simulatedPtys({ speed: 10 })
  const simulatedLog = (project) =>
    startLog([
      '--radio',
      paths.receiver,
      '--gnss',
      paths.gnss,
      '--pattern',
      PATTERN,
      '--out',
      project,
      '--resume',
    ])
  const refusal = { code: 1, stderr: expect.stringMatching(/recorded with other radios/) }
  const [real, rehearsal] = [newProject(), newProject()]

  const walk = await playedLog(real)
  await walk.ready()
  await walk.end()
  const trial = simulatedLog(rehearsal)
  await expect.poll(() => surveysOf(rehearsal)[0]?.simulated).toBe(true)
  await trial.end()
  const before = [real, rehearsal].map((project) => [surveysOf(project), recordsOf(project, 'fix')])

  expect(await (await playedLog(rehearsal, { args: ['--resume'] })).ended).toMatchObject(refusal)
  expect(await simulatedLog(real).ended).toMatchObject(refusal)
  expect([real, rehearsal].map((project) => [surveysOf(project), recordsOf(project, 'fix')])).toEqual(before)
})

ptyTest('two loggers on one project each write a survey of their own, and keep to its station', async () => {
  const project = newProject()
  for (const [seq, args] of [['--station', '-35,136'], []].entries()) {
    const log = await playedLog(project, { args })
    await log.ready()
    log.send(seq)
  }
  await expect.poll(async () => new Set(await imported(project))).toEqual(new Set([0, 1]))
  expect(new Set(surveysOf(project).map(({ file }) => file)).size).toBe(2)

  const elsewhere = await playedLog(project, { args: ['--station', '35,136'] })
  expect(await elsewhere.ended).toMatchObject({ code: 1, stderr: expect.stringMatching(/around a station/) })
})

ptyTest('packets that arrive while the disk is full are written once there is room', async (context) => {
  context.skip(!hasPrlimit, 'limiting a running process needs prlimit, on Linux')
  const [project, home] = [newProject(), scratchFolder()]
  const log = await playedLog(project, { home })
  const makeRoom = await fillDisk(log, project)
  log.send(...upTo(50).slice(2))
  expect(await imported(project)).toEqual([0, 1])
  makeRoom()
  await log.says(/caught up/)
  await expect.poll(() => recordsOf(project, 'packet')).toHaveLength(50)
  expect((await log.end()).code).toBe(0)
  expect(await imported(project)).toEqual(upTo(50))
  expect(readdirSync(home, { recursive: true }).filter((name) => String(name).endsWith('.jsonl'))).toEqual([])
})

ptyTest('at Ctrl-C with no room on any disk, the whole log goes to standard output', async (context) => {
  context.skip(!hasPrlimit, 'limiting a running process needs prlimit, on Linux')
  const project = newProject()
  const log = await playedLog(project)
  await fillDisk(log, project)
  await log.says(/No packets for/)
  log.send(...upTo(50).slice(2))
  await log.says(/Packets are arriving/)
  const { code, stdout, stderr } = await log.end()
  expect([code, stderr]).toEqual([1, expect.stringMatching(/printed to standard output/)])
  expect(await imported(scratchFile('rescued.jsonl', stdout))).toEqual(upTo(50))
})

ptyTest(
  'packets held back while the logger was frozen are kept without a position, and a hang-up is survived',
  async () => {
    const project = newProject()
    const log = await playedLog(project)
    await log.ready()
    log.child.kill('SIGHUP')
    log.child.kill('SIGSTOP')
    await new Promise((asleep) => setTimeout(asleep, 3500))
    log.send(0, 1)
    await new Promise((asleep) => setTimeout(asleep, 500))
    log.child.kill('SIGCONT')
    await expect
      .poll(() => recordsOf(project, 'packet'))
      .toMatchObject([{ position: null }, { position: null }])
    expect(recordsOf(project, 'gap').length).toBeGreaterThan(0)
  },
)
