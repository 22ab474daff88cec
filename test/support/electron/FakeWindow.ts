import { EventEmitter } from 'node:events'

/** Emits an event that a listener may cancel, and tells whether it went through. */
export function emitCancellable(emitter, name, fields = {}, ...rest) {
  let allowed = true
  emitter.emit(name, { ...fields, preventDefault: () => (allowed = false) }, ...rest)
  return allowed
}

class FakeContents extends EventEmitter {
  /** What has loaded in it, if anything has. */
  page = null
  url = ''
  loads = 0
  openHandler = null

  setWindowOpenHandler(handler) {
    this.openHandler = handler
  }

  reload() {
    this.loads++
  }

  send(channel, payload) {
    if (!this.page) throw new Error('Render frame was disposed before WebFrameMain could be accessed')
    const [page, copy] = [this.page, structuredClone(payload)]
    setImmediate(() => page.emit(channel, {}, copy))
  }

  crash() {
    this.page = null
    this.emit('render-process-gone', {}, { reason: 'crashed', exitCode: 1 })
  }
}

/** A BrowserWindow, with the order of closing events that Electron documents. */
export class FakeWindow extends EventEmitter {
  shown = false
  maximized = false
  minimized = false
  destroyed = false
  private readonly contents = new FakeContents()

  constructor(public options) {
    super()
    const { x = 0, y = 0, width, height } = options
    this.bounds = { x, y, width, height }
  }

  get webContents() {
    if (this.destroyed) throw new TypeError('Object has been destroyed')
    return this.contents
  }

  async loadURL(url) {
    this.webContents.url = url
    this.webContents.loads++
  }

  close() {
    if (emitCancellable(this, 'close')) this.destroy()
  }

  destroy() {
    this.destroyed = true
    this.contents.page = null
    this.contents.emit('destroyed')
    this.emit('closed')
  }

  show = () => (this.shown = true)
  maximize = () => (this.maximized = this.shown = true)
  restore = () => (this.minimized = false)
  focus = () => (this.focused = true)
  isVisible = () => this.shown
  isMaximized = () => this.maximized
  isMinimized = () => this.minimized
  isDestroyed = () => this.destroyed
  getNormalBounds = () => this.bounds
  setBackgroundColor = (colour) => (this.background = colour)
}
