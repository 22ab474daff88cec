import { notice } from '../../../../common/messages/Notice'
import { BEACON_BYTES } from '../../../../common/radio/beacon'
import type { DriverContext } from '../RadioDriver'
import { radioPacket, type IgnoredReason, type RadioPacket } from '../RadioPacket'
import { stationOf, type Directory, type Peer } from './Directory'
import {
  ANSWER,
  beaconIn,
  CONTROL,
  discoveryTag,
  isFlood,
  readAdvert,
  ROLE,
  ROUTE,
  TYPE,
  type Reception,
} from './packets'

type Context = Pick<DriverContext, 'onStation' | 'warn'>

/** The station that put a packet on the air, or why none can be named. Whatever an advert says is noted too. */
function transmitterOf(reception: Reception, directory: Directory, context: Context): Peer | IgnoredReason {
  const { route, type, path, payload } = reception
  const advert = type === TYPE.advert ? readAdvert(payload) : undefined
  if (advert === null) return 'unreadable'
  // Sharing a contact sends that node's old advert again, on this route.
  const isShared = route === ROUTE.scopedDirect
  const isNew = advert && directory.learn(advert, !isShared)
  const advertiser = advert && directory.peer(advert.key)
  if (isNew && advertiser?.isStation) context.onStation(stationOf(advertiser))

  // A trace's path holds SNRs. On any other route than a flood, each relay takes itself out of the path.
  if (path.length > 0)
    return (isFlood(route) && type !== TYPE.trace && directory.relayer(path.at(-1)!)) || 'relayed'
  if (advertiser) {
    if (isShared || !isNew) return 'replayed'
    return advertiser.role === ROLE.repeater ? advertiser : 'otherDevice'
  }
  if (route !== ROUTE.direct) return isFlood(route) ? 'otherDevice' : 'relayed'
  // These two are only ever sent with no path, so no node has relayed them.
  if (beaconIn(reception)) return directory.peer(payload.subarray(BEACON_BYTES))
  if (discoveryTag(reception) === null) return 'relayed'
  if (payload[0] !== (CONTROL.discovered | ROLE.repeater) || payload.length < ANSWER.end) return 'otherDevice'
  return Object.assign(directory.peer(payload.subarray(ANSWER.key)), { role: ROLE.repeater })
}

/** A reception as a measurement of the station that transmitted it, where that is certain. */
export function creditReception(
  reception: Reception,
  directory: Directory,
  context: Context,
): RadioPacket | IgnoredReason {
  const peer = transmitterOf(reception, directory, context)
  if (typeof peer === 'string') return peer
  if (peer.moves) {
    if (peer.isStation) context.warn(notice('mesh.stationMoves', { node: `${peer.name} ${peer.id}`.trim() }))
    peer.isStation = false
    return 'otherDevice'
  }
  const packet = radioPacket(reception.rssi, beaconIn(reception), {
    snr: reception.snr,
    source: parseInt(peer.id, 16),
  })
  if (!packet) return 'unreadable'
  peer.isStation = true
  return { ...packet, station: stationOf(peer) }
}
