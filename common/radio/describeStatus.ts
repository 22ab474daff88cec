import { notice, type Notice } from '../messages/Notice'
import type { DeviceStatus } from './devices'

/** One sentence on a device: its problem if it has one, and otherwise its state. */
export function describeStatus({ state, port, detail, problem }: DeviceStatus): Notice {
  if (problem) return problem
  if (state === 'ready') return notice('device.ready', { port, detail: detail ?? '' })
  return notice(state === 'closed' ? 'device.closed' : 'device.connecting', { port })
}
