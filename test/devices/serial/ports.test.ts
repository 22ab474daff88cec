import { chmodSync, mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { SerialPort } from 'serialport'
import { expect, onTestFinished, test, vi } from 'vitest'
import { notice } from '../../../common/messages/Notice'
import { NmeaConnection } from '../../../main/devices/gnss/NmeaConnection'
import { PortFinder } from '../../../main/devices/serial/PortFinder'
import { explainOpenError, listWithoutUdev, systemPorts } from '../../../main/devices/serial/SerialLink'
import { nmea, openRadio, watch } from '../../support/devices'
import { openPty, ptyTest, simulatedPtys } from '../../support/pty'
import { scratchFile, scratchFolder } from '../../support/scratch'

const OPTIONS = { baudRate: 115_200, controlLinesOff: true }
const CH340 = { vendorId: '1a86', productId: '7523' }

ptyTest('bytes pass both ways, on a port that has no control lines', async () => {
  const port = await openPty()
  const link = await systemPorts.open(port.path, OPTIONS)
  const chunks = []
  link.data.add((bytes) => chunks.push(bytes))
  expect(await link.setRts(true)).toBe(false)
  link.write(Buffer.from('ping\r\n'))
  await expect.poll(port.written).toBe('ping\r\n')
  await expect.poll(port.inUse).toBe(true)
  port.send('\x00\xFF\r\n')
  await expect.poll(() => Buffer.concat(chunks).toString('hex')).toBe('00ff0d0a')
  port.pty.unplug()
  expect((await link.ended).key).toBe('port.unplugged')
})

ptyTest('DTR and RTS are both set on opening, since systems leave them differently', async () => {
  const setting = vi.spyOn(SerialPort.prototype, 'set')
  onTestFinished(() => setting.mockRestore())
  for (const controlLinesOff of [true, false]) {
    const link = await systemPorts.open((await openPty()).path, { ...OPTIONS, controlLinesOff })
    link.end(notice('error.cancelled'))
  }
  expect(setting.mock.calls.map(([lines]) => lines)).toEqual([
    { dtr: false, rts: false },
    { dtr: true, rts: true },
  ])
})

ptyTest('an unplug that serialport’s reader misses is caught by the watchdog', async () => {
  const port = await openPty()
  const reading = vi.spyOn(SerialPort.prototype, '_read').mockImplementation(() => {})
  onTestFinished(() => reading.mockRestore())
  const link = await systemPorts.open(port.path, OPTIONS)
  port.pty.unplug()
  // The name stays, as a COM port's can, so only `drain` can tell.
  writeFileSync(port.path, '')
  expect((await link.ended).key).toBe('port.unplugged')
})

ptyTest('a port that another program holds is explained', async () => {
  const { path } = await openPty()
  const link = await systemPorts.open(path, OPTIONS)
  onTestFinished(() => link.end(notice('error.cancelled')))
  await expect(systemPorts.open(path, OPTIONS)).rejects.toThrow(/is busy: another program/)
})

ptyTest('a port that the user may not open is explained', async () => {
  const path = realpathSync((await openPty()).path)
  chmodSync(path, 0)
  // Root may open anything.
  if (process.geteuid() === 0) {
    await systemPorts.list()
    process.seteuid(65_534)
    onTestFinished(() => process.seteuid(0))
  }
  await expect(systemPorts.open(path, OPTIONS)).rejects.toThrow(/Permission denied.*dialout/)
})

ptyTest('a missing port is explained, and an ordinary file is left untouched', async () => {
  await expect(systemPorts.open(join(scratchFolder(), 'absent'), OPTIONS)).rejects.toThrow('was not found')
  const file = scratchFile('notes.txt', 'mine')
  await expect(systemPorts.open(file, OPTIONS)).rejects.toThrow('not a serial port')
  expect(readFileSync(file, 'utf8')).toBe('mine')
})

test.each([
  ['Opening COM3: Access denied', 'port.busy'],
  ['Opening COM3: File not found', 'port.missing'],
  ['Opening COM3: Unknown error code 433', 'port.missing'],
  ['Opening COM3: Unknown error code 31', 'port.failed'],
  ['Open (GetCommState): Unknown error code 1', 'port.notSerial'],
  ['Error: Resource busy, cannot open COM3', 'port.busy'],
  ['Error: Device or resource busy, cannot open COM3', 'port.busy'],
  ['Error: Permission denied, cannot open COM3', 'port.denied'],
])('serialport’s "%s" is explained as %s', (message, key) => {
  expect(explainOpenError(message, 'COM3').key).toBe(key)
})

ptyTest('an unplugged radio is noticed, and set up again when it returns', async () => {
  const { ptys, paths } = await simulatedPtys({ speed: 20 })
  const { radio, packets } = await openRadio(systemPorts, { port: paths.receiver })
  await expect.poll(() => packets.length).toBeGreaterThan(0)
  ptys.unplug('receiver')
  await expect.poll(() => radio.status).toMatchObject({ state: 'lost', problem: { key: 'port.unplugged' } })
  const before = packets.length
  await ptys.plug('receiver')
  await expect.poll(() => packets.length).toBeGreaterThan(before)
  await expect.poll(() => radio.status).toMatchObject({ state: 'ready', problem: null })
})

ptyTest(
  'a device that returns under another name is found, and a line cut by the unplug is not read',
  async () => {
    const [first, second] = [await openPty(), await openPty()]
    let listed = [{ path: first.path, ...CH340 }]
    const gnss = new NmeaConnection({ ...systemPorts, list: async () => listed }, first.path, 9600)
    const { fixes, lines } = watch(gnss)
    const sentence = (second) => nmea(`GPRMC,01020${second},A,3444.7,N,13631.44,E,0.1,,140526,,,A`)
    await gnss.open()
    await expect.poll(first.inUse).toBe(true)
    first.send(sentence(1) + sentence(2).trim())
    await gnss.ready

    first.pty.unplug()
    await expect.poll(() => gnss.status.state).toBe('lost')
    listed = [{ path: second.path, ...CH340 }]
    await expect.poll(() => second.inUse() && gnss.status.port).toBe(second.path)
    second.send(sentence(3))
    await expect.poll(() => gnss.status.state).toBe('ready')
    expect(fixes.map(({ timeMs }) => new Date(timeMs).getUTCSeconds())).toEqual([1, 3])
    expect(lines[0].text).toBe(sentence(1).trim())
  },
)

async function finderAmong(listed) {
  const system = { listed, list: async () => system.listed }
  const finder = new PortFinder(system, 'com3')
  await finder.remember('com3')
  return (ports) => {
    system.listed = ports
    return finder.next()
  }
}

test('another device of the same make is not taken for the missing one', async () => {
  const other = { path: 'COM4', ...CH340, serialNumber: '5&2A&0&2' }
  const nextAmong = await finderAmong([{ path: 'COM3', ...CH340, serialNumber: '5&2A&0&1' }, other])
  expect(await nextAmong([other])).toBeNull()
  expect(await nextAmong([other, { path: 'COM7', ...CH340, serialNumber: '5&2A&0&3' }])).toBe('COM7')
})

test.each([0, 1, 2])(
  'of two alike devices that return together after %i searches, each is sought on its old port first',
  async (searches) => {
    const both = ['COM2', 'COM3'].map((path) => ({ path, ...CH340 }))
    const nextAmong = await finderAmong(both)
    for (let search = 0; search <= searches; search++) await nextAmong([{ path: 'COM1' }])
    expect([await nextAmong(both), await nextAmong(both), await nextAmong(both)]).toEqual([
      'COM3',
      'COM2',
      'COM3',
    ])
  },
)

test('a device is followed by its serial number when another takes its old name', async () => {
  const nextAmong = await finderAmong([{ path: 'COM3', ...CH340, serialNumber: 'A1' }])
  const swapped = [
    { path: 'COM3', ...CH340, serialNumber: 'B2' },
    { path: 'COM4', ...CH340, serialNumber: 'A1' },
  ]
  expect([await nextAmong(swapped), await nextAmong(swapped)]).toEqual(['COM4', 'COM4'])
})

ptyTest('without udevadm, ports and their USB identity are read from sysfs', async () => {
  const root = scratchFolder()
  const usb = join(root, 'usb', '1-1')
  for (const folder of [
    join(usb, '1-1:1.0', 'ttyUSB0'),
    join(root, 'tty', 'ttyUSB0'),
    join(root, 'tty', 'tty1'),
  ]) {
    mkdirSync(folder, { recursive: true })
  }
  symlinkSync(join(usb, '1-1:1.0', 'ttyUSB0'), join(root, 'tty', 'ttyUSB0', 'device'))
  writeFileSync(join(usb, 'idVendor'), '1a86\n')
  writeFileSync(join(usb, 'idProduct'), '7523\n')
  expect(await listWithoutUdev(join(root, 'tty'))).toEqual([{ path: '/dev/ttyUSB0', ...CH340 }])
})

ptyTest('a short timer runs for as long as a port is open, without keeping the process alive', async () => {
  const { path } = await openPty()
  const [started, stopped] = [vi.spyOn(globalThis, 'setInterval'), vi.spyOn(globalThis, 'clearInterval')]
  onTestFinished(() => void vi.restoreAllMocks())
  const link = await systemPorts.open(path, { baudRate: 115_200, controlLinesOff: false })
  const timer = started.mock.results[started.mock.calls.findIndex(([, ms]) => ms <= 10)].value
  expect([timer.hasRef(), stopped.mock.calls.flat().includes(timer)]).toEqual([false, false])
  link.end(notice('error.cancelled'))
  await link.ended
  expect(stopped).toHaveBeenCalledWith(timer)
})
