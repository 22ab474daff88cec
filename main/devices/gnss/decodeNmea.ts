import { NmeaDecoder, timeNear, type NmeaFix } from './NmeaDecoder'

/** Every epoch of an NMEA log, in order. Read the file as Latin-1: it may hold binary messages too. */
export function decodeNmea(text: string): NmeaFix[] {
  const decoder = new NmeaDecoder('file')
  const fixes = [...text.split('\n').flatMap((line) => decoder.push(line)), ...decoder.flush()]
  // The first date also dates the fixes before it.
  let laterMs: number | null = null
  for (const fix of fixes.toReversed()) {
    if (fix.position && fix.timeOfDayMs !== null && laterMs !== null)
      fix.timeMs ??= timeNear(fix.timeOfDayMs, laterMs)
    laterMs = fix.timeMs ?? laterMs
  }
  return fixes
}
