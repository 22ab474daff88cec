import type { LatLon } from '../../../../common/geo/LatLon'
import { distanceM } from '../../../../common/geo/LocalFrame'
import { meshNodeId } from '../../../../common/radio/RadioProfile'
import { positionOf } from '../../gnss/Fix'
import { plainName } from '../RadioPacket'
import type { MeshPosition } from './meshMessages'

/** A step of 5.7 m. One bit fewer is coarser than a cell. */
const LEAST_PRECISION_BITS = 23
const METRES_PER_UNIT = 0.011_132
const SET_BY_HAND = 1
/** Further than the GNSS of a node that stands still is likely to wander. */
const MOVED_M = 100

/** A node's claim of where it is. */
export type Whereabouts = { place: LatLon; byHand: boolean } | { blurM: number }

/** How many of a position's 32 bits are true. Stored ones lose `precisionBits`, but blurring leaves its mark. */
export function precisionOf({ latitudeI = 0, longitudeI = 0, precisionBits }: MeshPosition): number {
  // Both coordinates are put in the middle of a step: a one, then only zeros.
  const [latBits, lonBits] = [latitudeI, longitudeI].map((units) => Math.clz32(units & -units))
  return Math.min(precisionBits || 32, latBits === lonBits ? latBits! : 32)
}

/** Null where it states no place. */
export function whereabouts(position: MeshPosition | null | undefined): Whereabouts | null {
  const place = position && positionOf((position.latitudeI ?? 0) / 1e7, (position.longitudeI ?? 0) / 1e7)
  if (!place) return null
  const bits = precisionOf(position)
  if (bits < LEAST_PRECISION_BITS) return { blurM: Math.round(2 ** (32 - bits) * METRES_PER_UNIT) }
  return { place, byHand: position.locationSource === SET_BY_HAND }
}

interface Peer {
  /** The name that its owner gave it. Empty until it is heard. */
  label: string
  /** Where it is, if it has said so exactly. The first live position stands, so that a station does not wander. */
  place: LatLon | null
  placeIsLive: boolean
  /** The step of its position, if it has given only a blurred one. */
  blurM: number | null
  moves: boolean
}

/** What has been learnt of the other nodes. It outlives a link, so that a node's restart changes no station. */
export class MeshFindings {
  /** The node that is followed from a station. */
  walker: number | null = null
  private readonly peers = new Map<number, Peer>()

  peer(number: number): Peer {
    if (!this.peers.has(number))
      this.peers.set(number, { label: '', place: null, placeIsLive: false, blurM: null, moves: false })
    return this.peers.get(number)!
  }

  name(number: number, longName: string | undefined): void {
    if (longName) this.peer(number).label = plainName(longName)
  }

  /** As in `Roof !28af67cc`. */
  describe(number: number): string {
    return `${this.peer(number).label} ${meshNodeId(number)}`.trim()
  }

  /** A stored position may be months old, so a live one replaces it without counting as movement. */
  locate(number: number, claim: Whereabouts | null, isLive: boolean): void {
    if (!claim) return
    const peer = this.peer(number)
    if ('blurM' in claim) peer.blurM = claim.blurM
    else if (!peer.placeIsLive) Object.assign(peer, { place: claim.place, placeIsLive: isLive })
    else if (isLive && distanceM(peer.place!, claim.place) > MOVED_M) peer.moves = true
  }
}
