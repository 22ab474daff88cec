import { notice, type Notice } from '../../../../common/messages/Notice'
import { BEACON_BYTES } from '../../../../common/radio/beacon'
import { showBytes } from '../../../../common/radio/devices'
import type { DriverContext } from '../RadioDriver'
import { decodeEs920lrLine } from './decodeEs920lrLine'
import { MODE_PROMPT, OPERATION_BANNER, readReply } from './replies'

const BEACON_LINE_LENGTH = 12 + BEACON_BYTES
const UNREADABLE_LINES_TOLERATED = 4

/** Reads what a module prints in operation: its packets, and any sign that it has lost our settings. */
export class Operation {
  /** Whether the settings were read back on this link, or a packet has borne them out. */
  confirmed = false
  private unreadableLines = 0

  constructor(private readonly context: DriverContext) {}

  /** Passes on the packet on a line, and tells whether there was one. */
  takePacket(line: string): boolean {
    const layout = { ids: true, panId: this.context.profile.panId }
    // Noise has no line end, so it joins the next line. A beacon can still be told apart from it.
    const tail = decodeEs920lrLine(line.slice(-BEACON_LINE_LENGTH), layout)
    const packet = decodeEs920lrLine(line.replace(/^[^ -~]+/, ''), layout) ?? (tail?.run ? tail : null)
    if (!packet) return false
    this.confirmed = true
    this.unreadableLines = 0
    this.context.warn(null)
    this.context.onPacket(packet)
    return true
  }

  /** Takes each line that is not a packet. */
  watch(line: string, terminal: boolean): void {
    const port = this.context.dialogue.link.path
    const blank = /^[^!-~]*$/.test(line)
    const booted = OPERATION_BANNER.test(line) || (blank && !terminal)
    if (MODE_PROMPT.test(line) || (booted && !this.confirmed))
      return this.startOver(notice('radio.restarted', { port }))
    if (blank || booted || readReply(line) || /^(-->|<--) /.test(line)) return
    if (++this.unreadableLines !== UNREADABLE_LINES_TOLERATED + 1) return
    const problem = notice('radio.unreadable', { port, line: showBytes(line).slice(0, 80) })
    // Setting a module up again can need its reset button, which noise on a cable does not justify.
    if (this.confirmed) this.context.warn(problem)
    else this.startOver(problem)
  }

  private startOver(reason: Notice): void {
    delete this.context.memory.running
    this.context.dialogue.link.end(reason)
  }
}
