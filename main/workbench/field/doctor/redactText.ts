import { isRecord, jsonOf } from '../../../../common/json'
import { BEACON_BYTES, parseBeacon } from '../../../../common/radio/beacon'
import type { RadioProfile } from '../../../../common/radio/RadioProfile'
import { checkedFields, nmeaChecksum } from '../../../devices/gnss/parseSentence'
import { DRIVER_OF } from '../../../devices/radio/drivers'
import { rewriteHeard, type LinkEvent } from '../../../devices/serial/recording'

/** For each sentence, the fields that say nothing of a place, and where its latitude starts. */
const SENTENCES: Partial<Record<string, { kept: number[]; latitudeAt?: number }>> = {
  GGA: { kept: [1, 6, 7, 8], latitudeAt: 2 },
  GNS: { kept: [1, 6, 7, 8], latitudeAt: 2 },
  RMC: { kept: [1, 2, 9, 12], latitudeAt: 3 },
  GLL: { kept: [5, 6, 7], latitudeAt: 1 },
  GSA: { kept: [1, 2, 15, 16, 17] },
  ZDA: { kept: [1, 2, 3, 4] },
}
const GPSD_FIELDS = ['class', 'release', 'mode', 'status', 'time', 'hdop', 'uSat']
const SENTENCE = /(\$[A-Z\d]{4,6},[ -#%-)+-~]*\*[\dA-F]{2})/

/** Of every radio, since the wrong one may have been chosen. */
const PACKET_LINES = Object.values(DRIVER_OF).flatMap(({ packetLines = [] }) => packetLines)
const NAMED_SECRET = /((?:key|psk|passw|token|secret|\blat|\blon|\blng|\bpos|\bgps)\w*)(.*)/is
const UNNAMED_SECRET = /[\dA-F]{16,}|[\w+/]{22,}|(?:[\dA-F]{2}[ :-]){7,}[\dA-F]{2}|\d+\.\d{3,}|\d{7,}/gi

const blank = (text: string) => text.replace(/[\dA-Z]/gi, '0').replace(/[^ -~]/g, '\xFF')
const erase = (text: string) => '\xFF'.repeat(text.length)

/** The same sentence at 1° N, 1° E. One with a wrong checksum keeps a wrong one. */
function redactSentence(sentence: string): string {
  const fields = sentence.slice(1, -3).split(',')
  const { kept = [], latitudeAt = NaN } = SENTENCES[fields[0]!.slice(2)] ?? {}
  const [checked] = checkedFields(sentence)
  const body = fields
    .map((field, index) => {
      if (index === 0 || field === '' || (checked && kept.includes(index))) return field
      const part = index - latitudeAt
      if (part === 1 || part === 3) return (part === 1 ? 'N' : 'E').padEnd(field.length)
      const zeros = blank(field).replaceAll('-', '0')
      return part === 0 || part === 2 ? zeros.replace(/0(?=00(\.|$))/, '1') : zeros
    })
    .join()
  return `$${body}*${checked ? nmeaChecksum(body) : 'XX'}`
}

/** Sentences are redacted wherever they turn up, and `other` deals with the text round them. */
function aroundSentences(line: string, other: (text: string) => string): string {
  return line
    .split(SENTENCE)
    .map((part, index) => (index % 2 === 1 ? redactSentence(part) : other(part)))
    .join('')
}

/** A line from a GNSS receiver or gpsd, with only what is known to hold no position left in it. */
export function redactGnssLine(line: string): string {
  const report = line.startsWith('{') ? jsonOf(line) : null
  if (!isRecord(report)) return aroundSentences(line, erase)
  const place = 'lat' in report ? { lat: 1, lon: 1 } : {}
  return JSON.stringify({ ...Object.fromEntries(GPSD_FIELDS.map((name) => [name, report[name]])), ...place })
}

/** Keeps the length. `written` is what Kagemap itself sent or wanted, whose numbers a radio may repeat. */
function redactRadioLine(line: string, written: string): string {
  const [, head, payload = '', tail] = PACKET_LINES.map((pattern) => pattern.exec(line)).find(Boolean) ?? []
  if (head) {
    const isBeacon =
      parseBeacon(payload) ??
      (payload.length === 2 * BEACON_BYTES && parseBeacon(Buffer.from(payload, 'hex').toString()))
    return isBeacon ? line : head + '0'.repeat(payload.length) + tail
  }
  return aroundSentences(line, (text) => {
    // Binary messages, and sentences that were cut short, can hold a position in any form.
    // oxlint-disable-next-line no-control-regex -- the ES920LR's prompt has backspaces
    if (/[^\b\t -~]|\$[A-Z]{4}|,[NSEW],/.test(text)) return erase(text)
    return text
      .replace(UNNAMED_SECRET, (found) => (written.includes(found) ? found : blank(found)))
      .replace(NAMED_SECRET, (_, name: string, value: string) => name + blank(value))
  })
}

/** Redacts what a text radio said line by line, and leaves it in the pieces in which it came. */
export function redactLines(events: LinkEvent[], { frequencyMhz }: RadioProfile): LinkEvent[] {
  const sent = events.map(([, kind, text]) => (kind === 'out' ? text : '')).join('')
  const written = `${sent} ${Math.round(frequencyMhz * 1e6)}`
  return rewriteHeard(events, (heard) => heard.replace(/[^\r\n]+/g, (line) => redactRadioLine(line, written)))
}
