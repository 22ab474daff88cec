/** The checksum of the text between `$` and `*`, as two hex digits. */
export function nmeaChecksum(body: string): string {
  let sum = 0
  for (let index = 0; index < body.length; index++) sum ^= body.charCodeAt(index)
  return sum.toString(16).toUpperCase().padStart(2, '0')
}

/** The fields of each NMEA sentence in a line whose checksum is right, whatever noise surrounds it. */
export function checkedFields(line: string): string[][] {
  return Array.from(line.matchAll(/\$([A-Z][A-Z\d]{3,5},[ -#%-)+-~]*)\*([\dA-Fa-f]{2})/g))
    .filter(([, body, checksum]) => nmeaChecksum(body!) === checksum!.toUpperCase())
    .map(([, body]) => body!.split(','))
}
