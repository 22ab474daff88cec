import assert from 'node:assert/strict'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import { test } from 'node:test'
import { assertRefused, filesIn, kagemap, manifestOf, scratchFolder, start, until } from './installed.js'

const { KAGEMAP_RADIO, KAGEMAP_GNSS, KAGEMAP_TRANSMITTER, KAGEMAP_FAULTS_PORT } = process.env
const COM = ['--radio', KAGEMAP_RADIO, '--gnss', KAGEMAP_GNSS]
const SIMULATED = ['--radio', 'simulated:receiver', '--gnss', 'simulated:gnss']
const onPorts = {
  skip: !(KAGEMAP_RADIO && KAGEMAP_GNSS) && 'KAGEMAP_RADIO and KAGEMAP_GNSS name no COM ports',
}

const logOf = (project) => join(project, manifestOf(project).surveys[0].file)

function packetsIn(project) {
  if (!existsSync(join(project, 'project.kagemap')) || manifestOf(project).surveys.length === 0) return []
  const lines = readFileSync(logOf(project), 'utf8').split('\n').slice(0, -1)
  return lines.filter((line) => line.startsWith('{"type":"packet"') && !line.includes('"position":null'))
}

const hears = (log, project, count) =>
  until(
    () => packetsIn(project).length >= count,
    () => log.stderr,
  )
const rowsOf = async (project) => (await kagemap(['import', project])).trim().split('\n').length - 1

for (const { source, ports, options } of [
  { source: 'COM ports', ports: COM, options: onPorts },
  { source: 'simulated devices', ports: SIMULATED, options: {} },
]) {
  test(`a capture from ${source} keeps every packet through a kill, and is resumed`, options, async () => {
    const project = join(scratchFolder(), 'Campus 北')
    const first = start(['log', ...ports, '--out', project])
    await hears(first, project, 5)
    assert((await rowsOf(project)) >= 5, 'another command reads the growing log')
    const seen = packetsIn(project)
    await first.kill()
    const kept = packetsIn(project)
    assert.deepEqual(kept.slice(0, seen.length), seen)
    assert.equal(await rowsOf(project), kept.length)

    const second = start(['log', ...ports, '--out', project, '--resume'])
    await hears(second, project, kept.length + 3)
    await second.kill()
    assert.equal(manifestOf(project).surveys.length, 1)
    await until(() => !filesIn(project).some((file) => file.endsWith('.lock')))
    assert.equal(await rowsOf(project), packetsIn(project).length)
  })
}

test('a survey has one writer, however its folder is spelt', async () => {
  const project = join(scratchFolder(), 'Campus')
  await hears(start(['log', ...SIMULATED, '--out', project]), project, 1)
  for (const spelling of [project, project.toUpperCase(), `${project.replaceAll('\\', '/')}/`])
    await assertRefused(['log', ...SIMULATED, '--out', spelling, '--resume'], /Another Kagemap is recording/)
})

test('a port that is missing is named, and leaves no project', async () => {
  const project = join(scratchFolder(), 'campus')
  await assertRefused(
    ['log', '--radio', 'COM250', '--gnss', 'COM251', '--out', project],
    /COM250.*kagemap ports/,
  )
  assert(!existsSync(project))
})

test(
  'a pulled cable raises an alarm, and recording goes on when it is back',
  { skip: !KAGEMAP_FAULTS_PORT && 'only a simulated cable can be pulled' },
  async () => {
    const inflict = (fault) =>
      once(connect(Number(KAGEMAP_FAULTS_PORT), '127.0.0.1').end(`${fault}\n`).resume(), 'close')
    const project = join(scratchFolder(), 'campus')
    const log = start([
      'log',
      '--radio',
      KAGEMAP_RADIO.toLowerCase(),
      '--gnss',
      `\\\\.\\${KAGEMAP_GNSS}`,
      '--out',
      project,
    ])
    await hears(log, project, 3)
    await inflict('unplug receiver')
    await until(
      () => /warning: .*(unplugged|disconnected)/i.test(log.stderr),
      () => log.stderr,
    ).finally(() => inflict('plug receiver'))
    await hears(log, project, packetsIn(project).length + 3)
  },
)

test(
  'beacons go out through a COM port, and are logged',
  { skip: !KAGEMAP_TRANSMITTER && 'KAGEMAP_TRANSMITTER names no COM port' },
  async () => {
    const cwd = scratchFolder()
    await kagemap(['transmit', '--radio', KAGEMAP_TRANSMITTER, '--count', '3'], { cwd })
    const [sendLog] = filesIn(cwd)
    assert.equal(readFileSync(join(cwd, sendLog), 'utf8').match(/"outcome":"sent"/g).length, 3)
  },
)

test('the ports can be listed, and the doctor can check the machine', async () => {
  await kagemap(['ports'])
  const { findings } = JSON.parse((await start(['doctor', '--json']).ended).stdout)
  assert.match(JSON.stringify(findings), /win32/)
})
