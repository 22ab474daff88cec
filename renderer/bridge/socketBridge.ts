import type { Bridge, Reply } from '../../common/bridge/contract'
import { WireClient } from '../../common/bridge/WireClient'
import { notice } from '../../common/messages/Notice'

export type LinkStatus = 'connected' | 'lost'

const RETRY_MS = 1000
const LOST: Reply = { ok: false, error: notice('serve.linkLost') }

/** The bridge over a WebSocket that reconnects by itself. A call is never sent twice. */
export function socketBridge(url: string, onStatus: (status: LinkStatus) => void): Bridge {
  const unsent: Uint8Array<ArrayBuffer>[] = []
  const client = new WireClient((bytes) => {
    if (socket.readyState === WebSocket.OPEN) socket.send(bytes)
    else if (socket.readyState === WebSocket.CONNECTING) unsent.push(bytes)
    else client.abandonCalls(LOST)
  })

  function open(): WebSocket {
    const opened = new WebSocket(url)
    opened.binaryType = 'arraybuffer'
    opened.addEventListener('open', () => {
      for (const bytes of unsent.splice(0)) opened.send(bytes)
      onStatus('connected')
    })
    opened.addEventListener('message', ({ data }) => client.receive(data))
    opened.addEventListener('close', () => {
      unsent.length = 0
      client.abandonCalls(LOST)
      onStatus('lost')
      setTimeout(() => (socket = open()), RETRY_MS)
    })
    return opened
  }

  let socket = open()
  return client
}
