import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process'
import { lstatSync, readlinkSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { SIMULATED_PORTS, type SimulatedDevice } from '../../../common/radio/devices'
import { ensureFolder, explainFileError, withFile } from '../../runtime/files'
import { Listeners } from '../../runtime/Listeners'
import type { Link } from '../serial/Link'
import { SIMULATED_DEVICES, Simulation, type SimulationOptions } from './Simulation'

/** The simulated devices on pseudo-terminals, where any program can open them as serial ports. */
export class PtySimulation {
  readonly paths: Record<SimulatedDevice, string>
  private readonly ptys: Record<SimulatedDevice, Pty>

  private constructor(
    readonly simulation: Simulation,
    folder: string,
  ) {
    const [transmitter, receiver, gnss] = [
      join(folder, 'transmitter'),
      join(folder, 'receiver'),
      join(folder, 'gnss'),
    ]
    this.paths = { transmitter, receiver, gnss }
    this.ptys = { transmitter: new Pty(transmitter), receiver: new Pty(receiver), gnss: new Pty(gnss) }
    for (const name of SIMULATED_DEVICES) this.wire(name)
  }

  static async start(folder: string, options: SimulationOptions = {}): Promise<PtySimulation> {
    await withFile(folder, () => ensureFolder(folder))
    const running = new PtySimulation(new Simulation(options), folder)
    try {
      for (const name of SIMULATED_DEVICES) await running.ptys[name].plug()
    } catch (error) {
      running.close()
      throw error
    }
    return running
  }

  unplug(name: SimulatedDevice): void {
    this.ptys[name].unplug()
    this.simulation.unplug(name)
  }

  plug(name: SimulatedDevice): Promise<void> {
    this.simulation.plug(name)
    return this.ptys[name].plug()
  }

  close(): void {
    for (const name of SIMULATED_DEVICES) this.unplug(name)
  }

  private wire(name: SimulatedDevice): void {
    const pty = this.ptys[name]
    let link: Link | undefined
    pty.data.add((bytes) => link?.write(bytes))
    pty.inUse.add((inUse) => {
      if (inUse) {
        void this.simulation.open(SIMULATED_PORTS[name], { baudRate: null }).then((opened) => {
          link = opened
          opened.data.add((bytes) => pty.write(bytes))
        })
        return
      }
      link?.end(notice('error.cancelled'))
      // A pty has no reset line, so the next program would have to ask for a button that is not there.
      this.simulation.devices[name].boot()
    })
  }
}

/**
 * A pseudo-terminal at a fixed path, made by socat. Like a real port, it keeps nothing for a program that has
 * yet to open it. socat ends when the program closes the port, so each use gets a fresh one.
 */
export class Pty {
  readonly data = new Listeners<Buffer>()
  /** True when a program opens the port, and false when it lets go or the port is removed. */
  readonly inUse = new Listeners<boolean>()
  private socat: ChildProcessWithoutNullStreams | null = null
  private connected = false

  constructor(readonly path: string) {}

  /** Makes the port appear. */
  plug(): Promise<void> {
    if (this.socat) return Promise.resolve()
    if (process.platform === 'win32') return Promise.reject(userError('simulation.needsSocat'))
    const socat = spawn('socat', [
      '-d',
      '-d',
      '-t',
      '0',
      'PTY,raw,echo=0,wait-slave,pty-interval=0.02',
      'STDIO',
    ])
    this.socat = socat
    socat.stdin.on('error', () => {})
    socat.stdout.on('data', (bytes: Buffer) => this.data.emit(bytes))
    return new Promise((resolve, reject) => {
      let log = ''
      let linked = false
      socat.on('error', () => reject(userError('simulation.needsSocat')))
      socat.stderr.on('data', (bytes: Buffer) => {
        if (this.socat !== socat || this.connected) return
        log += bytes.toString()
        const device = /PTY is (\S+)\n/.exec(log)?.[1]
        try {
          if (device && !linked) {
            this.removeLink()
            symlinkSync(device, this.path)
            linked = true
            resolve()
          }
        } catch (error) {
          this.socat = null
          socat.kill()
          return reject(explainFileError(error, this.path))
        }
        if (log.includes('starting data transfer loop')) this.setConnected(true)
      })
      socat.on('close', () => {
        reject(userError('simulation.ptyFailed', { port: this.path, detail: log.trim() }))
        if (this.socat !== socat) return
        const wasUsed = this.connected
        this.unplug()
        if (wasUsed) this.plug().catch(() => {})
      })
    })
  }

  /** Makes the port vanish, as a pulled cable does. */
  unplug(): void {
    if (!this.socat) return
    this.socat.kill()
    this.socat = null
    this.removeLink()
    this.setConnected(false)
  }

  write(bytes: Buffer): void {
    if (this.connected) this.socat?.stdin.write(bytes)
  }

  /** Ours, or one left by a process that was killed. Any other file at the path is the user's. */
  private removeLink(): void {
    const isLink = lstatSync(this.path, { throwIfNoEntry: false })?.isSymbolicLink()
    if (isLink && /^\/dev\/(pts\/|ttys)\d+$/.test(readlinkSync(this.path))) rmSync(this.path)
  }

  private setConnected(connected: boolean): void {
    if (this.connected === connected) return
    this.connected = connected
    this.inUse.emit(connected)
  }
}
