import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { isCancelled } from '../../../common/messages/UserError'
import { SIMULATED_PORTS } from '../../../common/radio/devices'
import { DEFAULT_PROFILE } from '../../../common/radio/RadioProfile'
import { Simulation } from '../../../main/devices/emulator/Simulation'
import { readSendLogs } from '../../../main/survey/sendLog/projectSendLogs'
import { parseSendLog } from '../../../main/survey/sendLog/sendLog'
import { Devices } from '../../../main/workbench/field/devices/Devices'
import { TransmitSession } from '../../../main/workbench/field/transmit/TransmitSession'
import { watch } from '../../support/devices'
import { nodeOnLoopback } from '../../support/meshtastic'
import { ptyTest, simulatedPtys } from '../../support/pty'
import { scratchFolder } from '../../support/scratch'
import { startWorkbench } from '../../support/workbench'

const QUICK = { sf: 7, bandwidthKhz: 500, intervalS: 0.08 }
const port = SIMULATED_PORTS.transmitter

async function simulatedSession() {
  const devices = new Devices(undefined, { speed: 10 })
  const profile = { ...DEFAULT_PROFILE, ...QUICK }
  const session = new TransmitSession(devices, port, profile)
  const folder = scratchFolder()
  onTestFinished(() => session.stop())
  const receiver = devices.radio({ port: SIMULATED_PORTS.receiver, profile, role: 'receiver' })
  const { packets } = watch(receiver)
  await receiver.open()
  await receiver.ready
  return {
    simulation: devices.simulation,
    session,
    folder,
    ownPackets: () => packets.filter(({ run }) => run === session.state.run),
  }
}

test('the log tells beacons held back by a busy channel from those that were lost', async () => {
  const { simulation, session, folder, ownPackets } = await simulatedSession()
  await session.start(async () => folder)
  Object.assign(simulation.air, { busySends: 2, droppedPackets: 1 })
  await expect.poll(() => ownPackets().length).toBeGreaterThan(1)
  await session.stop()

  const { sends } = parseSendLog(readFileSync(session.state.logPath), 'log')
  expect(sends.slice(0, 4).map(({ outcome }) => outcome)).toEqual(['busy', 'busy', 'sent', 'sent'])
  expect(ownPackets()[0].seq).toBeGreaterThan(2)
  expect(session.state.counts).toEqual({
    busy: 2,
    sent: sends.length - 2,
    failed: 0,
    unacknowledged: 0,
    queued: 0,
  })
})

test('an unplugged transmitter resumes its run, with no number used while it was away', async () => {
  const { simulation, session, folder } = await simulatedSession()
  await session.start(async () => folder)
  await expect.poll(() => session.state.counts.sent).toBeGreaterThan(1)
  simulation.unplug('transmitter')
  await expect.poll(() => session.state.device.state).toBe('lost')
  const { sent } = session.state.counts
  simulation.plug('transmitter')
  await expect.poll(() => session.state.counts.sent).toBeGreaterThan(sent + 1)
  await session.stop()

  const { sends } = parseSendLog(readFileSync(session.state.logPath), 'log')
  expect(sends.map(({ seq }) => seq)).toEqual(sends.map((_, index) => index))
  expect(session.state.counts.failed).toBeLessThanOrEqual(1)
})

test('stopping before the radio is ready leaves no log', async () => {
  const { simulation, session, folder } = await simulatedSession()
  simulation.devices.transmitter.halt()
  await session.start(async () => folder)
  await session.stop()
  expect(session.state).toMatchObject({ running: false, device: { state: 'closed', problem: null } })
  expect(readdirSync(folder)).toEqual([])
})

test('transmitting makes a project, keeps the machine awake, and logs each run with its profile', async () => {
  const { call, topic, context, machine } = startWorkbench()
  await call('radio.setProfile', QUICK)
  for (let run = 0; run < 2; run++) {
    await call('transmit.start', { port })
    await expect(call('transmit.start', { port })).rejects.toThrow('already being transmitted')
    expect(machine.awake).toBe(true)
    await expect.poll(() => topic('transmit').counts.sent).toBeGreaterThan(0)
    await call('transmit.stop')
    expect(machine.awake).toBe(false)
  }
  const { logs } = await readSendLogs(context.project.current)
  expect(logs).toMatchObject([
    { header: { simulated: true, profile: QUICK } },
    { header: { profile: QUICK } },
  ])
  expect(topic('project').manifest.transmit.profile).toMatchObject(QUICK)
  expect(parseSendLog((await call('transmit.sendLog')).bytes, 'log').header.run).toBe(topic('transmit').run)
  await expect.poll(() => topic('transmitMonitor').map(({ text }) => text)).toContain('sf 7')
})

