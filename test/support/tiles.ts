import { once } from 'node:events'
import { createServer } from 'node:http'
import { gzipSync } from 'node:zlib'
import { Resvg } from '@resvg/resvg-js'
import { onTestFinished } from 'vitest'

export function picture(content, width = 256, height = 256) {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${content}</svg>`
  return new Resvg(svg, { font: { loadSystemFonts: false } }).render().asPng()
}

export const plainPicture = (colour, width?, height?) =>
  picture(`<rect width="100%" height="100%" fill="${colour}"/>`, width, height)

/** A tile server on loopback. Change `answer` to change what it sends. */
export async function startTileServer(answer = {}) {
  const tiles = { answer: { status: 200, headers: {}, body: plainPicture('#2a6'), ...answer }, requests: [] }
  const server = createServer((request, response) => {
    tiles.requests.push({ url: request.url, ...request.headers })
    response.writeHead(tiles.answer.status, tiles.answer.headers).end(tiles.answer.body)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const stop = () => server.close().closeAllConnections()
  onTestFinished(stop)
  return Object.assign(tiles, { url: `http://127.0.0.1:${server.address().port}/{z}/{x}/{y}.png`, stop })
}

function varint(value) {
  return value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))]
}

/** A version 3 PMTiles file in which every tile of the world down to zoom 14 is `tile`. */
export function pmtilesOf(tile, { vector = false, metadata = {} } = {}) {
  const data = vector ? gzipSync(tile) : tile
  const tileCount = (4 ** 15 - 1) / 3
  const parts = [
    gzipSync(Buffer.from([1, 0, tileCount, data.length, 1].flatMap(varint))),
    gzipSync(JSON.stringify(metadata)),
    Buffer.alloc(0),
    data,
  ]
  const header = Buffer.alloc(127)
  header.write('PMTiles\x03')
  let offset = header.length
  parts.forEach(({ length }, index) => {
    header.writeBigUInt64LE(BigInt(offset), 8 + index * 16)
    header.writeBigUInt64LE(BigInt(length), 16 + index * 16)
    offset += length
  })
  const [gzip, none] = [2, 1]
  header.set([1, gzip, vector ? gzip : none, vector ? 1 : 2, 0, 14], 96)
  ;[-180, -85, 180, 85].forEach((degrees, index) => header.writeInt32LE(degrees * 1e7, 102 + index * 4))
  return Buffer.concat([header, ...parts])
}

/** A vector tile with one layer, which one square fills. */
export function squareVectorTile(layer) {
  const field = (number, bytes) => [number * 8 + 2, ...varint(bytes.length), ...bytes]
  const ring = [9, 0, 0, 26, 8192, 0, 0, 8192, 8191, 0, 15].flatMap(varint)
  const polygon = [3 * 8, 3, ...field(4, ring)]
  return Buffer.from(field(3, [15 * 8, 2, ...field(1, Buffer.from(layer)), ...field(2, polygon)]))
}
