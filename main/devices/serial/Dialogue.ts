import { UserError } from '../../../common/messages/UserError'
import type { RawLine } from '../../../common/radio/devices'
import { Listeners } from '../../runtime/Listeners'
import type { Framer } from './LineFramer'
import type { Link } from './Link'

/** Longer than the 16 ms for which a USB bridge may hold bytes back. */
const IDLE_MS = 50
/** After the process stalls, timers fire before the bytes that came meanwhile are read. */
const GRACE_MS = 25
/** No device stops for this long in the middle of a message. */
const STALL_MS = 2000

/** Calls `action` once a device has had `ms` to speak, and gives a function that cancels that. */
function afterSilence(ms: number, action: () => void): () => void {
  let timer = setTimeout(() => (timer = setTimeout(action, GRACE_MS)), Math.max(0, ms - GRACE_MS))
  return () => clearTimeout(timer)
}

/** Gives what a line means, or undefined to wait for another. */
export type Reader<Meaning> = (line: string) => Meaning | undefined

/** Lines, or a framer's other messages, to and from a device. Every wait rejects as soon as the link ends. */
export class Dialogue {
  readonly lines = new Listeners<string>()
  /** Sees each line first. One that it takes, such as a packet, is never mistaken for a reply. */
  intercept: (line: string) => boolean = () => false
  /** Text that is a whole line without an ending once the device falls silent, such as a prompt. */
  unterminated: RegExp | null = null
  private cancelIdle = () => {}

  constructor(
    readonly link: Link,
    private readonly framer: Framer,
    private readonly monitor: (line: RawLine) => void,
  ) {
    const stopReading = link.data.add((bytes) => this.receive(bytes))
    link.ending.add(() => {
      stopReading()
      this.cancelIdle()
      // A line cut short is kept as evidence, but never decoded.
      if (framer.partial) monitor({ direction: 'in', text: framer.flush() })
    })
  }

  write(line: string): void {
    if (this.link.endReason) return
    this.monitor({ direction: 'out', text: line })
    this.link.write(Buffer.from(line + this.framer.terminator, 'latin1'))
  }

  /** The first meaning that `read` finds in a line, or undefined if the time runs out. */
  expect<Meaning>(read: Reader<Meaning>, timeoutMs: number): Promise<Meaning | undefined> {
    return new Promise((resolve, reject) => {
      if (this.link.endReason) return reject(new UserError(this.link.endReason))
      const finish = (meaning?: Meaning) => {
        stopWaiting()
        resolve(meaning)
      }
      const cancelTimeout = afterSilence(timeoutMs, finish)
      const stopReading = this.lines.add((line) => {
        const meaning = read(line)
        if (meaning !== undefined) finish(meaning)
      })
      const stopWatching = this.link.ending.add((reason) => {
        stopWaiting()
        reject(new UserError(reason))
      })
      function stopWaiting() {
        cancelTimeout()
        stopReading()
        stopWatching()
      }
    })
  }

  ask<Meaning>(command: string, read: Reader<Meaning>, timeoutMs = 3000): Promise<Meaning | undefined> {
    const reply = this.expect(read, timeoutMs)
    this.write(command)
    return reply
  }

  async pause(ms: number): Promise<void> {
    await this.expect(() => undefined, ms)
  }

  private receive(bytes: Buffer): void {
    this.cancelIdle()
    for (const line of this.framer.push(bytes)) this.deliver(line)
    if (this.framer.partial && this.unterminated?.test(this.framer.partial)) {
      this.cancelIdle = afterSilence(IDLE_MS, () => this.deliver(this.framer.flush()))
    } else if (this.framer.partial && this.framer.afterStall) {
      this.cancelIdle = afterSilence(STALL_MS, () =>
        this.framer.afterStall!().forEach((line) => this.deliver(line)),
      )
    }
  }

  private deliver(line: string): void {
    this.monitor({ direction: 'in', text: line })
    if (!this.intercept(line)) this.lines.emit(line)
  }
}
