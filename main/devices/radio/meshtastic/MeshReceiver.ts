import type { LatLon } from '../../../../common/geo/LatLon'
import { distanceM } from '../../../../common/geo/LocalFrame'
import { notice, type Notice } from '../../../../common/messages/Notice'
import { meshNodeId } from '../../../../common/radio/RadioProfile'
import { positionOf } from '../../gnss/Fix'
import type { DriverContext } from '../RadioDriver'
import { plainName, radioPacket, type IgnoredReason, type RadioPacket } from '../RadioPacket'
import {
  payloadOn,
  PORT,
  POSITION,
  relayByteOf,
  surveyText,
  USER,
  type MeshPacket,
  type MeshPosition,
} from './meshMessages'
import { decode } from './protobuf'

/** MQTT, and the two kinds of UDP. */
const INTERNET_TRANSPORTS = [5, 6, 8]
/** The node hands over its backlog in one rush, with no gap as long as `gapMs`. */
const BACKLOG = { gapMs: 100, longestMs: 5000, clockSlackS: 5 }

/** Why a packet's RSSI says nothing of the path from its sender, or null if it does. */
function whyNotDirect(packet: MeshPacket): IgnoredReason | null {
  const { from = 0, relayNode, viaMqtt, transport = 0, rxRssi, hopStart = 0, hopLimit = 0, decoded } = packet
  if (viaMqtt || INTERNET_TRANSPORTS.includes(transport)) return 'viaInternet'
  // Stored positions are replayed as if they were live, but without an RSSI.
  if (!rxRssi) return 'replayed'
  // A store-and-forward server sends an old message in its author's name, with all its hops left.
  if (decoded?.port === PORT.storeAndForward) return 'replayed'
  if (hopStart !== hopLimit || (relayNode && relayNode !== relayByteOf(from))) return 'relayed'
  // Old firmware leaves out where the count began, and only newer firmware sends the bitfield.
  if (hopStart === 0 && decoded?.bitfield === undefined) return decoded ? 'relayed' : 'unreadable'
  return null
}

/** Whether the node's clock says that it heard a packet before the link was made. */
export function heardBefore({ rxTime }: MeshPacket, connectedMs: number): boolean {
  return Boolean(rxTime) && rxTime! < connectedMs / 1000 - BACKLOG.clockSlackS
}

/** Turns what a node hears into measurements, from the moment that its settings have been read. */
export class MeshReceiver {
  private readonly connectedMs = Date.now()
  private readonly startedAt = performance.now()
  private backlogSeenAt = this.startedAt
  private blurIsShown = false
  private readonly told = new Set<string>()

  constructor(
    private readonly context: Pick<DriverContext, 'profile' | 'onPacket' | 'onIgnored' | 'warn'>,
    private readonly findings: MeshFindings,
  ) {}

  hear(packet: MeshPacket): void {
    const outcome = this.measure(packet)
    if (typeof outcome === 'string') this.context.onIgnored(outcome)
    else this.context.onPacket(outcome)
  }

  private measure(packet: MeshPacket): RadioPacket | IgnoredReason {
    const { findings } = this
    const { profile } = this.context
    const { from, rxRssi = 0, rxSnr = 0 } = packet
    if (!from) return 'unreadable'
    const reason = this.wasWaiting(packet) ? 'replayed' : whyNotDirect(packet)
    const claim = whereabouts(decode(POSITION, payloadOn(packet, PORT.position)))
    findings.locate(from, claim, reason === null || reason === 'relayed')
    findings.name(from, decode(USER, payloadOn(packet, PORT.nodeInfo))?.longName)
    if (reason) return reason
    if (profile.meshNode !== null && from !== profile.meshNode) return 'otherDevice'

    const text = surveyText(packet)
    const seq = text.startsWith('seq') ? Number(text.slice(4)) : null
    const measured = Math.abs(rxSnr) <= 40 && radioPacket(rxRssi, text, { snr: rxSnr, source: from, seq })
    if (!measured) return 'unreadable'
    return profile.mesh === 'walk' ? this.fromStation(from, measured) : this.fromWalker(from, measured, claim)
  }

  private wasWaiting(packet: MeshPacket): boolean {
    const now = performance.now()
    if (now - this.startedAt > BACKLOG.longestMs) return false
    const inRush = now - this.backlogSeenAt < BACKLOG.gapMs
    if (inRush) this.backlogSeenAt = now
    // Either clock may be wrong, so on a walk the rush is left out whatever they say. A walker's packet brings its
    // own place, however old.
    return heardBefore(packet, this.connectedMs) || (inRush && this.context.profile.mesh === 'walk')
  }

  private fromStation(from: number, measured: RadioPacket): RadioPacket | IgnoredReason {
    const { place, blurM, moves, label } = this.findings.peer(from)
    const node = this.findings.describe(from)
    if (moves) {
      this.tellOnce(notice('mesh.stationMoves', { node }))
      return 'otherDevice'
    }
    if (!place && blurM) this.tellOnce(notice('mesh.blurredStation', { node, blurM }))
    return { ...measured, station: { name: meshNodeId(from), ...(label && { label }), position: place } }
  }

  private fromWalker(
    from: number,
    measured: RadioPacket,
    claim: Whereabouts | null,
  ): RadioPacket | IgnoredReason {
    const { findings } = this
    const { profile, warn } = this.context
    const node = findings.describe(from)
    const { walker } = findings
    const isOther = walker !== null && walker !== from
    if (!claim) return isOther ? 'otherDevice' : 'noPosition'
    if ('blurM' in claim) {
      if (!isOther) warn(notice('mesh.blurredWalker', { node, blurM: claim.blurM }))
      this.blurIsShown ||= !isOther
      return 'blurred'
    }
    if (claim.byHand && profile.meshNode === null) return 'otherDevice'
    if (isOther) {
      // A neighbour that merely spoke first gives way to a node that moves.
      const takesOver = findings.peer(from).moves && !findings.peer(walker).moves
      const [followed, other] = takesOver
        ? [node, findings.describe(walker)]
        : [findings.describe(walker), node]
      warn(notice('mesh.severalWalkers', { followed, other }))
      if (!takesOver) return 'otherDevice'
    } else if (this.blurIsShown) warn(null)
    this.blurIsShown = false
    findings.walker = from
    return { ...measured, position: claim.place }
  }

  private tellOnce(problem: Notice): void {
    const key = JSON.stringify(problem)
    if (!this.told.has(key)) this.context.warn(problem)
    this.told.add(key)
  }
}

/** A step of 5.7 m. One bit fewer is coarser than a cell. */
const LEAST_PRECISION_BITS = 23
const METRES_PER_UNIT = 0.011_132
const SET_BY_HAND = 1
/** Further than the GNSS of a node that stands still is likely to wander. */
const MOVED_M = 100

/** A node's claim of where it is. */
type Whereabouts = { place: LatLon; byHand: boolean } | { blurM: number }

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
