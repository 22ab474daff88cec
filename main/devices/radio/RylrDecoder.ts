import { radioPacket, type RadioPacket } from './RadioPacket'

const MAX_PAYLOAD_BYTES = 240

/** Reads `+RCV=addr,len,data,rssi,snr`. The data is cut by its length: it may hold commas and line ends. */
export class RylrDecoder {
  private held: string | null = null

  /** `more` if the packet goes on in the next line, and null if the line is no part of one. */
  push(line: string): RadioPacket | 'more' | null {
    const text = this.held === null || line.startsWith('+RCV=') ? line : `${this.held}\r\n${line}`
    this.held = null
    const head = /^\+RCV=(\d{1,5}),(\d{1,3}),/.exec(text)
    const length = Number(head?.[2])
    if (!head || length > MAX_PAYLOAD_BYTES) return null
    const body = text.slice(head[0].length)
    if (body.length + 2 <= length) {
      this.held = text
      return 'more'
    }
    const tail = /^, ?(-?\d{1,3}), ?(-?\d{1,3})$/.exec(body.slice(length))
    return (
      tail &&
      radioPacket(Number(tail[1]), body.slice(0, length), { snr: Number(tail[2]), source: Number(head[1]) })
    )
  }
}
