import { userError } from '../../../common/messages/UserError'
import { Listeners } from '../../runtime/Listeners'
import { Connection } from '../serial/Connection'
import { Dialogue } from '../serial/Dialogue'
import { LineFramer } from '../serial/LineFramer'
import type { Link, Ports } from '../serial/Link'
import type { Fix } from './Fix'
import { GpsdDecoder } from './GpsdDecoder'
import { GpsdLink, parseGpsdAddress } from './GpsdLink'

/** A SKY report lists every satellite in view. */
const MAX_REPORT_LENGTH = 65_536
const GREETING_MS = 5000

const sockets: Ports = { list: async () => [], open: (address) => GpsdLink.open(address) }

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
