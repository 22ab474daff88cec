import { meaningOf } from '../../values/headings'
import { parseCoordinate } from '../../values/parseCoordinate'
import type { Fields } from '../TableBuilder'
import { payloadPosition } from './payloadPosition'

const OWNER =
  'gw|gateway|base|station|node|ed|rx|tx|packet|current|local|remote|sender|receiver|min|max|noise|ambient|background|uplink|downlink'
const LABEL = new RegExp(
  String.raw`(?<![\p{L}\d_.-])(?:((?:(?:${OWNER}) )?\p{L}[\p{L}\d_]{0,30}(?: ?\([^)]{1,10}\))?)\s{0,20}[:=]|(rssi|snr|lat|lon|lng|node) (?=-?\d))`,
  'giu',
)
/** Labels that have no role by their name alone: a whole position, a hemisphere, what may be a sender, and hops. */
const OTHER_LABEL =
  /^(loc|location|pos|position|gps|coord(inate)?s?|位置|座標|ns|ew|id|addr|hops?_?(lim|limit|start|away|count)?)$/i
const NUMBER_THEN_WORDS = /^(-?\d+(?:\.\d+)?)(?: ?dBm?\b|[,;:|]? (?![\dNSEW-])|\))/i
const WORD_BEFORE = /(?<!\p{L})(?!dBm? )\p{L}{2,20} $/u

/** The values that a line labels, as in `Lat: 34.745, Lon: 136.524, RSSI=-98 dBm`. Unknown labels are skipped. */
export function labelledFields(line: string): Fields {
  const matches = [...line.matchAll(LABEL)]
  const labels = matches.map((match) => match[1] ?? match[2]!)
  const fields = matches.flatMap((match, index): Fields => {
    const label = labels[index]!
    if (!OTHER_LABEL.test(label) && meaningOf(label) === null) return []
    const rest = line.slice(match.index + match[0].length, matches[index + 1]?.index)
    const value = rest.slice(0, 100).replace(/^[\s"]+|[\s,;|&/"']+$/g, '')
    // "Home Lat" must not overwrite "My Lat".
    const isRepeated = labels.indexOf(label) !== labels.lastIndexOf(label)
    const [owner = ''] = (isRepeated && WORD_BEFORE.exec(line.slice(0, match.index).slice(-22))) || []
    return [[owner + label, angleIn(value, label) ?? NUMBER_THEN_WORDS.exec(value)?.[1] ?? value]]
  })
  // Arduino sketches print the payload in quotes before its RSSI.
  return [...fields, ...payloadPosition(/'([^']*)' with RSSI/i.exec(line)?.[1] ?? '')]
}

/** The words after a coordinate may be a part of it, as in `33.45 deg S` or `35 deg 9.07`. */
function angleIn(value: string, label: string): string | undefined {
  const axis = meaningOf(label)
  if ((axis !== 'lat' && axis !== 'lon') || !value.includes(' ')) return undefined
  const words = value.replace(/\(([NSEW])\)/, '$1').split(' ', 7)
  for (let count = words.length; count >= 2; count--) {
    const angle = words
      .slice(0, count)
      .join(' ')
      .replace(/[,;|]$/, '')
    if (!Number.isNaN(parseCoordinate(angle, axis))) return angle
  }
  return undefined
}
