import type { WebSocket } from 'ws'
import { z } from 'zod'
import type { Bridge } from '../../common/bridge/contract'
import { fromWire, toWire, type WireCall, type WireMessage } from '../../common/bridge/wire'
import { noticeOf } from '../../common/messages/UserError'
import { Outbox } from './Outbox'

const UNREADABLE_MESSAGE = 1007
const callSchema = z.object({ id: z.int(), name: z.string(), argument: z.unknown().optional() })

/** Carries the bridge over one window's socket until that closes. */
export function serveBridge(socket: WebSocket, bridge: Bridge): void {
  const outbox = new Outbox((message) => new Promise((sent) => socket.send(encode(message), () => sent())))
  const unsubscribe = bridge.subscribe((event) => outbox.post(event))
  socket.on('close', unsubscribe)
  socket.on('error', () => socket.terminate())
  socket.on('message', (bytes: Buffer) => {
    const call = decode(bytes)
    if (!call) return socket.close(UNREADABLE_MESSAGE)
    void bridge.invoke(call.name, call.argument).then((reply) => outbox.post({ id: call.id, reply }))
  })
}

function decode(bytes: Buffer): WireCall | null {
  try {
    const { id, name, argument } = callSchema.parse(fromWire(bytes))
    return { id, name, argument }
  } catch {
    return null
  }
}

/** A value that cannot be sent must not end the server, which may be logging packets. */
function encode(message: WireMessage): Uint8Array {
  try {
    return toWire(message)
  } catch (cause) {
    const error = noticeOf(cause)
    if ('id' in message) return toWire({ id: message.id, reply: { ok: false, error } })
    return toWire({ signal: 'toast', value: { level: 'error', text: error } })
  }
}
