import type { Notice } from '../../../common/messages/Notice'
import type { PortInfo } from '../../../common/radio/devices'
import { Listeners } from '../../runtime/Listeners'

/** An open byte stream to a device. It ends once, and is never reopened. */
export abstract class Link {
  readonly data = new Listeners<Buffer>()
  /** Fires as the link ends, before its port is released. */
  readonly ending = new Listeners<Notice>()
  /** Resolves, with the reason, once the port is free for another to open. */
  readonly ended: Promise<Notice>
  /** Null while the link is open. */
  endReason: Notice | null = null

  constructor(readonly path: string) {
    this.ended = new Promise((resolve) => {
      this.ending.add((reason) => resolve(this.release().then(() => reason)))
    })
  }

  end(reason: Notice): void {
    if (this.endReason) return
    this.endReason = reason
    this.ending.emit(reason)
  }

  /** A failure to write ends the link. */
  abstract write(bytes: Buffer): void

  /** Resolves false if the port cannot run at that rate. */
  async setBaudRate(_baudRate: number): Promise<boolean> {
    return false
  }

  /** Sets RTS, with DTR off. Resolves false where the port has no such lines. */
  async setRts(_on: boolean): Promise<boolean> {
    return false
  }

  /** Must not reject. */
  protected abstract release(): Promise<void>
}

export interface LinkOptions {
  baudRate: number
  /** Keep DTR and RTS off, for boards that wire them to reset. Others may need DTR before they speak. */
  controlLinesOff: boolean
}

/** Where links come from. */
export interface Ports {
  list(): Promise<PortInfo[]>
  open(path: string, options: LinkOptions): Promise<Link>
}
