import type { Packets } from '../../../../common/survey/Packets'
import { DAY_MS } from '../../../survey/import/values/times'

const PIECE_BYTES = 262_144
/** Room for one more row, whatever its numbers. */
const ROW_BYTES = 256

const NANO = 1e9
const [NEWLINE, COMMA, MINUS, POINT, ZERO, COLON, ZULU] = [0x0a, 0x2c, 0x2d, 0x2e, 0x30, 0x3a, 0x5a]

/** Writes digits straight into bytes. Making a string of each value took a third of a large import's time. */
class CsvBytes {
  private readonly bytes = Buffer.allocUnsafe(PIECE_BYTES + ROW_BYTES)
  private day = { startMs: NaN, text: Buffer.alloc(0) }
  length = 0

  byte(code: number): void {
    this.bytes[this.length++] = code
  }

  /** As `String(value)` would, which is left the values that nine decimals do not hold exactly. */
  number(value: number): void {
    const size = Math.abs(value)
    const scaled = Math.round(size * NANO)
    if (size >= 1e6 || scaled / NANO !== size || (size > 0 && size < 1e-6)) {
      this.length += this.bytes.write(String(value), this.length, 'latin1')
      return
    }
    if (value < 0) this.byte(MINUS)
    const whole = Math.floor(size)
    let width = 1
    for (let rest = whole; rest >= 10; rest /= 10) width++
    this.digits(whole, width)
    if (whole === size) return
    this.byte(POINT)
    this.digits(scaled - whole * NANO, 9)
    while (this.bytes[this.length - 1] === ZERO) this.length--
  }

  /** As `toISOString` would. */
  time(timeMs: number): void {
    const startMs = Math.floor(timeMs / DAY_MS) * DAY_MS
    if (startMs !== this.day.startMs) {
      this.day = { startMs, text: Buffer.from(new Date(startMs).toISOString().replace(/T.*/, 'T')) }
    }
    for (const code of this.day.text) this.byte(code)
    const ms = Math.floor(timeMs - startMs)
    this.digits(ms / 3_600_000, 2)
    this.byte(COLON)
    this.digits((ms / 60_000) % 60, 2)
    this.byte(COLON)
    this.digits((ms / 1000) % 60, 2)
    this.byte(POINT)
    this.digits(ms % 1000, 3)
    this.byte(ZULU)
  }

  take(): Uint8Array {
    const piece = Buffer.from(this.bytes.subarray(0, this.length))
    this.length = 0
    return piece
  }

  private digits(value: number, width: number): void {
    let rest = value | 0
    for (let at = this.length + width - 1; at >= this.length; at--) {
      this.bytes[at] = ZERO + (rest % 10)
      rest = (rest / 10) | 0
    }
    this.length += width
  }
}

/** Packets as CSV, in pieces so that a large survey is never held whole. */
export function* packetsCsv({ lat, lon, rssi, timeMs, snr, hdop, seq }: Packets): Generator<Uint8Array> {
  const named = Object.entries({ lat, lon, rssi, time: timeMs, snr, hdop, seq }).filter(
    ([, values]) => values,
  )
  const columns = named.map(([, values]) => values!)
  yield Buffer.from(`${named.map(([name]) => name).join(',')}\n`)
  const csv = new CsvBytes()
  for (let row = 0; row < lat.length; row++) {
    for (let column = 0; column < columns.length; column++) {
      const value = columns[column]![row]!
      if (column > 0) csv.byte(COMMA)
      if (Number.isNaN(value)) continue
      if (columns[column] === timeMs) csv.time(value)
      else csv.number(value)
    }
    csv.byte(NEWLINE)
    if (csv.length >= PIECE_BYTES) yield csv.take()
  }
  yield csv.take()
}
