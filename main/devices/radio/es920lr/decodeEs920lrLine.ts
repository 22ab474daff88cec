import { radioPacket, type RadioPacket } from '../RadioPacket'

/** Whether the module was set to print the PAN and the source (`rcvid 1`), and the PAN if that is known. */
interface Es920lrLayout {
  ids: boolean
  panId?: number
}

const TERMINAL =
  /^RSSI\((-?\d+(?:\.\d+)?)dBm\):(?:PAN ID\([\dA-F]{4}\):Src ID\(([\dA-F]{4})\):)?Receive Data\((.*)\)$/s
const PROCESSOR = /^([\dA-F]{4})(.*)$/s
const PROCESSOR_WITH_IDS = /^([\dA-F]{4})([\dA-F]{4})([\dA-F]{4})(.*)$/s

/** A 16-bit two's complement number of whole dBm. */
const signed = (hex: string) => (parseInt(hex, 16) << 16) >> 16

/**
 * The packet on a line from a module with `rssi 1`, or null if there is none. Terminal output names its
 * fields. Processor output does not, and cannot be read without its layout.
 */
export function decodeEs920lrLine(line: string, layout: Es920lrLayout = { ids: true }): RadioPacket | null {
  const terminal = TERMINAL.exec(line)
  if (terminal) {
    const [, rssi, source, payload] = terminal
    return radioPacket(Number(rssi), payload!, { source: source ? parseInt(source, 16) : null })
  }
  if (!layout.ids) {
    const [, rssi, payload] = PROCESSOR.exec(line) ?? []
    return rssi ? radioPacket(signed(rssi), payload!) : null
  }
  const [, rssi, pan, source, payload] = PROCESSOR_WITH_IDS.exec(line) ?? []
  if (!rssi || (layout.panId !== undefined && parseInt(pan!, 16) !== layout.panId)) return null
  return radioPacket(signed(rssi), payload!, { source: parseInt(source!, 16) })
}
