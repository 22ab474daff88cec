import { decodeEs920lrLine } from '../../../../devices/radio/es920lr/decodeEs920lrLine'
import { RylrDecoder } from '../../../../devices/radio/rylr/rylrDriver'
import type { Fields } from '../TableBuilder'
import { labelledFields } from './labelledFields'
import { payloadPosition } from './payloadPosition'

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
