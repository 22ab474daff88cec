import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { Listeners } from '../../runtime/Listeners'
import { Connection } from '../serial/Connection'
import { Dialogue } from '../serial/Dialogue'
import { LineFramer } from '../serial/LineFramer'
import type { Link, Ports } from '../serial/Link'
import { parseEndpoint, TcpLink, type Endpoint, type TcpWording } from '../serial/TcpLink'
import type { Fix } from './Fix'
import { GpsdDecoder } from './GpsdDecoder'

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
