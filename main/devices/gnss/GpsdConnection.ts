import { z } from 'zod'
import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { Listeners } from '../../runtime/Listeners'
import { Connection } from '../serial/Connection'
import { Dialogue } from '../serial/Dialogue'
import { LineFramer } from '../serial/LineFramer'
import type { Link, Ports } from '../serial/Link'
import { parseEndpoint, TcpLink, type Endpoint, type TcpWording } from '../serial/TcpLink'
import { positionOf, type Fix } from './Fix'

/** A SKY report lists every satellite in view. */
const MAX_REPORT_LENGTH = 65_536
const GREETING_MS = 5000
const GPSD_PORT = 2947

/** The host and port of `gpsd`, `gpsd://HOST` or `gpsd://HOST:PORT`. */
export function parseGpsdAddress(address: string): Endpoint {
  const [whole, rest = ''] = /^gpsd(?::\/\/(.*))?$/i.exec(address) ?? []
  const endpoint = whole && parseEndpoint(rest.replace(/^(?=$|[:/])/, 'localhost'), GPSD_PORT)
  if (!endpoint) throw userError('gpsd.badAddress', { address })
  return endpoint
}

const WORDING: TcpWording = {
  unreachable: (address, code) => notice('gpsd.unreachable', { address, code }),
  lost: (address) => notice('gpsd.lost', { address }),
}

const sockets: Ports = {
  list: async () => [],
  open: (address) => TcpLink.open(address, parseGpsdAddress(address), WORDING),
}

/** Fixes from gpsd, which owns the receiver and itself recovers from an unplug. */
export class GpsdConnection extends Connection {
  readonly fixes = new Listeners<Fix>()

  constructor(address: string) {
    parseGpsdAddress(address)
    super(sockets, address, { baudRate: 0, controlLinesOff: false })
  }

  protected async setUp(link: Link): Promise<string> {
    const dialogue = new Dialogue(link, new LineFramer('\n', MAX_REPORT_LENGTH), (line) =>
      this.lines.emit(line),
    )
    const decoder = new GpsdDecoder()
    dialogue.lines.add((line) => {
      const fix = decoder.push(line)
      if (fix) this.fixes.emit(fix)
    })
    const isReport = (line: string) => /^\{\s*"class"/.test(line) || undefined
    if (await dialogue.ask('?WATCH={"enable":true,"json":true};', isReport, GREETING_MS)) return 'gpsd'
    throw userError('gpsd.notGpsd', { address: link.path })
  }
}

const number = z.number().optional()
const reportSchema = z.discriminatedUnion('class', [
  z.object({
    class: z.literal('TPV'),
    mode: z.number(),
    status: number,
    time: z.string().optional(),
    lat: number,
    lon: number,
  }),
  z.object({
    class: z.literal('SKY'),
    hdop: number,
    uSat: number,
    satellites: z.array(z.object({ used: z.boolean().optional() })).optional(),
  }),
])

const MODE_2D = 2
const STATUS_DEAD_RECKONING = 5
const STATUS_SIMULATED = 8

/** Reads gpsd's JSON reports. TPV gives time and place, and the SKY before it gives their quality. */
export class GpsdDecoder {
  private hdop: number | null = null
  private satellites: number | null = null
  private lastFix = ''

  push(line: string): Fix | null {
    let report
    try {
      report = reportSchema.parse(JSON.parse(line))
    } catch {
      return null
    }
    if (report.class === 'SKY') {
      this.hdop = report.hdop ?? this.hdop
      this.satellites = report.uSat ?? report.satellites?.filter(({ used }) => used).length ?? this.satellites
      return null
    }
    const { mode, status, time = '', lat = NaN, lon = NaN } = report
    const measured = mode >= MODE_2D && status !== STATUS_DEAD_RECKONING
    // A report of a sentence that has no coordinates says nothing against the last fix, which ages by itself.
    if (measured && Number.isNaN(lat + lon)) return null
    const position = measured ? positionOf(lat, lon) : null
    // gpsd may report one instant several times, as the receiver's sentences come in.
    const identity = position && time ? [time, lat, lon].join() : ''
    if (identity && identity === this.lastFix) return null
    this.lastFix = identity
    const timeMs = position && (Date.parse(time) || null)
    const fix = { timeMs, position, hdop: position && this.hdop, satellites: this.satellites }
    return status === STATUS_SIMULATED ? { ...fix, simulated: true } : fix
  }
}
