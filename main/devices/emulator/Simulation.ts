import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { SIMULATED_PORTS, type PortInfo, type SimulatedDevice } from '../../../common/radio/devices'
import { staysAtStation } from '../../../common/radio/RadioModel'
import { DEFAULT_PROFILE, type RadioProfile } from '../../../common/radio/RadioProfile'
import { DRIVER_OF } from '../radio/drivers'
import type { EmulatedDevice, EmulatedPair } from '../radio/emulation'
import { Link, type Ports } from '../serial/Link'
import { EXAMPLE_SEED } from '../simulation/simulateSurvey'
import { Walker } from '../simulation/Walker'
import { CampusAir } from './CampusAir'
import { GnssEmulator } from './GnssEmulator'

export const SIMULATED_DEVICES = Object.keys(SIMULATED_PORTS) as SimulatedDevice[]

export interface SimulationOptions {
  seed?: number
  /** Simulated seconds in each real one. */
  speed?: number
  /** Whether a built-in station sends a beacon a second when the transmitter's port is not in use. */
  station?: boolean
  /** Where the GNSS clock starts. It follows the computer's otherwise. */
  startMs?: number
  /** Whether RTS resets the radios. */
  resetLine?: boolean
  /** Which radios are there at first. The default is the ES920LR. */
  radios?: RadioChoice
}

type RadioChoice = Pick<RadioProfile, 'driver' | 'mesh'>

const makeOf = (choice: RadioChoice) =>
  `${choice.driver} ${staysAtStation(DRIVER_OF[choice.driver].model, choice)}`

/** Two radios and a GNSS receiver on the simulated campus. Time passes only while a port is open. */
export class Simulation implements Ports {
  readonly air: CampusAir
  radios: EmulatedPair
  /** Switches the built-in station. Left null, it sends unless a transmitter's port is open. */
  stationOn: boolean | null = null
  private stationIsBuiltIn = false
  private readonly links = new Map<SimulatedDevice, Link>()
  private readonly unplugged = new Set<SimulatedDevice>()
  private readonly walker: Walker
  private readonly gnss = new GnssEmulator()
  private choice: RadioChoice
  private timeMs: number
  private clock: NodeJS.Timeout | undefined

  constructor(private readonly options: SimulationOptions = {}) {
    const { seed = EXAMPLE_SEED, speed = 1, startMs = 0 } = options
    this.air = new CampusAir(seed, speed)
    this.walker = new Walker(seed)
    this.timeMs = startMs - 1000
    this.choice = options.radios ?? DEFAULT_PROFILE
    this.radios = this.pairOf(this.choice)
    for (const name of SIMULATED_DEVICES) this.plug(name)
  }

  get devices(): Record<'transmitter' | 'receiver', EmulatedDevice> & { gnss: GnssEmulator } {
    return { transmitter: this.radios.transmitter, receiver: this.radios.receiver, gnss: this.gnss }
  }

  isOpen(name: SimulatedDevice): boolean {
    return this.links.has(name)
  }

  /** Swaps both radios for those of another make, unless either is in use. */
  fit(choice: RadioChoice): void {
    if (makeOf(choice) === makeOf(this.choice)) return
    const radios = this.pairOf(choice)
    if (this.isOpen('transmitter') || this.isOpen('receiver')) throw userError('simulation.otherRadios')
    for (const name of ['transmitter', 'receiver'] as const) {
      this.radios[name].halt()
      if (!this.unplugged.has(name)) radios[name].boot()
    }
    this.choice = choice
    this.radios = radios
  }

  async list(): Promise<PortInfo[]> {
    return SIMULATED_DEVICES.filter((name) => !this.unplugged.has(name)).map((name) => ({
      path: SIMULATED_PORTS[name],
    }))
  }

