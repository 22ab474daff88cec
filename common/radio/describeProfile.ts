import { notice, type Notice } from '../messages/Notice'
import type { RadioProfile } from './RadioProfile'

export function describeProfile({ frequencyMhz, sf, bandwidthKhz, powerDbm }: RadioProfile): Notice {
  return notice('profile.summary', { frequencyMhz, sf, bandwidthKhz, powerDbm })
}
