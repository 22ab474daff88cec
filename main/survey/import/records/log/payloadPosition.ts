import type { Fields } from '../TableBuilder'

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
export function payloadPosition(payload: string): Fields {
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
