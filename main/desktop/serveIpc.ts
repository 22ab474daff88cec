import { ipcMain, type IpcMainEvent, type WebContents } from 'electron'
import type { Bridge } from '../../common/bridge/contract'
import { CHANNELS } from '../../common/bridge/wire'
import { WireSession } from '../runtime/WireSession'
import { isOwnPage } from './confinePage'

/** Carries the bridge to the window's page. `onConnect` runs for each load of the page. */
export function serveIpc(contents: WebContents, bridge: Bridge, onConnect: () => void): void {
  let session: WireSession | undefined
  let onReceived = () => {}

  const isTrusted = ({ sender, senderFrame }: IpcMainEvent) =>
    sender === contents && senderFrame !== null && senderFrame.parent === null && isOwnPage(senderFrame.url)
  const listen = (channel: string, listener: (payload: unknown) => void) =>
    ipcMain.on(channel, (event, payload) => {
      if (isTrusted(event)) listener(payload)
    })
  const send = (bytes: Uint8Array) =>
    new Promise<void>((resolve) => {
      onReceived = resolve
      try {
        contents.send(CHANNELS.message, bytes)
      } catch {
        // The page is gone. The next one starts a session of its own.
        resolve()
      }
    })

  listen(CHANNELS.connect, () => {
    session?.close()
    session = new WireSession(bridge, send)
    onConnect()
  })
  listen(CHANNELS.received, () => onReceived())
  listen(CHANNELS.call, (bytes) => {
    if (bytes instanceof Uint8Array) session?.receive(bytes)
  })
  contents.on('render-process-gone', () => session?.close())
  contents.on('destroyed', () => session?.close())
}
