import { randomBytes, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'
import { isIPv4, isIPv6 } from 'node:net'
import { hostname, networkInterfaces } from 'node:os'
import { notice, type Notice } from '../../common/messages/Notice'

export interface Refusal {
  status: number
  reason: Notice
}

/**
 * Decides who may use the server. The page and the bridge need the token. The page's scripts and styles are
 * let in by a cookie with a secret of its own, because a browser shows cookies to every port of a host.
 */
export class Gate {
  readonly token = randomBytes(24).toString('hex')
  private readonly cookiePair = `kagemap-${randomBytes(4).toString('hex')}=${randomBytes(16).toString('hex')}`

  constructor(private readonly listenHost: string) {}

  get cookie(): string {
    return `${this.cookiePair}; Path=/assets; HttpOnly; SameSite=Strict`
  }

  refusalOf(request: IncomingMessage): Refusal | null {
    const { host = '', origin, cookie = '' } = request.headers
    if (!this.isOwnHost(host)) return { status: 403, reason: notice('serve.foreignHost') }
    if (origin !== undefined && origin !== `http://${host}`) {
      return { status: 403, reason: notice('serve.foreignOrigin') }
    }
    const { path, query } = targetOf(request)
    if (isSame(query.get('token') ?? '', this.token)) return null
    const hasCookie = cookie.split('; ').some((pair) => isSame(pair, this.cookiePair))
    return hasCookie && path.startsWith('/assets/') ? null : { status: 401, reason: notice('serve.noToken') }
  }

  /** Any other name may be a web site that points its DNS at us. The port is free, for SSH tunnels. */
  private isOwnHost(header: string): boolean {
    const names = ['localhost', '127.0.0.1', '::1', this.listenHost]
    if (!isLoopback(this.listenHost)) names.push(hostname(), `${hostname()}.local`, ...machineAddresses())
    const asked = header.replace(/:\d+$/, '').toLowerCase()
    return names.some((name) => urlHost(name).toLowerCase() === asked)
  }
}

/** The path exactly as it was asked for, and the query. */
export function targetOf({ url = '' }: IncomingMessage): { path: string; query: URLSearchParams } {
  const [path = '', ...query] = url.split('?')
  return { path, query: new URLSearchParams(query.join('?')) }
}

function isSame(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)]
  return a.length === b.length && timingSafeEqual(a, b)
}

export function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '::1' || (isIPv4(host) && host.startsWith('127.'))
}

/** A name or address as it stands in a URL. */
export function urlHost(host: string): string {
  return isIPv6(host) ? `[${host}]` : host
}

/** This machine's addresses on its networks. They are read each time, as Wi-Fi may come up later. */
function machineAddresses(): string[] {
  return Object.values(networkInterfaces())
    .flatMap((addresses) => addresses ?? [])
    .filter(({ internal }) => !internal)
    .map(({ address }) => address)
}

/** Where a browser finds a server that listens on `host`. */
export function reachableAt(host: string): string[] {
  if (host !== '0.0.0.0' && host !== '::') return [host]
  return ['127.0.0.1', ...machineAddresses().filter((address) => isIPv4(address))]
}