  async open(port: string, { baudRate }: { baudRate: number | null }): Promise<Link> {
    const name = SIMULATED_DEVICES.find((each) => SIMULATED_PORTS[each] === port)
    if (!name || this.unplugged.has(name)) throw userError('port.missing', { port })
    if (this.links.has(name)) throw userError('port.busy', { port })
    const rtsIsReset = name !== 'gnss' && (this.options.resetLine ?? true)
    const link = new EmulatedLink(port, this.devices[name], baudRate, rtsIsReset)
    if (this.links.size === 0) this.tickAt(performance.now())
    this.links.set(name, link)
    if (name !== 'gnss')
      this.stationIsBuiltIn = (this.options.station ?? true) && !this.links.has('transmitter')
    link.ending.add(() => {
      this.links.delete(name)
      if (this.links.size === 0) clearTimeout(this.clock)
    })
    const device: EmulatedDevice = this.devices[name]
    device.opened?.()
    return link
  }

  /** The device loses its power too. */
  unplug(name: SimulatedDevice): void {
    this.unplugged.add(name)
    this.links.get(name)?.end(notice('port.unplugged', { port: SIMULATED_PORTS[name] }))
    this.devices[name].halt()
  }

  plug(name: SimulatedDevice): void {
    this.unplugged.delete(name)
    this.devices[name].boot()
  }

  close(): void {
    for (const name of SIMULATED_DEVICES) this.unplug(name)
  }

  private pairOf(choice: RadioChoice): EmulatedPair {
    return DRIVER_OF[choice.driver].emulate(this.air, choice)
  }

  private tickAt(due: number): void {
    this.clock = setTimeout(
      () => {
        // After a stall, such as a laptop's sleep, at most a second is made up.
        this.tickAt(Math.max(due, performance.now() - 1000) + 1000 / (this.options.speed ?? 1))
        this.tick()
      },
      Math.max(0, due - performance.now()),
    )
  }

  private tick(): void {
    const computerMs = this.options.startMs === undefined ? 1000 * Math.floor(Date.now() / 1000) : 0
    this.timeMs = Math.max(this.timeMs + 1000, computerMs)
    const step = this.walker.step()
    this.air.place = step.place
    this.devices.gnss.report(this.timeMs, step)
    if (this.stationOn ?? this.stationIsBuiltIn) this.radios.sendBuiltIn(step.fix)
  }
}

/** A cable to an emulator. Bytes take a moment each way, and are garbled at the wrong baud rate. */
export class EmulatedLink extends Link {
  private readonly stopListening: () => void
  private readonly underWay: (() => void)[] = []
  private heldInReset = false

  /** A null `baudRate` suits any device, as on a pty. */
  constructor(
    path: string,
    private readonly device: EmulatedDevice,
    private baudRate: number | null,
    private readonly rtsIsReset: boolean,
  ) {
    super(path)
    this.stopListening = device.output.add((bytes) =>
      this.pass(bytes, (arrived) => this.data.emit(Buffer.from(arrived, 'latin1'))),
    )
  }

  write(bytes: Buffer): void {
    this.pass(bytes.toString('latin1'), (arrived) => this.device.input(arrived))
  }

  override async setBaudRate(baudRate: number): Promise<boolean> {
    this.baudRate = baudRate
    return true
  }

  override async setRts(on: boolean): Promise<boolean> {
    if (!this.rtsIsReset || on === this.heldInReset) return true
    this.heldInReset = on
    if (on) this.device.halt()
    else this.device.boot()
    return true
  }

  protected async release(): Promise<void> {
    this.stopListening()
    await this.setRts(false)
  }

  private pass(bytes: string, deliver: (arrived: string) => void): void {
    const understood = this.baudRate === null || this.baudRate === this.device.baudRate
    if (this.underWay.push(() => deliver(understood ? bytes : '\xF8'.repeat(bytes.length))) > 1) return
    setImmediate(() => {
      for (const arrive of this.underWay.splice(0)) if (!this.endReason) arrive()
    })
  }
}
