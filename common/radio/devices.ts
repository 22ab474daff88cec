import { notice, type Notice } from '../messages/Notice'

export interface PortInfo {
  path: string
  manufacturer?: string
  serialNumber?: string
  vendorId?: string
  productId?: string
}

/** Emulators inside Kagemap, which open like any port on every system. */
export const SIMULATED_PORTS = {
  transmitter: 'simulated:transmitter',
  receiver: 'simulated:receiver',
  gnss: 'simulated:gnss',
} as const
export type SimulatedDevice = keyof typeof SIMULATED_PORTS

export function isSimulatedPort(path: string): boolean {
  return Object.values<string>(SIMULATED_PORTS).includes(path)
}

/** `gpsd`, `gpsd://HOST` or `gpsd://HOST:PORT` stands where a GNSS receiver's port would. */
export function isGpsdAddress(path: string): boolean {
  return /^gpsd($|:)/i.test(path)
}

/** `tcp://HOST[:PORT]` stands where the port of a device on the network would. */
export function isTcpAddress(path: string): boolean {
  return /^tcp:/i.test(path)
}

/** Windows takes `com3` and `\\.\COM3` for `COM3`, and host names have no case. */
export function isSamePort(a: string, b: string): boolean {
  const plain = (path: string) => (path.startsWith('/') ? path : path.replace(/^\\\\\.\\/, '').toLowerCase())
  return plain(a) === plain(b)
}

export interface DeviceStatus {
  /** `waiting`: the user must do what `problem` says. `lost`: the device is being looked for. */
  state: 'connecting' | 'waiting' | 'ready' | 'lost' | 'closed'
  /** Where the device is now, which may not be where it was first. */
  port: string
  /** What the device turned out to be, such as its firmware or baud rate. */
  detail: string | null
  problem: Notice | null
  /** While `waiting`: the device cannot show that the user has done it, so the user must say so. */
  needsAnswer?: boolean
}

/** A line to or from a device, without its ending. Each character is one byte (Latin-1). */
export interface RawLine {
  direction: 'in' | 'out'
  text: string
}

/** A raw line's text with every byte outside printable ASCII written as `\xNN`. */
export function showBytes(text: string): string {
  return text.replace(
    /[^ -~]/g,
    (byte) => `\\x${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  )
}

/** What tells a port's device from others, such as `FTDI 0403:6001 A50285BI`. It may be empty. */
export function describePort({ manufacturer, vendorId, productId = '', serialNumber }: PortInfo): string {
  const parts = [manufacturer, vendorId && `${vendorId}:${productId}`, serialNumber]
  return parts
    .filter(Boolean)
    .join(' ')
    .replace(/\p{Cc}/gu, '')
}

/** One sentence on a device: its problem if it has one, and otherwise its state. */
export function describeStatus({ state, port, detail, problem }: DeviceStatus): Notice {
  if (problem) return problem
  if (state === 'ready') return notice('device.ready', { port, detail: detail ?? '' })
  return notice(state === 'closed' ? 'device.closed' : 'device.connecting', { port })
}

export const DOCTOR_PARTS = ['install', 'ports', 'radio', 'gnss'] as const
export const DOCTOR_VERDICTS = ['ok', 'warning', 'failed'] as const

/** One result of `kagemap doctor`. Unless it is `ok`, its message says what to do. */
export interface DoctorFinding {
  part: (typeof DOCTOR_PARTS)[number]
  verdict: (typeof DOCTOR_VERDICTS)[number]
  message: Notice
}
