import { crc32, deflateSync } from 'node:zlib'

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex')
const RGBA = 6
const SUBTRACT_LEFT = 1

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.alloc(data.length + 12)
  bytes.writeUInt32BE(data.length)
  bytes.write(type, 4, 'latin1')
  bytes.set(data, 8)
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), data.length + 8)
  return bytes
}

/** RGBA bytes, row by row from the top, as a PNG file. */
export function encodePng(pixels: ArrayLike<number>, width: number): Buffer {
  const stride = 4 * width
  const height = pixels.length / stride
  const header = Buffer.alloc(13)
  header.writeUInt32BE(width)
  header.writeUInt32BE(height, 4)
  header.set([8, RGBA], 8)
  const rows = new Uint8Array(height * (stride + 1))
  for (let row = 0, from = 0, to = 0; row < height; row++) {
    rows[to++] = SUBTRACT_LEFT
    for (let at = 0; at < stride; at++, from++) rows[to++] = pixels[from]! - (at < 4 ? 0 : pixels[from - 4]!)
  }
  const chunks = [chunk('IHDR', header), chunk('IDAT', deflateSync(rows)), chunk('IEND', Buffer.alloc(0))]
  return Buffer.concat([SIGNATURE, ...chunks])
}

/** Records a PNG's resolution, so that Word and LaTeX place it at its intended width. */
export function withDpi(png: Uint8Array, dpi: number): Buffer {
  const resolution = Buffer.alloc(9, 1)
  for (const at of [0, 4]) resolution.writeUInt32BE(Math.round(dpi / 0.0254), at)
  const afterHeader = SIGNATURE.length + 25
  return Buffer.concat([png.subarray(0, afterHeader), chunk('pHYs', resolution), png.subarray(afterHeader)])
}
