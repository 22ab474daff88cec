import { existsSync, statSync } from 'node:fs'
import { readdir, readFile, realpath } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import type { SerialPort } from 'serialport'
import { notice, type Notice } from '../../../common/messages/Notice'
import { userError, UserError } from '../../../common/messages/UserError'
import type { PortInfo } from '../../../common/radio/devices'
import { Link, type LinkOptions, type Ports } from './Link'

const WATCHDOG_MS = 500
const CLOSE_PATIENCE_MS = 2000
const NUDGE_MS = 10
const PORTS_ARE_FILES = process.platform !== 'win32'

type Callback = (error: Error | null) => void

/** serialport reports through callbacks, and emits `error` for any call made without one. */
const errorOf = (call: (done: Callback) => void) => new Promise<Error | null>((resolve) => call(resolve))

/**
 * From Node 26.4, what serialport 13 has read reaches JavaScript only when some timer fires. This makes sure that
 * one soon does, and gives a function that stops it.
 */
function nudgeEventLoop(): () => void {
  const timer = setInterval(() => {}, NUDGE_MS).unref()
  return () => clearInterval(timer)
}

/** A port of the operating system, through serialport. */
export class SerialLink extends Link {
  private watchdog: NodeJS.Timeout | undefined

  private constructor(private readonly port: SerialPort) {
    super(port.path)
    const stopNudging = nudgeEventLoop()
    void this.ended.then(stopNudging)
    port.on('data', (bytes: Buffer) => this.data.emit(bytes))
    // Windows can report an unplug as a read of no bytes, which ends the stream without closing the port.
    for (const event of ['error', 'close', 'end']) port.on(event, () => this.unplugged())
  }

  static async open(path: string, { baudRate, controlLinesOff }: LinkOptions): Promise<SerialLink> {
    if (PORTS_ARE_FILES && existsSync(path) && !statSync(path).isCharacterDevice()) {
      throw userError('port.notSerial', { port: path })
    }
    // Loaded on demand, so that analysis works where the native module does not.
    const { SerialPort } = await import('serialport')
    // On Windows serialport adds the \\.\ prefix itself, and `hupcl` decides whether DTR is raised on opening.
    const name = path.replace(/^\\\\\.\\/, '')
    const port = new SerialPort({ path: name, baudRate, autoOpen: false, hupcl: !controlLinesOff })
    const error = await errorOf((done) => port.open(done))
    if (error) throw new UserError(explainOpenError(error.message, path))
    // Opening raises both lines on Linux and macOS, but never RTS on Windows.
    await errorOf((done) => port.set({ dtr: !controlLinesOff, rts: !controlLinesOff }, done))
    const canDrain = !(await errorOf((done) => port.drain(done)))
    // Nothing is awaited from here on, so the caller is listening before the first bytes are read.
    const link = new SerialLink(port)
    link.watch(canDrain)
    return link
  }

  write(bytes: Buffer): void {
    if (!this.endReason) this.port.write(bytes)
  }

  override async setBaudRate(baudRate: number): Promise<boolean> {
    return !(await errorOf((done) => this.port.update({ baudRate }, done)))
  }

  override async setRts(on: boolean): Promise<boolean> {
    // serialport raises every line that is not named.
    return !(await errorOf((done) => this.port.set({ dtr: false, rts: on }, done)))
  }

  protected release(): Promise<void> {
    clearTimeout(this.watchdog)
    return new Promise((resolve) => {
      // The driver of a vanished device may never finish closing.
      const patience = setTimeout(resolve, CLOSE_PATIENCE_MS)
      this.port.close(() => {
        clearTimeout(patience)
        resolve()
      })
    })
  }

  /**
   * serialport can miss an unplug and read nothing for ever. `drain` sends nothing, and fails once the device
   * is gone. A driver that could not drain on opening is not asked again.
   */
  private watch(canDrain: boolean): void {
    const check = async () => {
      const error = canDrain ? await errorOf((done) => this.port.drain(done)) : null
      const failed = error !== null && !/interrupted/i.test(error.message)
      if (failed || (PORTS_ARE_FILES && !existsSync(this.path))) this.unplugged()
      else if (!this.endReason) this.watch(canDrain)
    }
    this.watchdog = setTimeout(() => void check(), WATCHDOG_MS)
  }

  private unplugged(): void {
    this.end(notice('port.unplugged', { port: this.path }))
  }
}

/** serialport's errors carry no code, only the system's words. */
export function explainOpenError(message: string, port: string): Notice {
  const words = message.replace(port, '')
  // Windows has no permissions on ports: there, "Access denied" means that another program has it.
  if (/cannot lock port|resource busy|access denied|error code (32|170)$/i.test(words)) {
    return notice('port.busy', { port })
  }
  if (/permission denied|not permitted/i.test(words)) return notice('port.denied', { port })
  if (/no such (file|device)|file not found|error code (3|433|1167)$/i.test(words)) {
    return notice('port.missing', { port })
  }
  if (/inappropriate ioctl|GetCommState/i.test(words)) return notice('port.notSerial', { port })
  return notice('port.failed', { port, detail: message })
}

/** The machine's serial ports. Any may be a radio: the USB IDs of the modules' boards are not fixed. */
export const systemPorts: Ports = {
  open: (path, options) => SerialLink.open(path, options),

  async list() {
    const { SerialPort } = await import('serialport')
    const ports: PortInfo[] = await SerialPort.list().catch((error: unknown) => {
      if (process.platform !== 'linux') throw error
      return listWithoutUdev()
    })
    return ports
      .map(({ path, manufacturer, serialNumber, vendorId, productId }) => ({
        path,
        manufacturer,
        serialNumber,
        vendorId,
        productId,
      }))
      .sort(
        (a, b) =>
          Number(!a.vendorId) - Number(!b.vendorId) || a.path.localeCompare(b.path, 'en', { numeric: true }),
      )
  },
}

/** serialport lists through udevadm, which small systems and containers lack. */
export async function listWithoutUdev(ttyFolder = '/sys/class/tty'): Promise<PortInfo[]> {
  const names = await readdir(ttyFolder).catch(() => [])
  const serial = names.filter((name) => /^(tty(USB|ACM|AMA)|rfcomm)\d+$/.test(name))
  return Promise.all(
    serial.map(async (name) => ({
      path: `/dev/${name}`,
      ...(await usbIdentity(join(ttyFolder, name, 'device'))),
    })),
  )
}

/** The USB device lies one or two folders above its port. */
async function usbIdentity(device: string): Promise<Omit<PortInfo, 'path'>> {
  const parent = dirname(await realpath(device).catch(() => device))
  for (const folder of [parent, dirname(parent)]) {
    const read = (file: string) =>
      readFile(join(folder, file), 'utf8').then(
        (text) => text.trim(),
        () => undefined,
      )
    const [vendorId, productId, serialNumber, manufacturer] = await Promise.all(
      ['idVendor', 'idProduct', 'serial', 'manufacturer'].map(read),
    )
    if (vendorId) return { vendorId, productId, serialNumber, manufacturer }
  }
  return {}
}
