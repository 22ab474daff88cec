import { userError } from '../../../../common/messages/UserError'
import {
  isSamePort,
  isSimulatedPort,
  isTcpAddress,
  type DeviceStatus,
  type PortInfo,
} from '../../../../common/radio/devices'
import { Simulation, type SimulationOptions } from '../../../devices/emulator/Simulation'
import type { GnssConnection } from '../../../devices/gnss/Fix'
import { gnssConnection } from '../../../devices/gnss/gnssConnection'
import { modelOf } from '../../../devices/radio/drivers'
import { RadioConnection, type RadioRequest } from '../../../devices/radio/RadioConnection'
import { Memory } from '../../../devices/radio/RadioDriver'
import type { Connection } from '../../../devices/serial/Connection'
import type { Ports } from '../../../devices/serial/Link'
import { systemPorts } from '../../../devices/serial/SerialLink'
import { parseTcpAddress, tcpPorts } from '../../../devices/serial/TcpLink'
import { Listeners } from '../../../runtime/Listeners'
import type { Context } from '../../Context'

/** The radios and GNSS receivers within reach, real or simulated. Whoever opens a connection closes it. */
export class Devices {
  /** Fires with the radio whose set-up waits for `answer`, and with null once none does. */
  readonly prompts = new Listeners<DeviceStatus | null>()
  private prompt: DeviceStatus | null = null
  private simulated: Simulation | undefined
  /** By port, so that stopping and starting again does not need the module's reset button. */
  private readonly memories = new Map<string, Memory>()
  private readonly connections = new Set<Connection>()

  /** A command has no `context`, and calls `close` itself. */
  constructor(
    context?: Pick<Context, 'onClose'>,
    private readonly simulationOptions?: SimulationOptions,
  ) {
    context?.onClose(() => this.close())
  }

  /** What is behind the `SIMULATED_PORTS`. */
  get simulation(): Simulation {
    return (this.simulated ??= new Simulation(this.simulationOptions))
  }

  listPorts(): Promise<PortInfo[]> {
    return systemPorts.list()
  }

  /** Not yet open. Throws if the port is in use, or the module cannot take the profile. `through` may put something between it and its port. */
  radio(request: RadioRequest, through = (ports: Ports) => ports): RadioConnection {
    const { port, profile } = request
    this.refuseIfInUse(port)
    if (isSimulatedPort(port)) this.simulation.fit(profile)
    const ports = isTcpAddress(port) ? networkPortsFor(request) : this.portsFor(port)
    const memory = this.memories.get(port) ?? new Memory()
    this.memories.set(port, memory)
    return this.track(new RadioConnection(through(ports), request, memory))
  }

  /** Not yet open. `port` may be a gpsd address. The baud rate is detected unless it is given. */
  gnss(port: string, baudRate: number | null = null): GnssConnection {
    this.refuseIfInUse(port)
    return this.track(gnssConnection(this.portsFor(port), port, baudRate))
  }

  /** Says that what the radio at `port` asked for is `done`, or else gives that radio up. */
  async answer(port: string, done: boolean): Promise<void> {
    const radio = [...this.connections].find(({ status }) => status.needsAnswer && status.port === port)
    if (!(radio instanceof RadioConnection)) return
    if (done) radio.proceed()
    else await radio.close()
  }

  close(): void {
    this.simulated?.close()
  }

  /** A second attempt harms the first: on Linux it can reset the radio, and a Meshtastic node drops its other client. */
  private refuseIfInUse(port: string): void {
    const holders = [...this.connections].filter(({ holdsPort }) => holdsPort)
    if (holders.some(({ status }) => isSamePort(status.port, port))) throw userError('port.inUse', { port })
  }

  private track<Kind extends Connection>(connection: Kind): Kind {
    this.connections.add(connection)
    connection.statusChanged.add(({ state }) => {
      if (state === 'closed') this.connections.delete(connection)
      const prompt = [...this.connections].find(({ status }) => status.needsAnswer)?.status ?? null
      if (prompt !== this.prompt) this.prompts.emit((this.prompt = prompt))
    })
    return connection
  }

  private portsFor(port: string): Ports {
    return isSimulatedPort(port) ? this.simulation : systemPorts
  }
}

function networkPortsFor({ port, profile }: RadioRequest): Ports {
  const { tcpPort, name } = modelOf(profile)
  if (!tcpPort) throw userError('radio.serialOnly', { port, module: name })
  parseTcpAddress(port, tcpPort)
  return tcpPorts(tcpPort)
}
