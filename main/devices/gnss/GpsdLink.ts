import { once } from 'node:events'
import { connect, type Socket } from 'node:net'
import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { errorCode } from '../../runtime/files'
import { Link } from '../serial/Link'

const GPSD_PORT = 2947
const CONNECT_MS = 3000

/** The host and port of `gpsd`, `gpsd://HOST` or `gpsd://HOST:PORT`. */
export function parseGpsdAddress(address: string): { host: string; port: number } {
  const match = /^gpsd(?::\/\/(?:\[([\da-f:.]+)\]|([\w.-]+))?(?::(\d{1,5}))?\/?)?$/i.exec(address)
  const port = Number(match?.[3] ?? GPSD_PORT)
  if (!match || port < 1 || port > 65_535) throw userError('gpsd.badAddress', { address })
  return { host: match[1] ?? match[2] ?? 'localhost', port }
}

/** A TCP connection to gpsd. */
export class GpsdLink extends Link {
  private constructor(
    address: string,
    private readonly socket: Socket,
  ) {
    super(address)
    socket.on('data', (bytes) => this.data.emit(bytes))
    for (const event of ['error', 'close']) socket.on(event, () => this.end(notice('gpsd.lost', { address })))
  }

  static async open(address: string): Promise<GpsdLink> {
    const socket = connect({ ...parseGpsdAddress(address), keepAlive: true, keepAliveInitialDelay: 5000 })
    try {
      await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_MS) })
    } catch (error) {
      socket.destroy()
      const code = errorCode(error)
      throw userError('gpsd.unreachable', {
        address,
        code: !code || code === 'ABORT_ERR' ? 'ETIMEDOUT' : code,
      })
    }
    return new GpsdLink(address, socket)
  }

  write(bytes: Buffer): void {
    this.socket.write(bytes)
  }

  protected async release(): Promise<void> {
    this.socket.destroy()
  }
}
