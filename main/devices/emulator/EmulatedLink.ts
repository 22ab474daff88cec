import type { EmulatedDevice } from '../radio/emulation'
import { Link } from '../serial/Link'

/** A cable to an emulator. Bytes take a moment each way, and are garbled at the wrong baud rate. */
export class EmulatedLink extends Link {
  private readonly stopListening: () => void
  private readonly underWay: (() => void)[] = []
  private heldInReset = false

  /** A null `baudRate` suits any device, as on a pty. */
  constructor(
    path: string,
    private readonly device: EmulatedDevice,
    private baudRate: number | null,
    private readonly rtsIsReset: boolean,
  ) {
    super(path)
    this.stopListening = device.output.add((bytes) =>
      this.pass(bytes, (arrived) => this.data.emit(Buffer.from(arrived, 'latin1'))),
    )
  }

  write(bytes: Buffer): void {
    this.pass(bytes.toString('latin1'), (arrived) => this.device.input(arrived))
  }

  override async setBaudRate(baudRate: number): Promise<boolean> {
    this.baudRate = baudRate
    return true
  }

  override async setRts(on: boolean): Promise<boolean> {
    if (!this.rtsIsReset || on === this.heldInReset) return true
    this.heldInReset = on
    if (on) this.device.halt()
    else this.device.boot()
    return true
  }

  protected async release(): Promise<void> {
    this.stopListening()
    await this.setRts(false)
  }

  private pass(bytes: string, deliver: (arrived: string) => void): void {
    const understood = this.baudRate === null || this.baudRate === this.device.baudRate
    if (this.underWay.push(() => deliver(understood ? bytes : '\xF8'.repeat(bytes.length))) > 1) return
    setImmediate(() => {
      for (const arrive of this.underWay.splice(0)) if (!this.endReason) arrive()
    })
  }
}
