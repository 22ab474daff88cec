import { realpath } from 'node:fs/promises'
import { isSamePort, type PortInfo } from '../../../common/radio/devices'
import type { Ports } from './Link'

/** Finds a USB device again after it was unplugged, when the system may have given it another name. */
export class PortFinder {
  private identity: PortInfo | undefined
  /** Ports that have been there all along, and so belong to other devices of perhaps the same make. */
  private bystanders = new Set<string>()
  private tried = new Set<string>()

  constructor(
    private readonly ports: Ports,
    private path: string,
  ) {}

  /** Notes what is on `path`, and what else is plugged in. */
  async remember(path: string): Promise<void> {
    this.path = path
    this.tried.clear()
    const listed = await this.list()
    const isNamed = (port: PortInfo) => isSamePort(port.path, path)
    // Only a name that is not listed can be a link to one that is.
    const target = listed.length === 0 || listed.some(isNamed) ? path : await realpath(path).catch(() => path)
    const own = listed.find((port) => port.path === target || isNamed(port))
    // A device that has already gone again leaves what was known of it.
    if (!own) return
    this.identity = own.vendorId ? own : undefined
    this.bystanders = new Set(listed.filter((port) => port !== own).map((port) => port.path))
  }

  /** The port to try next, or null while the device is absent. Equally likely ports take turns, its old one first. */
  async next(): Promise<string | null> {
    const { identity } = this
    if (!identity) return this.path
    const listed = await this.list()
    if (listed.length === 0) return this.path
    const alike = listed.filter((port) => isAlike(port, identity)).map((port) => port.path)
    this.bystanders = new Set(alike.filter((path) => this.bystanders.has(path)))
    const candidates = alike.filter((path) => !this.bystanders.has(path))
    if (candidates.every((path) => this.tried.has(path))) this.tried.clear()
    const untried = candidates.filter((path) => !this.tried.has(path))
    const path = untried.find((each) => each === identity.path) ?? untried[0]
    if (path) this.tried.add(path)
    return path ?? null
  }

  private list(): Promise<PortInfo[]> {
    return this.ports.list().catch(() => [])
  }
}

function isAlike(a: PortInfo, b: PortInfo): boolean {
  return a.vendorId === b.vendorId && a.productId === b.productId && ownSerial(a) === ownSerial(b)
}

/** For a device with no serial number, Windows makes one up from the socket, with `&` in it. */
function ownSerial({ serialNumber }: PortInfo): string | undefined {
  return !serialNumber || serialNumber.includes('&') ? undefined : serialNumber
}
