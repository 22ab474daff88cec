import type { Bridge, BridgeEvent, Reply } from '../../common/bridge/contract'
import { fromWire, toWire, type WireMessage } from '../../common/bridge/wire'
import { notice } from '../../common/messages/Notice'

export type LinkStatus = 'connected' | 'lost'

const RETRY_MS = 1000
const LOST: Reply = { ok: false, error: notice('serve.linkLost') }

/** The bridge over a WebSocket that reconnects by itself. A call is never sent twice. */
export class SocketBridge implements Bridge {
  private readonly listeners = new Set<(event: BridgeEvent) => void>()
  private readonly latest = new Map<string, BridgeEvent>()
  private readonly waiting = new Map<number, (reply: Reply) => void>()
  private readonly unsent: Uint8Array<ArrayBuffer>[] = []
  private socket: WebSocket
  private nextId = 1

  constructor(
    private readonly url: string,
    private readonly onStatus: (status: LinkStatus) => void,
  ) {
    this.socket = this.open()
  }

  invoke(name: string, argument: unknown): Promise<Reply> {
    if (this.socket.readyState > WebSocket.OPEN) return Promise.resolve(LOST)
    return new Promise((resolve) => {
      const id = this.nextId++
      const bytes = toWire({ id, name, argument })
      this.waiting.set(id, resolve)
      if (this.socket.readyState === WebSocket.OPEN) this.socket.send(bytes)
      else this.unsent.push(bytes)
    })
  }

  subscribe(listener: (event: BridgeEvent) => void): () => void {
    for (const event of this.latest.values()) listener(event)
    this.listeners.add(listener)
    return () => void this.listeners.delete(listener)
  }

  private open(): WebSocket {
    const socket = new WebSocket(this.url)
    socket.binaryType = 'arraybuffer'
    socket.addEventListener('open', () => {
      for (const bytes of this.unsent.splice(0)) socket.send(bytes)
      this.onStatus('connected')
    })
    socket.addEventListener('message', ({ data }) => this.receive(fromWire(data) as WireMessage))
    socket.addEventListener('close', () => {
      this.unsent.length = 0
      for (const resolve of this.waiting.values()) resolve(LOST)
      this.waiting.clear()
      this.onStatus('lost')
      setTimeout(() => (this.socket = this.open()), RETRY_MS)
    })
    return socket
  }

  private receive(message: WireMessage): void {
    if ('reply' in message) {
      this.waiting.get(message.id)?.(message.reply)
      this.waiting.delete(message.id)
      return
    }
    if ('topic' in message) this.latest.set(message.topic, message)
    for (const listener of this.listeners) listener(message)
  }
}
