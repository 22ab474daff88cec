import { crc32, deflateSync } from 'node:zlib'

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex')
const [RGB, INDEXED, RGBA] = [2, 3, 6]
const [SUBTRACT_LEFT, SUBTRACT_ABOVE] = [1, 2]
/** zlib's default takes five times as long on a map, for a file a quarter smaller. */
const COMPRESSION = 1

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.alloc(data.length + 12)
  bytes.writeUInt32BE(data.length)
  bytes.write(type, 4, 'latin1')
  bytes.set(data, 8)
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), data.length + 8)
  return bytes
}

function pngOf(
  rows: Uint8Array,
  width: number,
  height: number,
  colourType: number,
  ...palette: Buffer[]
): Buffer {
  const header = Buffer.alloc(13)
  header.writeUInt32BE(width)
  header.writeUInt32BE(height, 4)
  header.set([8, colourType], 8)
  const data = deflateSync(rows, { level: COMPRESSION, chunkSize: 1 << 20 })
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', header),
    ...palette,
    chunk('IDAT', data),
    chunk('IEND', Buffer.alloc(0)),
  ])
}

/** RGBA bytes, row by row from the top, as a PNG file. */
export function encodePng(pixels: ArrayLike<number>, width: number): Buffer {
  const bytes = pixels instanceof Uint8Array && pixels.byteOffset % 4 === 0 ? pixels : new Uint8Array(pixels)
  return withPalette(wordsOf(bytes), width) ?? inFullColour(bytes, width)
}

const wordsOf = ({ buffer, byteOffset, length }: Uint8Array) => new Int32Array(buffer, byteOffset, length / 4)

/** A map has the colours of one ramp, so a byte a pixel will usually do. Null where it will not. */
function withPalette(words: Int32Array, width: number): Buffer | null {
  const height = words.length / width
  const rows = new Uint8Array(height * (width + 1))
  const indices = new Map<number, number>()
  for (let pixel = 0, index = 0; pixel < words.length; pixel++) {
    if (pixel === 0 || words[pixel] !== words[pixel - 1]) {
      index = indices.get(words[pixel]!) ?? indices.size
      if (index > 255) return null
      if (index === indices.size) indices.set(words[pixel]!, index)
    }
    rows[pixel + 1 + Math.floor(pixel / width)] = index
  }
  const colours = new Uint8Array(Int32Array.from(indices.keys()).buffer)
  const [rgb, alpha] = [colours.filter((_, at) => at % 4 < 3), colours.filter((_, at) => at % 4 === 3)]
  return pngOf(rows, width, height, INDEXED, chunk('PLTE', rgb), chunk('tRNS', alpha))
}

function inFullColour(pixels: Uint8Array, width: number): Buffer {
  const stride = 4 * width
  const height = pixels.length / stride
  const rows = new Uint8Array(height * (stride + 1))
  for (let row = 0, from = 0, to = 0; row < height; row++) {
    rows[to++] = SUBTRACT_LEFT
    for (let at = 0; at < stride; at++, from++) rows[to++] = pixels[from]! - (at < 4 ? 0 : pixels[from - 4]!)
  }
  return pngOf(rows, width, height, RGBA)
}

/** Fresh memory for each page costs more than filling it. */
let spare = new Uint8Array()

/** Premultiplied RGBA bytes, laid on white paper, as a PNG file with no alpha. */
export function encodePngOnWhite(pixels: Uint8Array, width: number): Buffer {
  const words = wordsOf(pixels)
  const height = words.length / width
  const stride = 3 * width + 1
  if (spare.length < height * stride) spare = new Uint8Array(Math.ceil(1.2 * height * stride))
  const rows = spare.subarray(0, height * stride).fill(0)
  const onWhite = (pixel: number, channel: number) =>
    pixels[4 * pixel + channel]! + 255 - pixels[4 * pixel + 3]!
  for (let column = 0; column < 3 * width; column++)
    rows[1 + column] = onWhite(Math.floor(column / 3), column % 3)
  for (let row = 1; row < height; row++) subtractAbove(rows.subarray(row * stride), words, row * width, width)
  return pngOf(rows, width, height, RGB)
}

function subtractAbove(row: Uint8Array, words: Int32Array, first: number, width: number): void {
  row[0] = SUBTRACT_ABOVE
  for (let column = 0; column < width; column++) {
    const own = words[first + column]!
    const above = words[first + column - width]!
    if (own === above) continue
    const paper = (above >>> 24) - (own >>> 24)
    row[3 * column + 1] = own - above + paper
    row[3 * column + 2] = (own >> 8) - (above >> 8) + paper
    row[3 * column + 3] = (own >> 16) - (above >> 16) + paper
  }
}

/** Records a PNG's resolution, so that Word and LaTeX place it at its intended width. */
export function withDpi(png: Uint8Array, dpi: number): Buffer {
  const resolution = Buffer.alloc(9, 1)
  for (const at of [0, 4]) resolution.writeUInt32BE(Math.round(dpi / 0.0254), at)
  const afterHeader = SIGNATURE.length + 25
  return Buffer.concat([png.subarray(0, afterHeader), chunk('pHYs', resolution), png.subarray(afterHeader)])
}
