import type { LatLon } from '../../../common/geo/LatLon'
import type { RadioProfile } from '../../../common/radio/RadioProfile'
import { Listeners } from '../../runtime/Listeners'

/** What an emulated node gives as its version. */
export const SIMULATED_FIRMWARE = 'simulated'
export const BOOT_MS = 300

/** A packet on the air. */
export type Burst = Pick<RadioProfile, 'sf' | 'bandwidthKhz' | 'powerDbm'> & { payload: string }

/** The radio paths between the simulated campus's stations and the walker. */
export interface Air {
  /** Simulated seconds in each real one. */
  readonly speed: number
  /** The first is the campus's own station. Only a mesh uses the others. */
  readonly stations: { name: string; place: LatLon }[]
  /** Asked once before each send. */
  isBusy(): boolean
  /** Takes a packet over the path of a station, as the packet ends. `deliver` tells whether a receiver took it. */
  cross(burst: Burst, deliver: (rssi: number, snr: number) => boolean, station?: number): boolean
  /** The payload of the next beacon of a built-in transmitter. Each station has a run of its own. */
  nextBeacon(station?: number): string
}

/** The serial side of an emulator. Each character is one byte. */
export interface EmulatedDevice {
  readonly baudRate: number
  readonly output: Listeners<string>
  input(bytes: string): void
  /** Holds it in reset or without power, until `boot`. */
  halt(): void
  boot(): void
  /** A program has opened its port. */
  opened?(): void
}

/** The two radios of one make on the simulated campus. */
export interface EmulatedPair {
  readonly transmitter: EmulatedDevice
  readonly receiver: EmulatedDevice
  /** What the built-in stations send in one second, while the walker's GNSS says `fix`. */
  sendBuiltIn(fix: LatLon): void
}

/** Where one emulated radio's packets go. `carry` tells whether a receiver took it. */
export interface Antenna<Frame> extends Pick<Air, 'isBusy'> {
  carry(frame: Frame): boolean
}

/** A radio at byte level, which does one thing at a time. `speed` shortens booting and sending. */
export abstract class EmulatedRadio<Frame> implements EmulatedDevice {
  readonly output = new Listeners<string>()
  abstract readonly baudRate: number
  private timer: NodeJS.Timeout | undefined

  constructor(
    protected readonly air: Antenna<Frame>,
    private readonly speed = 1,
  ) {}

  abstract input(bytes: string): void

  halt(): void {
    clearTimeout(this.timer)
  }

  boot(): void {
    this.halt()
    this.after(BOOT_MS, () => this.booted())
  }

  protected abstract booted(): void

  /** Replaces whatever was to come next. */
  protected after(ms: number, action: () => void): void {
    clearTimeout(this.timer)
    this.timer = setTimeout(action, ms / this.speed)
  }
}

interface EmulatedModule<Frame> extends EmulatedDevice {
  /** A broadcast by a module that is set as this one is. */
  frameOf(payload: string): Frame
  /** Prints a packet if it is meant for this module, and tells whether it was. */
  hear(frame: Frame, rssi: number, snr: number): boolean
}

/** Two modules of one make. The built-in station uses whatever settings the receiver has. */
export function modulePair<Frame extends Burst>(
  air: Air,
  make: (antenna: Antenna<Frame>, speed: number) => EmulatedModule<Frame>,
): EmulatedPair {
  const isBusy = () => air.isBusy()
  const carry = (frame: Frame) => air.cross(frame, (rssi, snr) => receiver.hear(frame, rssi, snr))
  const receiver = make({ isBusy, carry: (frame) => air.cross(frame, () => false) }, air.speed)
  return {
    transmitter: make({ isBusy, carry }, air.speed),
    receiver,
    sendBuiltIn: () => void carry(receiver.frameOf(air.nextBeacon())),
  }
}

/** Only a module with the same `tuning` hears it. */
export type TunedFrame = Burst & { tuning: string; source?: number }

/** A module that takes AT commands, a line each. */
export abstract class AtEmulator extends EmulatedRadio<TunedFrame> {
  protected state: 'off' | 'idle' | 'receiving' | 'sending' = 'off'
  private pending = ''

  override halt(): void {
    super.halt()
    this.state = 'off'
    this.pending = ''
  }

  input(bytes: string): void {
    if (this.state === 'off') return
    const lines = (this.pending + bytes).split('\r\n')
    this.pending = lines.pop()!
    for (const line of lines) this.obey(line)
  }

  hear(frame: TunedFrame, rssi: number, snr: number): boolean {
    if (this.state !== 'receiving' || frame.tuning !== this.frameOf('').tuning) return false
    this.print(frame, rssi, Math.round(snr))
    return true
  }

  abstract frameOf(payload: string): TunedFrame
  protected abstract obey(line: string): void
  protected abstract print(frame: TunedFrame, rssi: number, snr: number): void

  protected say(...lines: string[]): void {
    this.output.emit(lines.map((line) => `${line}\r\n`).join(''))
  }
}
