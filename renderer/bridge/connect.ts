import type { Bridge } from '../../common/bridge/contract'
import { SOCKET_PATH } from '../../common/bridge/wire'
import { socketBridge, type LinkStatus } from './socketBridge'

declare global {
  interface Window {
    /** Set by the desktop app's preload script. */
    kagemap?: Bridge
  }
}

/** The link to the workbench, whichever host shows this window. */
export function connect(onStatus: (status: LinkStatus) => void): Bridge {
  if (window.kagemap) {
    queueMicrotask(() => onStatus('connected'))
    return window.kagemap
  }
  // The token stays in the page's address, which is what lets a reload reconnect.
  const scheme = location.protocol === 'https:' ? 'wss' : 'ws'
  return socketBridge(`${scheme}://${location.host}${SOCKET_PATH}${location.search}`, onStatus)
}
