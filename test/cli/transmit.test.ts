import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { systemPorts } from '../../main/devices/serial/SerialLink'
import { Project } from '../../main/survey/project/Project'
import { readSendLogs } from '../../main/survey/sendLog/projectSendLogs'
import { parseSendLog } from '../../main/survey/sendLog/sendLog'
import { CLI, kagemap } from '../support/cli'
import { openRadio } from '../support/devices'
import { ptyTest } from '../support/pty'
import { scratchFolder } from '../support/scratch'

const QUICK = ['--sf', '7', '--interval', '0.14']

function running(cwd, ...args) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd })
  const printed = { stdout: '', stderr: '' }
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (chunk) => (printed[stream] += chunk))
  const closed = once(child, 'close')
  const stop = async (signal = 'SIGINT') => {
    child.kill(signal)
    return (await closed)[0]
  }
  onTestFinished(async () => {
    await stop()
  })
  return { child, printed, stop }
}

ptyTest(
  'what transmit sends through simulate’s ptys reaches a receiver, each delivered packet once',
  async () => {
    const folder = scratchFolder()
    const simulate = running(folder, 'simulate', '--dir', 'ports', '--speed', '5', '--no-station', '--trace')
    await expect.poll(() => simulate.printed.stdout).toMatch(/^station +39\.9712,140\.0046$/m)
    simulate.child.stdin.write('busy 1\ndrop 1\nexplode\n')
    await expect.poll(() => simulate.printed.stderr).toContain('"explode" is not a fault')
    const { radio, packets } = await openRadio(systemPorts, {
      port: join(folder, 'ports', 'receiver'),
      sf: 7,
    })
    await radio.ready

    const out = join(folder, '送信 project')
    const result = await kagemap(
      'transmit',
      '--radio',
      join(folder, 'ports', 'transmitter'),
      ...QUICK,
      '--count',
      '8',
      '--out',
      out,
    )
    expect(result).toMatchObject({ code: 0, stdout: 'sent 7, channel busy 1, failed 0\n' })
    expect(result.stderr).toMatch(/air time 71.9 ms, duty 51.4%[^]*channel was busy/)
    const traced = () => simulate.printed.stdout.match(/^K\w+ .*/gm)
    await expect.poll(traced).toHaveLength(7)
    const delivered = traced().filter((line) => !line.endsWith('lost'))
    expect(delivered.length).toBeGreaterThan(0)
    await expect.poll(() => packets.map(({ payload, rssi }) => [payload, rssi].join(' '))).toEqual(delivered)
    expect((await readSendLogs(await Project.open(out))).logs[0].sends).toHaveLength(8)

    expect(await simulate.stop()).toBe(0)
    expect(readdirSync(join(folder, 'ports'))).toEqual([])
  },
)

for (const signal of ['SIGINT', 'SIGKILL']) {
  test(`after ${signal}, the send log in the current folder has the beacons that were sent`, async (context) => {
    context.skip(process.platform === 'win32' && signal === 'SIGINT', 'Windows cannot send Ctrl-C to a child')
    const folder = scratchFolder()
    const transmit = running(folder, 'transmit', '--radio', 'simulated:transmitter', ...QUICK, '--monitor')
    const sends = () => parseSendLog(readFileSync(join(folder, readdirSync(folder)[0])), 'log').sends
    await expect.poll(() => sends().length).toBeGreaterThan(2)
    const code = await transmit.stop(signal)
    expect([code, transmit.printed.stdout]).toEqual(
      signal === 'SIGINT' ? [0, `sent ${sends().length}, channel busy 0, failed 0\n`] : [null, ''],
    )
    expect(sends().length).toBeGreaterThan(2)
    expect(transmit.printed.stderr).toMatch(/> K[A-Z]{4}000000\n< OK/)
  })
}

test('beacons go on when the session that started them hangs up', async (context) => {
  context.skip(process.platform === 'win32', 'Windows cannot send a hang-up to a child')
  const flags = ['--radio', 'simulated:transmitter', ...QUICK, '--count', '12']
  const transmit = running(scratchFolder(), 'transmit', ...flags)
  await expect.poll(() => transmit.printed.stderr).toContain('Connected')
  expect(await transmit.stop('SIGHUP')).toBe(0)
  expect(transmit.printed.stdout).toBe('sent 12, channel busy 0, failed 0\n')
})

test('with no room for the send log, beacons go on, the user is told, and what was written is readable', (context) => {
  context.skip(process.platform === 'win32', 'a limit on file size needs a POSIX shell')
  const cwd = scratchFolder()
  const command = [
    process.execPath,
    CLI,
    'transmit',
    '--radio',
    'simulated:transmitter',
    ...QUICK,
    '--count',
    '16',
  ]
  const { status, stdout, stderr } = spawnSync('sh', ['-c', 'ulimit -f 1 && exec "$@"', 'sh', ...command], {
    cwd,
    encoding: 'utf8',
  })
  expect([status, stdout]).toEqual([1, 'sent 16, channel busy 0, failed 0\n'])
  expect(stderr).toMatch(
    /Beacons go on, but the send log is not being written.* is full[^]*last beacons could not be written/,
  )
  const { sends, warnings } = parseSendLog(readFileSync(join(cwd, readdirSync(cwd)[0])), 'log')
  expect([sends[0].seq, warnings]).toEqual([0, []])
})

test.each([
  [['--sf', '12'], /air time of 1,482.8 ms .* --interval 1.55/],
  [['--sf', '7.5'], /--sf cannot be "7.5"/],
  [['--pan-id', '0'], /--pan-id cannot be "0".*0001 to FFFE/],
  [['--driver', 'xbee'], /es920lr, .*rylr896/],
  [[], /port .* was not found/],
])('transmit %j fails with one message and leaves nothing', async (flags, words) => {
  const out = join(scratchFolder(), 'project')
  const { code, stderr } = await kagemap('transmit', '--radio', 'NOPORT', '--out', out, ...flags)
  expect([code, stderr.trim().split('\n').length, existsSync(out)]).toEqual([1, 1, false])
  expect(stderr).toMatch(words)
})

ptyTest('simulate does not replace a file that is where a port would go', async () => {
  const folder = scratchFolder()
  writeFileSync(join(folder, 'gnss'), 'mine')
  expect(await kagemap('simulate', '--dir', folder)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('in the way'),
  })
  expect([readdirSync(folder), readFileSync(join(folder, 'gnss'), 'utf8')]).toEqual([['gnss'], 'mine'])
})

test('ports lists as JSON, whether or not there are any', async () => {
  const { code, stdout } = await kagemap('ports', '--json')
  expect(code).toBe(0)
  expect(JSON.parse(stdout).filter(({ path }) => typeof path !== 'string')).toEqual([])
})
