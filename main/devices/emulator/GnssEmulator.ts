import { Listeners } from '../../runtime/Listeners'
import { nmeaChecksum } from '../gnss/parseSentence'
import type { EmulatedDevice } from '../radio/emulation'
import type { Step } from '../simulation/Walker'

/** A UBX frame, such as u-blox receivers mix with their NMEA. It holds a `$` and a line feed. */
const BINARY_NOISE = '\xB5\x62\x01\x07\x06\x00\x24\x0A\xFF\x00\x2A\x80\xE5\x1C'

function sentence(...fields: (string | number)[]): string {
  const body = fields.join()
  return `$${body}*${nmeaChecksum(body)}\r\n`
}

function coordinate(degrees: number, width: number, [positive, negative]: string): string {
  const steps = Math.round(Math.abs(degrees) * 6e6)
  const whole = String(Math.floor(steps / 6e6)).padStart(width, '0')
  return `${whole}${((steps % 6e6) / 1e5).toFixed(5).padStart(8, '0')},${degrees < 0 ? negative : positive}`
}

/** A GNSS receiver that prints RMC and GGA. Its RMC has the mode S, for simulator. */
export class GnssEmulator implements EmulatedDevice {
  readonly output = new Listeners<string>()
  baudRate = 9600
  hasFix = true
  noisy = false
  private on = false

  input(): void {}

  halt(): void {
    this.on = false
  }

  boot(): void {
    this.on = true
  }

  report(timeMs: number, { fix, hdop }: Pick<Step, 'fix' | 'hdop'>): void {
    if (!this.on) return
    const [year, month, day, ...clock] = new Date(timeMs).toISOString().split(/\D/)
    const time = `${clock.slice(0, 3).join('')}.${clock[3]!.slice(0, 2)}`
    const date = `${day}${month}${year!.slice(2)}`
    const place = `${coordinate(fix.lat, 2, 'NS')},${coordinate(fix.lon, 3, 'EW')}`
    const satellites = String(Math.max(4, Math.round(14 - 3 * hdop))).padStart(2, '0')
    const sentences = this.hasFix
      ? [
          sentence('GNRMC', time, 'A', place, '1.7,', date, ',,S'),
          sentence('GNGGA', time, place, 1, satellites, hdop.toFixed(2), '2.0,M,37.0,M,,'),
        ]
      : [sentence('GNRMC', time, 'V,,,,,,', date, ',,N'), sentence('GNGGA', time, ',,,,0,00,99.99,,,,,,')]
    this.output.emit(sentences.map((each) => (this.noisy ? BINARY_NOISE + each : each)).join(''))
  }
}
