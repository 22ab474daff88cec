import { z } from 'zod'
import { userError } from '../../../common/messages/UserError'
import { Framer } from './LineFramer'
import { Link, type Ports } from './Link'

/** Milliseconds since the link opened, then what happened. Each character of a text is one byte. */
export const linkEventSchema = z.union([
  z.tuple([z.number().min(0), z.enum(['in', 'out']), z.string()]),
  /** RTS was set, and whether the port could do that. */
  z.tuple([z.number().min(0), z.literal('rts'), z.boolean()]),
])
export type LinkEvent = z.infer<typeof linkEventSchema>

const MOST_EVENTS = 20_000

class RecordedLink extends Link {
  private readonly openedAt = performance.now()

  constructor(
    private readonly inner: Link,
    private readonly events: LinkEvent[],
  ) {
    super(inner.path)
    inner.data.add((bytes) => {
      this.note([this.elapsedMs, 'in', bytes.toString('latin1')])
      this.data.emit(bytes)
    })
    inner.ending.add((reason) => this.end(reason))
  }

  write(bytes: Buffer): void {
    this.note([this.elapsedMs, 'out', bytes.toString('latin1')])
    this.inner.write(bytes)
  }

  override setBaudRate(baudRate: number): Promise<boolean> {
    return this.inner.setBaudRate(baudRate)
  }

  override async setRts(on: boolean): Promise<boolean> {
    const event: LinkEvent = [this.elapsedMs, 'rts', false]
    this.note(event)
    event[2] = await this.inner.setRts(on)
    return event[2]
  }

  protected async release(): Promise<void> {
    this.inner.end(this.endReason!)
    await this.inner.ended
  }

  private get elapsedMs(): number {
    return Math.round(performance.now() - this.openedAt)
  }

  private note(event: LinkEvent): void {
    if (this.events.length < MOST_EVENTS) this.events.push(event)
  }
}

/** Adds to `links` what passes over each link that is opened. It is raw, and may hold keys and positions. */
export function recordingPorts(ports: Ports, links: LinkEvent[][]): Ports {
  return {
    list: () => ports.list(),
    async open(path, options) {
      const link = await ports.open(path, options)
      return new RecordedLink(link, links[links.push([]) - 1]!)
    },
  }
}

/** Says what a device once said, at the same pace, but never before the host has done what it did then. */
class ReplayedLink extends Link {
  private next = 0
  /** What the host has done that the replay has not yet come to. */
  private readonly owed = { out: 0, rts: 0 }
  private timer: NodeJS.Timeout | undefined

  constructor(
    path: string,
    private readonly events: LinkEvent[],
  ) {
    super(path)
    this.play()
  }

  write(): void {
    this.owed.out++
    this.play()
  }

  override async setRts(): Promise<boolean> {
    this.owed.rts++
    this.play()
    return this.events.some(([, kind, worked]) => kind === 'rts' && worked)
  }

  protected async release(): Promise<void> {
    clearTimeout(this.timer)
  }

  private play(): void {
    while (!this.timer && !this.endReason && this.next < this.events.length) {
      const [ms, kind, text] = this.events[this.next]!
      if (kind === 'in') {
        const speak = () => {
          this.timer = undefined
          this.next++
          this.data.emit(Buffer.from(text, 'latin1'))
          this.play()
        }
        this.timer = setTimeout(speak, ms - (this.events[this.next - 1]?.[0] ?? 0))
      } else if (this.owed[kind] > 0) {
        this.owed[kind]--
        this.next++
      } else return
    }
  }
}

/** Opens the recorded links in turn, under any name. */
export function replayingPorts(links: LinkEvent[][]): Ports {
  const left = [...links]
  return {
    list: async () => [],
    async open(port) {
      if (left.length === 0) throw userError('port.missing', { port })
      return new ReplayedLink(port, left.shift()!)
    },
  }
}

/** Rewrites all that a device said as one text, which must keep its length. It stays in the pieces in which it came. */
export function rewriteHeard(events: LinkEvent[], rewrite: (heard: string) => string): LinkEvent[] {
  const text = rewrite(events.map(([, kind, bytes]) => (kind === 'in' ? bytes : '')).join(''))
  let end = 0
  return events.map((event) =>
    event[1] === 'in' ? [event[0], 'in', text.slice(end, (end += event[2].length))] : event,
  )
}

/** Rewrites each whole message that a device sent. Bytes that end no message are dropped. */
export function rewriteMessages(
  events: LinkEvent[],
  framer: Framer,
  rewrite: (message: string) => string,
): LinkEvent[] {
  return events.flatMap((event): LinkEvent[] => {
    if (event[1] !== 'in') return [event]
    const messages = framer.push(Buffer.from(event[2], 'latin1')).map(rewrite)
    return messages.length > 0 ? [[event[0], 'in', messages.join('')]] : []
  })
}
