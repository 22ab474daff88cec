import { inflateSync } from 'node:zlib'

const [RGB, PALETTE, RGBA] = [2, 3, 6]
const CHANNELS: Partial<Record<number, number>> = { [RGB]: 3, [PALETTE]: 1, [RGBA]: 4 }

function paeth(left: number, above: number, corner: number): number {
  const [fromLeft, fromAbove, fromCorner] = [
    Math.abs(above - corner),
    Math.abs(left - corner),
    Math.abs(left + above - 2 * corner),
  ]
  return fromLeft <= fromAbove && fromLeft <= fromCorner ? left : fromAbove <= fromCorner ? above : corner
}

/**
 * The RGBA bytes of a square colour PNG as tile servers write it: 8 bits a channel or a palette, and not
 * interlaced. No colour profile is applied, since the bytes are numbers. It throws on anything else.
 * PDFKit's png-js would misread a palette of fewer than 8 bits.
 */
export function decodePng(bytes: Uint8Array, side: number): Uint8Array {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  const chunks: { type: string; data: Buffer }[] = []
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at))
    chunks.push({
      type: file.toString('latin1', at + 4, at + 8),
      data: file.subarray(at + 8, at + 8 + file.readUInt32BE(at)),
    })
  const joined = (wanted: string) =>
    Buffer.concat(chunks.filter(({ type }) => type === wanted).map(({ data }) => data))
  const [header, palette, alphas] = [joined('IHDR'), joined('PLTE'), joined('tRNS')]
  const [depth = 0, colour = 0, , , interlaced] = header.subarray(8)
  const channels = CHANNELS[colour]
  const isSquare = header.readUInt32BE(0) === side && header.readUInt32BE(4) === side
  if (!channels || !isSquare || interlaced || !(colour === PALETTE ? [1, 2, 4, 8] : [8]).includes(depth))
    throw new Error('Not a PNG tile')

  const stride = 1 + Math.ceil((side * channels * depth) / 8)
  const rows = inflateSync(joined('IDAT'), { maxOutputLength: stride * side })
  if (rows.length < stride * side) throw new Error('The PNG is cut short')
  const pixels = new Uint8Array(4 * side * side)
  for (let row = 0; row < side; row++) {
    const start = row * stride + 1
    const filter = rows[start - 1]!
    if (filter > 4) throw new Error('Unknown PNG filter')
    for (let at = start; filter > 0 && at < start + stride - 1; at++) {
      const hasLeft = at - start >= channels
      const left = hasLeft ? rows[at - channels]! : 0
      const above = row > 0 ? rows[at - stride]! : 0
      const corner = hasLeft && row > 0 ? rows[at - stride - channels]! : 0
      rows[at]! +=
        filter === 1
          ? left
          : filter === 2
            ? above
            : filter === 3
              ? (left + above) >> 1
              : paeth(left, above, corner)
    }
    for (let column = 0; column < side; column++) {
      const bit = column * depth
      const entry = (rows[start + (bit >> 3)]! >> (8 - depth - (bit & 7))) & ((1 << depth) - 1)
      const from = colour === PALETTE ? 3 * entry : start + column * channels
      const to = 4 * (row * side + column)
      for (let channel = 0; channel < 3; channel++)
        pixels[to + channel] = (colour === PALETTE ? palette : rows).readUInt8(from + channel)
      pixels[to + 3] = colour === RGBA ? rows[from + 3]! : colour === PALETTE ? (alphas[entry] ?? 255) : 255
    }
  }
  return pixels
}
