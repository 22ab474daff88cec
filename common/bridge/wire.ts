import { decode, encode, ExtensionCodec } from '@msgpack/msgpack'
import type { BridgeEvent, Reply } from './contract'

/** Where `kagemap serve` takes the WebSocket. */
export const SOCKET_PATH = '/bridge'

/** How often it sends an empty message. A page cannot see a WebSocket's own pings. */
export const HEARTBEAT_MS = 1000

/** The desktop app's IPC channels. Replies share one with topics, so that they keep their order. */
export const CHANNELS = {
  connect: 'kagemap:connect',
  call: 'kagemap:call',
  message: 'kagemap:message',
  received: 'kagemap:received',
}

interface WireCall {
  id: number
  name: string
  argument: unknown
  gesture?: number
}

export type WireMessage = BridgeEvent | { id: number; reply: Reply }

/** The position is the MessagePack extension type. Every platform that we run on is little-endian. */
const TYPED_ARRAYS = [
  Uint8Array,
  Uint8ClampedArray,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
]

const extensionCodec = new ExtensionCodec()
for (const [type, TypedArray] of TYPED_ARRAYS.entries()) {
  extensionCodec.register({
    type,
    encode: (value) =>
      value instanceof TypedArray ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
    // Copied, because the bytes lie unaligned inside the message.
    decode: (bytes) => new TypedArray(new Uint8Array(bytes).buffer),
  })
}

/**
 * Both hosts send these bytes, so a value arrives alike in each, even a view of shared memory.
 * An undefined field is left out, so that it arrives undefined and not null.
 */
export function toWire(message: WireCall | WireMessage): Uint8Array<ArrayBuffer> {
  return encode(message, { extensionCodec, ignoreUndefined: true })
}

export function fromWire(bytes: ArrayBuffer | Uint8Array): unknown {
  return decode(bytes, { extensionCodec })
}
