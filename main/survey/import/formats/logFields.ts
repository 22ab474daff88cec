import { decodeEs920lrLine } from '../../../devices/radio/es920lr/replies'
import { RylrDecoder } from '../../../devices/radio/rylr/rylrDriver'
import type { Fields } from '../records/RecordTable'
import { parseCoordinate } from '../values/coordinates'
import { meaningOf } from '../values/headings'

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

const ANGLE = String.raw`\d{1,5}\.\d{1,12}`
const BETWEEN = '[,; ] ?'
/** Other readings have decimals too, so a position needs its hemispheres or four decimals in each number. */
const FORMS = [
  String.raw`(?<![\d.])(${ANGLE}[, ]?[NS])${BETWEEN}(${ANGLE}[, ]?[EW])\b`,
  String.raw`\b([NS] ?${ANGLE})${BETWEEN}([EW] ?${ANGLE})`,
  String.raw`(?<![-\d.]|\bS ?)(-?\d{1,2}\.\d{4,12})${BETWEEN}(-?\d{1,3}\.\d{4,12})(?!\d|[, ]?[NSEW]\b)`,
].map((form) => new RegExp(form))
/** An RMC sentence with status V, or a GGA sentence with quality 0. */
const NMEA_NO_FIX = /RMC,[\d.]*,V,|GGA,.*,[EW],0,/

/** The position that a sender wrote into its packet, if there is one. */
function payloadPosition(payload: string): Fields {
  if (NMEA_NO_FIX.test(payload)) return []
  for (const form of FORMS) {
    const [, lat, lon] = form.exec(payload) ?? []
    if (lat && lon)
      return [
        ['sender lat', lat.replace(',', '')],
        ['sender lon', lon.replace(',', '')],
      ]
  }
  return []
}

/** Any line of hexadecimal would decode, so in a capture of everything only a negative RSSI counts. */
const ES920LR_LINE = /^(FF[\dA-F]{2}|RSSI\()/
const WITH_IDS = /^FF[\dA-F]{2}(?!0000)([\dA-F]{4})[\dA-F]{4}/

export function isRadioLine(body: string): boolean {
  return ES920LR_LINE.test(body) || body.startsWith('+RCV=')
}

/** A capture does not say whether the module printed PAN and source. If it did, one PAN is on every line. */
export function printsIds(bodies: string[]): boolean {
  const lines = bodies.filter((body) => /^FF[\dA-F]{2}/.test(body))
  const pans = lines.map((body) => WITH_IDS.exec(body)?.[1] ?? '').sort()
  const usual = pans[pans.length >> 1]
  return Boolean(usual) && pans.filter((pan) => pan === usual).length >= 0.8 * lines.length
}

/** The packet that a radio printed, with the position that its payload may carry. Null for a damaged line. */
export function radioFields(body: string, ids: boolean): Fields | null {
  const packet = body.startsWith('+') ? new RylrDecoder().push(body) : decodeEs920lrLine(body, { ids })
  // Where a line end was dropped, the next packet hides in the payload.
  if (packet === null || packet === 'more' || packet.payload.includes('dBm):')) return null
  const fields: Fields = [['rssi', `${packet.rssi}`]]
  if (packet.snr !== null) fields.push(['snr', `${packet.snr}`])
  if (packet.seq !== null) fields.push(['seq', `${packet.seq}`])
  if (packet.source !== null) {
    const hex = packet.source.toString(16).toUpperCase().padStart(4, '0')
    fields.push(['sender', body.startsWith('+') ? `${packet.source}` : hex])
  }
  const position = payloadPosition(packet.payload)
  if (position.length > 0) fields.push(...position)
  else
    fields.push(
      ...labelledFields(packet.payload).map(([label, value]): Fields[0] => [`sender ${label}`, value]),
    )
  return [...fields, ['payload', packet.payload]]
}
