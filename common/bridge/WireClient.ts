import type { Bridge, BridgeEvent, Reply } from './contract'
import { fromWire, toWire, type WireMessage } from './wire'

/** The page's end of the wire, whether IPC or a WebSocket carries it. */
export class WireClient implements Bridge {
  private readonly listeners = new Set<(event: BridgeEvent) => void>()
  private readonly latest = new Map<string, BridgeEvent>()
  private readonly unheardSignals: BridgeEvent[] = []
  private readonly waiting = new Map<number, (reply: Reply) => void>()
  /** Random, so that a reply meant for the page before a reload matches no call of this one. */
  private nextId = Math.floor(Math.random() * 2 ** 30)

  constructor(private readonly send: (bytes: Uint8Array<ArrayBuffer>) => void) {}

  get isWaiting(): boolean {
    return this.waiting.size > 0
  }

  invoke(name: string, argument: unknown, gesture?: number): Promise<Reply> {
    return new Promise((resolve) => {
      const id = this.nextId++
      this.waiting.set(id, resolve)
      this.send(toWire({ id, name, argument, gesture }))
    })
  }

  subscribe(listener: (event: BridgeEvent) => void): () => void {
    for (const event of [...this.latest.values(), ...this.unheardSignals.splice(0)]) listener(event)
    this.listeners.add(listener)
    return () => void this.listeners.delete(listener)
  }

  /** An empty message is a heartbeat. */
  receive(bytes: ArrayBuffer | Uint8Array): void {
    if (bytes.byteLength === 0) return
    const message = fromWire(bytes) as WireMessage
    if ('reply' in message) {
      this.waiting.get(message.id)?.(message.reply)
      this.waiting.delete(message.id)
      return
    }
    if ('topic' in message) this.latest.set(message.topic, message)
    else if (this.listeners.size === 0) this.unheardSignals.push(message)
    for (const listener of this.listeners) listener(message)
  }

  /** Gives every unanswered call this reply. */
  abandonCalls(reply: Reply): void {
    for (const resolve of this.waiting.values()) resolve(reply)
    this.waiting.clear()
  }
}
