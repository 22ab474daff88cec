import { hexId, type RadioProfile, type RadioRole } from '../../../../common/radio/RadioProfile'
import { BANDWIDTHS_KHZ, BROADCAST, es920lrChannels } from './module'

export interface Setting {
  command: string
  value: string
  /** Its row in the `show` listing, and what that row must read. */
  label: string
  shown: string
  /** Some models and older firmware have neither the row nor the command. */
  optional?: true
}

const [ON, OFF] = [1, 2]

function setting(command: string, value: string | number, label: string, shown = String(value)): Setting {
  return { command, value: String(value), label, shown }
}

/** Everything that decides what a module sends and prints, in the order in which it must be set. */
export function settingsFor(profile: RadioProfile, role: RadioRole): Setting[] {
  const { bandwidthKhz, powerDbm } = profile
  const ownId = role === 'transmitter' ? profile.transmitterId : profile.receiverId
  const ack = profile.ack && role === 'transmitter'
  const bandwidthCode = Object.keys(BANDWIDTHS_KHZ).find(
    (code) => BANDWIDTHS_KHZ[Number(code)] === bandwidthKhz,
  )
  return [
    ownId === 0 ? setting('node', 1, 'Node', 'Coordinator') : setting('node', 2, 'Node', 'EndDevice'),
    // Before the channel, which a change of bandwidth can reset.
    setting('bw', bandwidthCode!, 'Band Width', `${bandwidthKhz}kHz`),
    setting('sf', profile.sf, 'Spreading Factor'),
    setting('channel', es920lrChannels(bandwidthKhz).indexOf(profile.frequencyMhz) + 1, 'Channel'),
    setting('panid', hexId(profile.panId), 'PAN ID'),
    setting('ownid', hexId(ownId), 'Own Node ID'),
    setting('dstid', hexId(ack ? profile.receiverId : BROADCAST), 'Destination ID'),
    setting('ack', ack ? ON : OFF, 'Acknowledge', ack ? 'ON' : 'OFF'),
    // A retry would hide a loss and duplicate a packet.
    setting('retry', 0, 'Retry count'),
    setting('transmode', 1, 'Transfer Mode', 'Payload'),
    // On a transmitter too: without these, a received "OK" looks like a reply.
    setting('rcvid', ON, 'Receive Node ID information', 'ON'),
    setting('rssi', ON, 'RSSI information', 'ON'),
    setting('sleep', 1, 'Sleep Mode', 'No Sleep'),
    setting('power', powerDbm, 'Output Power', `${powerDbm}dBm`),
    { ...setting('format', 1, 'Format', 'ASCII'), optional: true },
    { ...setting('sendtime', 0, 'Send Time'), optional: true },
    // An ES920LR3 that was left as `Tx Only` hears nothing, not even an ACK.
    { ...setting('rfmode', 1, 'RF Mode', 'TxRx'), optional: true },
  ]
}
