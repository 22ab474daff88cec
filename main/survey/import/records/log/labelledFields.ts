import { meaningOf } from '../../roles/headings'
import type { Fields } from '../TableBuilder'

const OWNER =
  'gw|gateway|base|station|node|ed|rx|tx|packet|current|local|remote|sender|receiver|min|max|noise'
const LABEL = new RegExp(
  String.raw`(?<![\p{L}\d_.-])(?:((?:(?:${OWNER}) )?\p{L}[\p{L}\d_]{0,30}(?: ?\([^)]{1,10}\))?)\s{0,20}[:=]|(rssi|snr|lat|lon|lng) (?=-?\d))`,
  'giu',
)
const POSITION_LABEL = /^(loc|location|pos|position|gps|coord(inate)?s?|位置|座標)$/i
const NUMBER_THEN_WORDS = /^(-?\d+(?:\.\d+)?)(?: ?dBm?\b|[,;|]? (?![\dNSEW-])|\))/i

/** The values that a line labels, as in `Lat: 34.745, Lon: 136.524, RSSI=-98 dBm`. Unknown labels are skipped. */
export function labelledFields(line: string): Fields {
  const labels = [...line.matchAll(LABEL)]
  return labels.flatMap((match, index): Fields => {
    const label = match[1] ?? match[2]!
    if (!POSITION_LABEL.test(label) && meaningOf(label) === null) return []
    const rest = line.slice(match.index + match[0].length, labels[index + 1]?.index)
    const value = rest.slice(0, 100).replace(/^[\s"]+|[\s,;|&/"']+$/g, '')
    return [[label, NUMBER_THEN_WORDS.exec(value)?.[1] ?? value]]
  })
}
