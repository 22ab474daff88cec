import { Framer } from '../../serial/LineFramer'
import { decode, DELIMITED, encode, isWellFormed, VARINT, type Decoded, type Layout } from './protobuf'

const MARKER = '\x94\xC3'
const HEADER_BYTES = 4
const MAX_BODY_BYTES = 512
const MAX_TEXT_BYTES = 1024

/** A message with its marker and length, as a `Dialogue` writes it. */
export function toFrame<Fields extends Layout>(layout: Fields, message: Decoded<Fields>): string {
  const body = Buffer.from(encode(layout, message)).toString('latin1')
  return MARKER + String.fromCharCode(body.length >> 8, body.length & 0xff) + body
}

/** Null for a line of text, and for a frame that is damaged or cut short. */
export function fromFrame<Fields extends Layout>(layout: Fields, frame: string): Decoded<Fields> | null {
  if (!frame.startsWith(MARKER) || frame.length !== HEADER_BYTES + bodyLength(frame, 0)) return null
  return decode(layout, Buffer.from(frame.slice(HEADER_BYTES), 'latin1'))
}

const bodyLength = (text: string, at: number) => 256 * text.charCodeAt(at + 2) + text.charCodeAt(at + 3)

/**
 * Cuts a stream into whole frames and the lines of log text between them. Frames have no checksum, so a marker
 * counts only if what follows it decodes: otherwise a false one would swallow the frames behind it.
 */
export class MeshFramer extends Framer {
  constructor(private readonly layout: Layout) {
    super()
  }

  push(bytes: Buffer): string[] {
    this.partial += bytes.toString('latin1')
    return this.cut(false)
  }

  override afterStall(): string[] {
    return [...this.cut(true), ...textLines(this.flush())]
  }

  private cut(stalled: boolean): string[] {
    const messages: string[] = []
    let at = this.partial.indexOf(MARKER)
    while (at >= 0) {
      const found = this.frameAt(at)
      if (found === 'unfinished' && !stalled) break
      if (typeof found === 'number') messages.push(...textLines(this.flush(at)), this.flush(found - at))
      at = this.partial.indexOf(MARKER, typeof found === 'number' ? 0 : at + 1)
    }
    // The last byte may be half of a marker.
    const textEnd = at >= 0 ? at : this.partial.length - 1
    const end = textEnd > MAX_TEXT_BYTES ? textEnd : this.partial.lastIndexOf('\n', textEnd) + 1
    return [...messages, ...textLines(this.flush(end))]
  }

  /** Where the frame that starts at a marker ends. */
  private frameAt(at: number): number | 'unfinished' | 'false' {
    if (this.partial.length < at + HEADER_BYTES) return 'unfinished'
    const length = bodyLength(this.partial, at)
    if (length > MAX_BODY_BYTES) return 'false'
    const end = at + HEADER_BYTES + length
    const body = Buffer.from(this.partial.slice(at + HEADER_BYTES, end), 'latin1')
    // The outermost message holds only whole numbers and other messages.
    if (!isWellFormed(body, length, [VARINT, DELIMITED])) return 'false'
    if (body.length < length) return 'unfinished'
    return decode(this.layout, body) ? end : 'false'
  }
}

function textLines(text: string): string[] {
  return text.split(/\r?\n/).filter(Boolean)
}
