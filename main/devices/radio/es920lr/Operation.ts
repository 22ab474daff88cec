import { notice, type Notice } from '../../../../common/messages/Notice'
import { BEACON_BYTES } from '../../../../common/radio/beacon'
import { showBytes } from '../../../../common/radio/devices'
import { hexId } from '../../../../common/radio/RadioProfile'
import type { DriverContext } from '../RadioDriver'
import type { RadioPacket } from '../RadioPacket'
import { LastKnownState } from './module'
import { decodeEs920lrLine, OPERATION_BANNER, readReply } from './replies'

const BEACON_LINE_LENGTH = 12 + BEACON_BYTES
const UNREADABLE_LINES_TOLERATED = 4

/** Reads what a module prints in operation: its packets, and any sign that it has lost our settings. */
export class Operation {
  /** Whether the settings were read back on this link, or a packet has borne them out. */
  confirmed = false
  /** Set if the settings were never known. No packet can bear them out, so it stands until a reset. */
  doubt: Notice | null = null
  private watching = false
  private unreadableLines = 0

  constructor(private readonly context: DriverContext) {}

  /** Cuts apart the packets of a firmware that ends none, which run together if they are read late. */
  separate(text: string): string[] {
    const head = `FF[\\dA-F]{2}${hexId(this.context.profile.panId)}[\\dA-F]{4}`
    return text.split(new RegExp(`(?=${head}|--> receive data info)`))
  }

  packetOn(line: string): RadioPacket | null {
    const layout = { ids: true, panId: this.context.profile.panId }
    // Noise has no line end, so it joins the next line. A beacon can still be told apart from it.
    const tail = decodeEs920lrLine(line.slice(-BEACON_LINE_LENGTH), layout)
    return decodeEs920lrLine(line.replace(/^[^ -~]+/, ''), layout) ?? (tail?.run ? tail : null)
  }

  /** Passes on the packet on a line, and tells whether there was one. */
  takePacket(line: string): boolean {
    const packet = this.packetOn(line)
    if (!packet) return false
    this.confirmed = !this.doubt
    this.unreadableLines = 0
    if (this.watching) this.context.warn(this.doubt)
    this.context.onPacket(packet)
    return true
  }

  /** Begins to watch the lines that are not packets, once the set-up is over. */
  watch(terminal: boolean): void {
    const { dialogue, warn } = this.context
    this.watching = true
    dialogue.lines.add((line) => this.inspect(line, terminal))
    if (!this.confirmed) warn(this.doubt ?? notice('es920lr.assumed', { port: dialogue.link.path }))
  }

  private inspect(line: string, terminal: boolean): void {
    const port = this.context.dialogue.link.path
    const blank = /^[^!-~]*$/.test(line)
    const booted = OPERATION_BANNER.test(line) || (blank && !terminal)
    if (booted && !this.confirmed) return this.restarted()
    if (blank || booted || readReply(line) || /^(-->|<--) /.test(line)) return
    if (++this.unreadableLines !== UNREADABLE_LINES_TOLERATED + 1) return
    const problem = notice('radio.unreadable', { port, line: showBytes(line).slice(0, 80) })
    // Setting a module up again can need its reset button, which noise on a cable does not justify.
    if (this.confirmed) this.context.warn(problem)
    else this.startOver(problem)
  }

  restarted(): void {
    this.startOver(notice('radio.restarted', { port: this.context.dialogue.link.path }))
  }

  private startOver(reason: Notice): void {
    delete this.context.portMemory.of(LastKnownState).running
    this.context.dialogue.link.end(reason)
  }
}
