import { notice, type Notice } from '../../../../common/messages/Notice'
import { meshNodeId } from '../../../../common/radio/RadioProfile'
import type { DriverContext } from '../RadioDriver'
import { radioPacket, type IgnoredReason, type RadioPacket } from '../RadioPacket'
import { whereabouts, type MeshFindings, type Whereabouts } from './MeshFindings'
import { payloadOn, PORT, POSITION, relayByteOf, surveyText, USER, type MeshPacket } from './meshMessages'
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
