import type { Listeners } from '../../runtime/Listeners'

/** The serial side of an emulator. Each character is one byte. */
export interface EmulatedDevice {
  readonly baudRate: number
  readonly output: Listeners<string>
  input(bytes: string): void
  /** Holds it in reset or without power, until `boot`. */
  halt(): void
  boot(): void
}
