import { z } from 'zod'
import type { Bridge } from '../../common/bridge/contract'
import { fromWire, toWire, type WireMessage } from '../../common/bridge/wire'
import { noticeOf } from '../../common/messages/UserError'

const callSchema = z.object({
  id: z.int(),
  name: z.string(),
  argument: z.unknown().optional(),
  gesture: z.number().nullish(),
})

/** The workbench's end of the wire to one page, from its load until it is closed or reloaded. */
export class WireSession {
  private readonly outbox: Outbox
  private readonly unsubscribe: () => void
  private closed = false

  /** `send` resolves when the page can take the next message. */
  constructor(
    private readonly bridge: Bridge,
    send: (bytes: Uint8Array) => Promise<void>,
  ) {
    this.outbox = new Outbox((message) => (this.closed ? Promise.resolve() : send(encode(message))))
    this.unsubscribe = bridge.subscribe((event) => this.outbox.post(event))
  }

  /** Answers a call. False if the bytes are not one. */
  receive(bytes: Uint8Array): boolean {
    const call = decode(bytes)
    if (!call) return false
    void this.bridge
      .invoke(call.name, call.argument, call.gesture ?? undefined)
      .then((reply) => this.outbox.post({ id: call.id, reply }))
    return true
  }

  close(): void {
    this.closed = true
    this.unsubscribe()
  }
}

function decode(bytes: Uint8Array): z.infer<typeof callSchema> | null {
  try {
    return callSchema.parse(fromWire(bytes))
  } catch {
    return null
  }
}

/** A value that cannot be sent must not end the process, which may be logging packets. */
function encode(message: WireMessage): Uint8Array {
  try {
    return toWire(message)
  } catch (cause) {
    const error = noticeOf(cause)
    if ('id' in message) return toWire({ id: message.id, reply: { ok: false, error } })
    return toWire({ signal: 'toast', value: { level: 'error', text: error } })
  }
}

/** Sends one message at a time, in order. While a client lags, only the newest value of each topic waits. */
export class Outbox {
  private readonly waiting = new Map<string | symbol, WireMessage>()
  private sending = false

  constructor(private readonly send: (message: WireMessage) => Promise<void>) {}

  post(message: WireMessage): void {
    // A newer value takes the older one's place, so it still precedes the reply to the call that caused it.
    this.waiting.set('topic' in message ? message.topic : Symbol(), message)
    if (!this.sending) void this.drain()
  }

  private async drain(): Promise<void> {
    this.sending = true
    for (const [key, message] of this.waiting) {
      this.waiting.delete(key)
      await this.send(message)
    }
    this.sending = false
  }
}
