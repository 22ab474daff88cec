import { airTimeMs } from '../../../../common/radio/RadioModel'
import { EmulatedRadio, type TunedFrame } from '../emulation'
import { EXTENSION, OP, READABLE_REGISTERS, readRegisters, REJECTION } from './registers'

export const [NORMAL, CONFIGURATION] = [0, 3] as const
export type Mode = typeof NORMAL | typeof CONFIGURATION

/** No real module says this. It stands for the user, who cannot reach an emulator's switches. */
export const switchedTo = (mode: Mode) => `(simulated switches: mode ${mode})`

/**
 * An E220-900T22S(JP) with firmware 1, and a hand on its switches: they go to configuration when its port is opened,
 * and back once the settings have been read back. It sends each write as one packet, and has no addressed sending.
 */
export class E220Emulator extends EmulatedRadio<TunedFrame> {
  readonly baudRate = 9600
  registers = [0, 0, 0x70, 0x01, 0, 0x03, 0, 0]
  private mode: Mode = CONFIGURATION
  private state: 'off' | 'written' | 'on' = 'off'

  override halt(): void {
    super.halt()
    this.state = 'off'
  }

  opened(): void {
    this.mode = CONFIGURATION
    this.boot()
  }

  input(bytes: string): void {
    if (this.state === 'off') return
    if (this.mode === NORMAL) return this.send(bytes)
    const [op, address = 0, count = 0, ...values] = Buffer.from(bytes, 'latin1')
    const isWrite = op === OP.writeFlash && values.length === count
    if (!(isWrite || op === OP.read) || address + count > EXTENSION.address)
      return this.output.emit(REJECTION)
    if (isWrite) this.registers.splice(address, count, ...values)
    const shown = isWrite ? values : Array.from({ length: count }, (_, at) => this.shown(address + at))
    this.output.emit(String.fromCharCode(OP.read, address, count, ...shown))
    if (isWrite) this.state = 'written'
    else if (this.state === 'written') this.flip(NORMAL)
  }

  frameOf(payload: string): TunedFrame {
    const { channel, ...signal } = readRegisters(this.registers)
    return { ...signal, tuning: [channel, signal.sf, signal.bandwidthKhz].join(), payload }
  }

  hear({ tuning, payload }: TunedFrame, rssi: number): boolean {
    if (this.state === 'off' || this.mode !== NORMAL || tuning !== this.frameOf('').tuning) return false
    this.output.emit(
      payload + (readRegisters(this.registers).appendsRssi ? String.fromCharCode(256 + rssi) : ''),
    )
    return true
  }

  protected booted(): void {
    this.state = 'on'
    if (this.mode === CONFIGURATION) this.flip(CONFIGURATION)
  }

  private shown(address: number): number {
    return address < READABLE_REGISTERS ? this.registers[address]! : 0
  }

  private flip(mode: Mode): void {
    this.mode = mode
    this.state = 'on'
    this.output.emit(switchedTo(mode))
  }

  private send(payload: string): void {
    const frame = this.frameOf(payload)
    // Carrier sense delays a packet, and says nothing of it.
    const onAirMs = airTimeMs({ preambleSymbols: 8, overheadBytes: 0 }, frame, payload.length)
    this.after(onAirMs, () => (this.air.isBusy() ? this.send(payload) : this.air.carry(frame)))
  }
}
