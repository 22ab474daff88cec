import { once } from 'node:events'
import { createServer, type AddressInfo } from 'node:net'
import { onTestFinished } from 'vitest'
import { exactPosition, MeshtasticEmulator } from '../../main/devices/radio/meshtastic/MeshtasticEmulator'
import { POSITION } from '../../main/devices/radio/meshtastic/meshMessages'
import { encode } from '../../main/devices/radio/meshtastic/protobuf'

export const bytesOf = (hex) => Buffer.from(hex.replace(/\s/g, ''), 'hex').toString('latin1')

/** Encoded by Meshtastic's own package, or printed in its tests. */
export const LITERAL = {
  wantConfig: bytesOf('94 c3 00 04 18 ac 9e 04'),
  configComplete: bytesOf('94 c3 00 04 38 ac 9e 04'),
  heartbeat: bytesOf('94 c3 00 02 3a 00'),
  disconnect: bytesOf('94 c3 00 02 20 01'),
  beacon: bytesOf(
    '94 c3 00 20 0a 1e 15 ff ff ff ff 18 01 22 10 08 80 02 12 0b 4b 51 58 5a 41 30 30 30 30 34 32 35 04 03 02 01',
  ),
  position:
    bytesOf(`94 c3 00 41 12 3f 0d cc 67 af 28 15 ff ff ff ff 22 13 08 03 12 0d 0d f0 9a b5 14 15 a8 ec 5f 51 b8 01 20 48 00
    35 04 03 02 01 45 00 00 e8 c0 48 03 60 90 ff ff ff ff ff ff ff ff 01 78 03 98 01 cc 01 a8 01 01`),
  nodeInfo:
    bytesOf(`94 c3 00 34 22 32 08 cc cf bd c5 02 12 28 0a 09 21 32 38 61 66 36 37 63 63 12 0c 55 6e 6b 6e 6f 77 6e 20 36 37 63 63
    1a 03 3f 43 43 22 06 24 6f 28 af 67 cc 30 0a 1a 00`),
  oldNodeInfo: bytesOf(
    '94 c3 00 19 22 17 08 dc 8a 8a ae 02 12 08 22 06 00 00 00 00 00 00 1a 00 3d 00 00 b8 40',
  ),
}

/** A booted node that knows of `known`, what the host has written to it, and what it has put on the air. */
export function emulatedNode(known = []) {
  const [sent, written] = [[], []]
  const air = { busy: false, isBusy: () => air.busy, carry: (packet) => sent.push(packet) }
  const node = new MeshtasticEmulator({ number: 0xbeef, name: 'Own' }, known, air, 100)
  const input = node.input.bind(node)
  node.input = (bytes) => {
    written.push(bytes)
    input(bytes)
  }
  node.boot()
  onTestFinished(() => node.halt())
  return { node, air, sent, written }
}

export async function nodeOnLoopback(known = []) {
  const emulated = emulatedNode(known)
  const sockets = []
  const server = createServer((socket) => {
    sockets.push(socket.setNoDelay())
    socket.on('data', (bytes) => emulated.node.input(bytes.toString('latin1')))
    socket.on('error', () => {})
    socket.on(
      'close',
      emulated.node.output.add((bytes) => socket.write(bytes, 'latin1')),
    )
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const hangUp = () => sockets.splice(0).forEach((socket) => socket.destroy())
  onTestFinished(() => {
    hangUp()
    server.close()
  })
  return { ...emulated, hangUp, address: `tcp://127.0.0.1:${(server.address() as AddressInfo).port}` }
}

/** A packet heard directly at −90 dBm. */
export function heard(from, change = {}) {
  return {
    from,
    decoded: { port: 67, bitfield: 0 },
    hopStart: 3,
    hopLimit: 3,
    rxRssi: -90,
    rxSnr: 2.5,
    transport: 1,
    ...change,
  }
}

export function positionFrom(from, place, change = {}) {
  return heard(from, {
    decoded: { port: 3, payload: encode(POSITION, { ...exactPosition(place), ...change }), bitfield: 0 },
  })
}
