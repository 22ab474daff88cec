import { distanceM } from '../../../../common/geo/LocalFrame'
import { notice } from '../../../../common/messages/Notice'
import { BEACON_BYTES } from '../../../../common/radio/beacon'
import type { StatedStation } from '../../../../common/survey/Survey'
import type { DriverContext } from '../RadioDriver'
import { radioPacket, type IgnoredReason, type RadioPacket } from '../RadioPacket'
import {
  ANSWER,
  beaconIn,
  CONTROL,
  discoveryTag,
  idOf,
  isFlood,
  readAdvert,
  ROLE,
  ROUTE,
  TYPE,
  type Advert,
  type Reception,
} from './packets'

/** Further than the GNSS of a node that stands still is likely to wander. */
const MOVED_M = 100

export interface Peer extends Omit<Advert, 'key' | 'time'> {
  id: string
  /** Of the adverts that have been seen, so that one which another node passes on again is known. */
  advertTimes: Set<number>
  /** The first live position stands, so that a station does not wander. A stored one may be months old. */
  positionIsLive: boolean
  moves: boolean
  /** A packet has been credited to it. */
  isStation: boolean
}

/** The nodes that are known from the attached node's contacts and from the air. It outlives a link. */
export class Directory {
  private readonly peers = new Map<string, Peer>()

  peer(key: Buffer): Peer {
    const id = idOf(key)
    if (!this.peers.has(id)) {
      const unknown = {
        role: 0,
        name: '',
        position: null,
        positionIsLive: false,
        moves: false,
        isStation: false,
      }
      this.peers.set(id, { ...unknown, id, advertTimes: new Set() })
    }
    return this.peers.get(id)!
  }

  /** Tells whether the advert is new. */
  learn({ key, time, role, name, position }: Advert, isLive: boolean): boolean {
    const peer = this.peer(key)
    if (peer.advertTimes.has(time)) return false
    peer.advertTimes.add(time)
    Object.assign(peer, { role, name: name || peer.name })
    if (position && !peer.positionIsLive) Object.assign(peer, { position, positionIsLive: isLive })
    else if (position && isLive && distanceM(peer.position!, position) > MOVED_M) peer.moves = true
    return true
  }

  /** Who added a hash to a path. One byte is shared by every 256th node, known or not, and so names nobody. */
  relayer(hash: Buffer): Peer | null {
    const start = hash.toString('hex').toUpperCase()
    const fitting = hash.length < 2 ? [] : [...this.peers.values()].filter(({ id }) => id.startsWith(start))
    return fitting.length === 1 && fitting[0]!.role === ROLE.repeater ? fitting[0]! : null
  }
}

function stationOf({ id, name, position }: Peer): StatedStation {
  return { name: id, ...(name && { label: name }), position }
}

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
