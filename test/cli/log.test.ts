import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { STATION } from '../../main/devices/simulation/campus'
import { replay, scanCaptureLog } from '../../main/survey/capture/parseCaptureLog'
import { loadStudy } from '../../main/workbench/study/loadStudy'
import { kagemap, numberRows } from '../support/cli'
import { ptyTest, simulatedPtys } from '../support/pty'
import { scratchFile } from '../support/scratch'
import { newProject, recordsOf, startLog, surveysOf } from './startLog'

const heardIn = (transmissions) => transmissions.filter(({ rssi }) => rssi !== null)
const packetsOf = (project) => recordsOf(project, 'packet').map(({ payload, rssi }) => ({ payload, rssi }))

ptyTest('from transmitter to kriged map, every delivered packet is present once', async () => {
  const { paths, simulation, transmissions } = await simulatedPtys({ speed: 40, station: false })
  // At SF7, how much the library's shadow takes would depend on where the walker had got to.
  const [field] = simulation.air.fields
  const faded = field.fadedRssiAt.bind(field)
  field.fadedRssiAt = (place, random) => faded(place, random) + 25
  const project = newProject()
  const station = `${STATION.lat},${STATION.lon}`
  const log = startLog([
    '--radio',
    paths.receiver,
    '--gnss',
    paths.gnss,
    '--sf',
    '7',
    '--out',
    project,
    '--station',
    station,
  ])
  await expect
    .poll(() => recordsOf(project, 'device').filter(({ state }) => state === 'ready'))
    .toHaveLength(2)

  simulation.air.transmissions.add(() => {
    if (transmissions.length === 20) Object.assign(simulation.air, { busySends: 2, droppedPackets: 3 })
  })
  const sent = await kagemap(
    'transmit',
    '--radio',
    paths.transmitter,
    '--sf',
    '7',
    '--interval',
    '0.14',
    '--count',
    '110',
    '--out',
    project,
  )
  expect(sent.stdout, sent.stderr).toContain('sent 108, channel busy 2')
  await expect.poll(() => packetsOf(project)).toEqual(heardIn(transmissions))

  const whileRunning = numberRows((await kagemap('import', project)).stdout)
  const placed = recordsOf(project, 'packet').filter(({ position }) => position)
  expect(whileRunning).toMatchObject(placed.map(({ position, rssi, seq }) => ({ ...position, rssi, seq })))
  expect(placed.length).toBeGreaterThan(70)
  const fit = JSON.parse(
    (await kagemap('fit', project, '--method', 'thesis', '--cell', '5', '--json')).stdout,
  )
  expect(fit.packets).toBe(placed.length)
  expect(await log.end()).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(`received ${heardIn(transmissions).length},`),
  })

  expect((await loadStudy([project])).losses.lat).toHaveLength(
    transmissions.length - heardIn(transmissions).length,
  )
  const points = scratchFile(
    'points.csv',
    ['lat,lon', ...whileRunning.map(({ lat, lon }) => `${lat},${lon}`)].join('\n'),
  )
  const kriged = numberRows(
    (await kagemap('predict', project, '--method', 'thesis', '--cell', '5', '--at', points)).stdout,
  )
  const errors = kriged.map(({ rssi }, row) => Math.abs(rssi - whileRunning[row].rssi))
  expect(errors.reduce((sum, error) => sum + error) / placed.length).toBeLessThan(5)
  expect(surveysOf(project)).toMatchObject([{ kind: 'captured', simulated: true }])
})

ptyTest('either device can be unplugged, and recording goes on by itself', async () => {
  const { paths, ptys, simulation, transmissions } = await simulatedPtys({ speed: 10 })
  const project = newProject()
  const log = startLog(['--radio', paths.receiver, '--gnss', paths.gnss, '--out', project])
  const latest = () => recordsOf(project, 'packet').at(-1)
  await expect.poll(() => latest()?.position).toBeTruthy()

  ptys.unplug('gnss')
  await log.says(/gnss was disconnected/)
  await expect.poll(() => latest().position).toBeNull()
  await ptys.plug('gnss')
  await expect.poll(() => latest().position).toBeTruthy()

  async function drain() {
    simulation.stationOn = false
    await expect.poll(() => packetsOf(project)).toEqual(heardIn(transmissions))
  }
  await drain()
  const before = latest().seq
  ptys.unplug('receiver')
  simulation.stationOn = true
  await log.says(/receiver was disconnected/)
  await ptys.plug('receiver')
  await expect.poll(() => latest().seq).toBeGreaterThan(before + 1)
  await drain()
  expect((await log.end()).code).toBe(0)
  const walk = replay(scanCaptureLog(readFileSync(join(project, surveysOf(project)[0].file)), 'log'))
  expect(walk.counts.notListening).toBeGreaterThan(0)
})

test('a wrong port or station is refused in one line, and leaves nothing behind', async () => {
  const project = newProject()
  const ports = ['--radio', 'simulated:receiver', '--out', project]
  for (const [args, cause] of [
    [['--gnss', join(project, 'COM9')], /COM9 was not found/],
    [['--gnss', 'simulated:receiver'], /different ports/],
    [['--gnss', 'simulated:gnss', '--station', '136,35'], /35,136/],
  ]) {
    const { code, stderr } = await startLog([...ports, ...args]).ended
    expect([code, existsSync(project)]).toEqual([1, false])
    expect(stderr.trim().split('\n').at(-1)).toMatch(cause)
  }
})

test('an error that nothing catches does not end the recording', async () => {
  const project = newProject()
  const bug = "process.on('SIGUSR2', () => { throw new Error('a planted bug') })"
  const log = startLog(['--mqtt', 'simulated:mqtt', '--out', project], undefined, {
    NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(bug)}`,
  })
  await log.says(/Recording/)
  log.child.kill('SIGUSR2')
  await log.says(/warning: .*a planted bug/)
  expect([(await log.end()).code, recordsOf(project, 'end').length]).toEqual([0, 1])
})
