import type { Bridge, Reply } from '../../common/bridge/contract'
import { HEARTBEAT_MS } from '../../common/bridge/wire'
import { WireClient } from '../../common/bridge/WireClient'
import { notice } from '../../common/messages/Notice'

export type LinkStatus = 'connected' | 'lost'

const RETRY_MS = 1000
const LOST: Reply = { ok: false, error: notice('serve.linkLost') }
/**
 * Missed heartbeats. The page says `lost` early but keeps the socket, since the server may only be busy or a
 * large message may be on its way. It tries a new socket later, and last of all while a call awaits its reply.
 */
const MISSED = { lost: 4, reopen: 15, reopenDuringCall: 120 }

/** The bridge over a WebSocket that notices silence and reconnects by itself. A call is never sent twice. */
export function socketBridge(url: string, onStatus: (status: LinkStatus) => void): Bridge {
  const unsent: Uint8Array<ArrayBuffer>[] = []
  const client = new WireClient((bytes) => {
    if (socket.readyState === WebSocket.OPEN) socket.send(bytes)
    else if (socket.readyState === WebSocket.CONNECTING) unsent.push(bytes)
    else client.abandonCalls(LOST)
  })

  function open(): WebSocket {
    const opened = new WebSocket(url)
    const ended = new AbortController()
    const { signal } = ended
    // Counted, not timed, so that a page that was itself frozen does not blame the server.
    let missed = 0
    const watchdog = setInterval(() => {
      if (++missed === MISSED.lost) onStatus('lost')
      const awaitsReply = client.isWaiting && opened.readyState === WebSocket.OPEN
      if (missed >= (awaitsReply ? MISSED.reopenDuringCall : MISSED.reopen)) end()
    }, HEARTBEAT_MS)

    function end(): void {
      clearInterval(watchdog)
      ended.abort()
      opened.close()
      unsent.length = 0
      client.abandonCalls(LOST)
      onStatus('lost')
      setTimeout(() => (socket = open()), RETRY_MS)
    }

    function receive({ data }: MessageEvent<ArrayBuffer>): void {
      missed = 0
      onStatus('connected')
      client.receive(data)
    }

    opened.binaryType = 'arraybuffer'
    opened.addEventListener('open', () => unsent.splice(0).forEach((bytes) => opened.send(bytes)), { signal })
    opened.addEventListener('message', receive, { signal })
    opened.addEventListener('close', end, { signal })
    return opened
  }

  let socket = open()
  return client
}
