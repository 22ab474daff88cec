/** Cuts a byte stream into messages, wherever its chunks happen to end. Each byte becomes one character. */
export abstract class Framer {
  /** What is written after each message to the device. */
  readonly terminator: string = ''
  /** What has arrived since the last message ended. */
  partial = ''

  abstract push(bytes: Buffer): string[]

  /** Gives up the unfinished message, or its start. */
  flush(length = this.partial.length): string {
    const taken = this.partial.slice(0, length)
    this.partial = this.partial.slice(length)
    return taken
  }

  /** For a framing that a lost byte can stall: the messages that a long silence releases. */
  afterStall?(): string[]
}

/** Messages that are lines of text. */
export class LineFramer extends Framer {
  override readonly terminator = '\r\n'

  /** With `\n` as the ending, a `\r` before it is dropped too. */
  constructor(
    private readonly ending: '\r\n' | '\n',
    private readonly maxLength = 1024,
  ) {
    super()
  }

  /** A line over the cap comes out in pieces. The last is the longest, since noise comes before a message. */
  push(bytes: Buffer): string[] {
    const whole = (this.partial + bytes.toString('latin1')).split(this.ending)
    const rest = whole.pop()!
    const lines = whole.flatMap((line) => this.pieces(this.ending === '\n' ? line.replace(/\r$/, '') : line))
    const pieces = rest.length > 2 * this.maxLength ? this.pieces(rest) : [rest]
    this.partial = pieces.pop()!
    return [...lines, ...pieces]
  }

  private pieces(line: string): string[] {
    const pieces = []
    let end = line.length
    for (; end > this.maxLength; end -= this.maxLength) pieces.push(line.slice(end - this.maxLength, end))
    return [line.slice(0, end), ...pieces.reverse()]
  }
}
