import { contextBridge, ipcRenderer } from 'electron'
import type { Bridge } from '../common/bridge/contract'
import { CHANNELS } from '../common/bridge/wire'
import { WireClient } from '../common/bridge/WireClient'

let client: WireClient | undefined

function connect(): WireClient {
  const connected = new WireClient((bytes) => ipcRenderer.send(CHANNELS.call, bytes))
  ipcRenderer.on(CHANNELS.message, (_event, bytes: Uint8Array) => {
    ipcRenderer.send(CHANNELS.received)
    connected.receive(bytes)
  })
  ipcRenderer.send(CHANNELS.connect)
  return connected
}

// Only these two functions reach the page: neither ipcRenderer nor its events do.
contextBridge.exposeInMainWorld('kagemap', {
  invoke: (...call) => (client ??= connect()).invoke(...call),
  subscribe: (listener) => (client ??= connect()).subscribe(listener),
} satisfies Bridge)
