import { once } from 'node:events'
import { connect, type Socket } from 'node:net'
import { notice, type Notice } from '../../../common/messages/Notice'
import { userError, UserError } from '../../../common/messages/UserError'
import { errorCode } from '../../runtime/files'
import { Link, type Ports } from './Link'

const CONNECT_MS = 3000

export interface Endpoint {
  host: string
  port: number
}

/** Reads `HOST` or `HOST:PORT`. Null if it is neither, or has no port where there is no `usualPort`. */
export function parseEndpoint(text: string, usualPort?: number): Endpoint | null {
  const match = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::(\d{1,5}))?\/?$/i.exec(text)
  const port = Number(match?.[3] ?? usualPort)
  return match && port >= 1 && port <= 65_535 ? { host: match[1] ?? match[2]!, port } : null
}

/** The host and port of `tcp://HOST` or `tcp://HOST:PORT`. */
export function parseTcpAddress(address: string, usualPort?: number): Endpoint {
  const endpoint = parseEndpoint(/^tcp:\/\/(.*)$/i.exec(address)?.[1] ?? '', usualPort)
  if (!endpoint) throw userError('tcp.badAddress', { address })
  return endpoint
}

/** How the failures of a connection are told, for a service that has remedies of its own. */
export interface TcpWording {
  unreachable: (address: string, code: string) => Notice
  lost: (address: string) => Notice
}

const PLAIN_WORDING: TcpWording = {
  unreachable: (address, code) => notice('tcp.unreachable', { address, code }),
  lost: (address) => notice('tcp.lost', { address }),
}

/** A byte stream over TCP. */
export class TcpLink extends Link {
  private constructor(
    address: string,
    private readonly socket: Socket,
    lost: Notice,
  ) {
    super(address)
    socket.on('data', (bytes: Buffer) => this.data.emit(bytes))
    for (const event of ['error', 'close']) socket.on(event, () => this.end(lost))
  }

  static async open(address: string, endpoint: Endpoint, wording = PLAIN_WORDING): Promise<TcpLink> {
    const socket = connect({ ...endpoint, noDelay: true, keepAlive: true, keepAliveInitialDelay: 5000 })
    try {
      await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_MS) })
    } catch (error) {
      socket.destroy()
      const code = errorCode(error)
      throw new UserError(wording.unreachable(address, !code || code === 'ABORT_ERR' ? 'ETIMEDOUT' : code))
    }
    return new TcpLink(address, socket, wording.lost(address))
  }

  write(bytes: Buffer): void {
    if (!this.endReason) this.socket.write(bytes)
  }

  protected async release(): Promise<void> {
    this.socket.destroy()
  }
}

/** Opens `tcp://` addresses, for a `Connection`. */
export function tcpPorts(usualPort?: number): Ports {
  return {
    list: async () => [],
    open: async (address) => TcpLink.open(address, parseTcpAddress(address, usualPort)),
  }
}
