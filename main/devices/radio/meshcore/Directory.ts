import { distanceM } from '../../../../common/geo/LocalFrame'
import type { StatedStation } from '../../../../common/survey/Survey'
import { idOf, ROLE, type Advert } from './packets'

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

export function stationOf({ id, name, position }: Peer): StatedStation {
  return { name: id, ...(name && { label: name }), position }
}
