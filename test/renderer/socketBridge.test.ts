import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { fromWire, toWire } from '../../common/bridge/wire'
import { socketBridge } from '../../renderer/bridge/socketBridge'

/** A socket that never closes by itself, as when the Wi-Fi drops. */
function connect() {
  const sockets = []
  class SilentSocket extends EventTarget {
    static OPEN = 1
    static CONNECTING = 0
    readyState = 1
    sent = []
    constructor() {
      super()
      sockets.push(this)
    }
    send = (bytes) => this.sent.push(fromWire(bytes))
    close = () => (this.readyState = 2)
    deliver = (data) => this.dispatchEvent(new MessageEvent('message', { data }))
  }
  vi.stubGlobal('WebSocket', SilentSocket)
  const link = { sockets, status: null }
  link.bridge = socketBridge('ws://127.0.0.1/bridge', (status) => (link.status = status))
  return link
}

const HEARTBEAT = new ArrayBuffer(0)
beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers().unstubAllGlobals())

test('four silent seconds lose the link, and a dead socket is replaced', () => {
  const link = connect()
  for (let second = 0; second < 30; second++) {
    vi.advanceTimersByTime(1000)
    link.sockets[0].deliver(HEARTBEAT)
  }
  vi.advanceTimersByTime(3000)
  expect(link.status).toBe('connected')
  vi.advanceTimersByTime(1000)
  expect([link.status, link.sockets.length]).toEqual(['lost', 1])

  vi.advanceTimersByTime(12_000)
  link.sockets[0].deliver(HEARTBEAT)
  expect([link.status, link.sockets.length]).toEqual(['lost', 2])
  link.sockets[1].deliver(HEARTBEAT)
  expect(link.status).toBe('connected')
})

test('a reply that takes a minute to cross still arrives, and one that never comes fails its call', async () => {
  const { bridge, sockets } = connect()
  const slow = bridge.invoke('slow')
  vi.advanceTimersByTime(60_000)
  sockets[0].deliver(toWire({ id: sockets[0].sent[0].id, reply: { ok: true, result: 1 } }))
  expect(await slow).toEqual({ ok: true, result: 1 })

  const never = bridge.invoke('never')
  vi.advanceTimersByTime(121_000)
  expect(await never).toMatchObject({ error: { key: 'serve.linkLost' } })
  expect(sockets[1].sent).toEqual([])
})
