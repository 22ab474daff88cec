import { radioPacket, type RadioPacket } from './RadioPacket'

/** Reads the two lines of a packet: `+TEST: LEN:2, RSSI:-87, SNR:9`, then `+TEST: RX "4869"`. */
export class WioE5Decoder {
  private signal: { rssi: number; snr: number } | null = null

  push(line: string): RadioPacket | null {
    const head = /^\+TEST: LEN: ?\d+, ?RSSI: ?(-?\d{1,3}), ?SNR: ?(-?\d{1,3})\s*$/.exec(line)
    if (head) this.signal = { rssi: Number(head[1]), snr: Number(head[2]) }
    const hex = /^\+TEST: RX "?([\dA-F ]*)"?$/i.exec(line.trimEnd())?.[1]
    const { signal } = this
    if (hex === undefined || !signal) return null
    this.signal = null
    const payload = Buffer.from(hex.replaceAll(' ', ''), 'hex').toString('latin1')
    return radioPacket(signal.rssi, payload, { snr: signal.snr })
  }
}