test('a refused schedule or a wrong port starts nothing and makes no project', async () => {
  const { call, topic, home, machine } = startWorkbench()
  await expect(call('transmit.start', { port: join(home, 'absent') })).rejects.toThrow('was not found')
  await call('radio.setProfile', { sf: 12 })
  await expect(call('transmit.start', { port })).rejects.toThrow('do not fit')
  expect([topic('transmit'), machine.awake, existsSync(join(home, 'projects'))]).toEqual([null, false, false])
})

test('a project keeps its own profile, and a new one starts from the last used', async () => {
  const { call, topic } = startWorkbench()
  await call('project.create', { name: 'first' })
  const { folder } = topic('project')
  await call('radio.setProfile', { sf: 8 })
  await call('project.create', { name: 'second' })
  expect(topic('radio').profile.sf).toBe(8)
  await call('radio.setProfile', { sf: 9 })
  await call('project.openKnown', { folder })
  expect(topic('radio').profile.sf).toBe(8)
})

test('beacons that a slow radio leaves no time for are counted as dropped, and take no number', async () => {
  const devices = new Devices(undefined, { speed: 0.3 })
  const session = new TransmitSession(devices, port, { ...DEFAULT_PROFILE, ...QUICK })
  onTestFinished(() => session.stop())
  await session.start(async () => scratchFolder())
  await expect.poll(() => session.state.counts.sent).toBeGreaterThan(2)
  await session.stop()
  expect(session.state.dropped).toBeGreaterThan(3)
  expect(session.state.recent.map(({ seq }) => seq)).toEqual(session.state.recent.map((_, index) => index))
})

ptyTest(
  'in Japan the window sends nothing from a module without carrier sense until the user agrees',
  async () => {
    const { paths, transmissions } = await simulatedPtys({
      speed: 10,
      station: false,
      radios: { driver: 'rak3172', mesh: 'walk' },
    })
    const { call, topic, context } = startWorkbench()
    await call('radio.setProfile', { driver: 'rak3172' })
    await call('transmit.start', { port: paths.transmitter })
    await expect.poll(() => topic('transmit').device.state).toBe('ready')
    expect([topic('transmit').question.allowedIntervalS, transmissions]).toEqual([29, []])

    await call('transmit.agree', { withinLimit: true })
    await expect.poll(() => topic('transmit').counts.sent).toBe(1)
    await call('transmit.stop')
    expect((await readSendLogs(context.project.current)).logs).toMatchObject([
      { header: { profile: { intervalS: 29 } } },
    ])
    expect([topic('radio').profile.intervalS, transmissions.length]).toEqual([29, 1])
  },
)

test('a Meshtastic node in Japan raises the question once its region is read, and declining sends nothing', async () => {
  const { address, sent } = await nodeOnLoopback()
  const { call, topic, context } = startWorkbench()
  await call('radio.setProfile', { driver: 'meshtastic' })
  await call('transmit.start', { port: address })
  await expect.poll(() => topic('transmit').question).toMatchObject({ allowedIntervalS: null })
  await call('transmit.stop')
  expect(topic('transmit')).toMatchObject({
    running: false,
    question: null,
    profile: { intervalS: 60, sf: 9 },
  })
  expect([sent, (await readSendLogs(context.project.current)).logs]).toEqual([[], []])
})

test('a check that is cancelled frees its ports at once', async () => {
  const { call, topic } = startWorkbench()
  const opened = vi.spyOn(Simulation.prototype, 'open')
  onTestFinished(() => opened.mockRestore())
  const check = call('doctor.run', { radio: port, gnss: SIMULATED_PORTS.gnss }).catch((error) => error)
  await expect.poll(() => opened.mock.calls).toHaveLength(2)
  await call('doctor.cancel')
  await call('transmit.start', { port })
  expect([isCancelled(await check), topic('transmit').running]).toEqual([true, true])
  await call('transmit.stop')
})
