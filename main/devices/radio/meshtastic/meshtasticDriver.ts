import { notice } from '../../../../common/messages/Notice'
import { userError, UserError } from '../../../../common/messages/UserError'
import { checkSchedule } from '../../../../common/radio/checkSchedule'
import { beaconChannel, describeMeshNode, meshNodeId, type MeshNode } from '../../../../common/radio/MeshNode'
import type { Dialogue } from '../../serial/Dialogue'
import type { RadioDriver } from '../RadioDriver'
import { describeFrame } from './describeFrame'
import { whereabouts } from './MeshFindings'
import { fromFrame, MeshFramer, toFrame } from './MeshFramer'
import { FROM_RADIO, OWN_SETTINGS_ONLY, TO_RADIO, type FromRadio } from './meshMessages'
import { MeshReceiver } from './MeshReceiver'
import { readNode } from './nodeSettings'
import { HEARTBEAT, sendBeacon } from './sendBeacon'

/** Wakes a sleeping node, and ends any frame that it was in the middle of. */
const WAKE = { bytes: '\xC3'.repeat(32), waitMs: 100 }
/** Any number but the two special ones asks for everything. */
const WITH_OTHER_NODES = 920
/** Opening the port restarts some boards, which then take several seconds to listen. */
const HANDSHAKE = { attempts: 4, silenceMs: 3000, longestMs: 30_000 }
/** Far more often than the node needs, so that one that has hung or gone is noticed. */
const HEARTBEAT_MS = 60_000
const LEAVE_MS = 50

/** Asks for the node's settings until it has given them all, which `isComplete` tells. */
async function askForSettings(
  dialogue: Dialogue,
  wantConfigId: number,
  isComplete: () => boolean,
): Promise<void> {
  const anyFrame = (frame: string) => fromFrame(FROM_RADIO, frame) ?? undefined
  for (let attempt = 0; attempt < HANDSHAKE.attempts; attempt++) {
    dialogue.write(WAKE.bytes)
    await dialogue.pause(WAKE.waitMs)
    dialogue.write(toFrame(TO_RADIO, { wantConfigId }))
    const deadline = performance.now() + HANDSHAKE.longestMs
    while (performance.now() < deadline) {
      const message = await dialogue.expect(anyFrame, HANDSHAKE.silenceMs)
      if (isComplete()) return
      if (!message || message.rebooted) break
    }
  }
  throw userError('mesh.notFound', { port: dialogue.link.path })
}

/** Ends the link if a node that is known to answer heartbeats stops doing so. Older firmware never answers. */
async function keepAlive(dialogue: Dialogue): Promise<void> {
  let answers = false
  for (;;) {
    await dialogue.pause(HEARTBEAT_MS)
    const answer = await dialogue.ask(
      HEARTBEAT,
      (frame) => fromFrame(FROM_RADIO, frame)?.queueStatus,
      HEARTBEAT_MS / 4,
    )
    if (answers && !answer) return dialogue.link.end(notice('mesh.silent', { port: dialogue.link.path }))
    answers ||= Boolean(answer)
  }
}

/** A Meshtastic node, over serial or TCP. Its settings are read and never changed. */
export const meshtasticDriver: RadioDriver = {
  framer: () => new MeshFramer(FROM_RADIO),
  describe: describeFrame,
  tcpPort: 4403,
  // Boards with their own USB say nothing until DTR is on, and the two lines together do not reset an ESP32.
  controlLinesOff: false,
  // It depends on the board's radio chip.
  rssiKind: null,

  async start(context) {
    const { dialogue, profile, role, findings } = context
    const { link } = dialogue
    const isWalking = role === 'receiver' && profile.mesh === 'walk'
    const wantConfigId = isWalking ? WITH_OTHER_NODES : OWN_SETTINGS_ONLY
    const settings: FromRadio[] = []
    let session = null as { node: MeshNode; receiver: MeshReceiver } | null

    // One listener does both jobs, since the first packets can come in one piece with the end of the settings.
    dialogue.lines.add((frame) => {
      const message = fromFrame(FROM_RADIO, frame)
      if (!message) return
      const { packet, nodeInfo, rebooted, configCompleteId } = message
      if (nodeInfo?.number) findings.locate(nodeInfo.number, whereabouts(nodeInfo.position), false)
      if (session) {
        if (rebooted) link.end(notice('mesh.restarted', { port: link.path }))
        const isOwn = meshNodeId(packet?.from ?? 0) === session.node.id
        if (packet && !isOwn && role === 'receiver') session.receiver.hear(packet)
      } else if (packet) context.onIgnored('replayed')
      else if (configCompleteId !== wantConfigId) settings.push(message)
      else {
        const node = readNode(settings.splice(0))
        session = node && { node, receiver: new MeshReceiver(context) }
      }
    })
    await askForSettings(dialogue, wantConfigId, () => session !== null)
    const { node } = session!

    const { air, refusal } = checkSchedule(profile, node)
    if (role === 'transmitter' && refusal) throw new UserError(refusal)
    if (!node.region) context.warn(notice('mesh.noRegion'))
    else if (isWalking && !node.hearsBeacons) context.warn(notice('mesh.dropsBeacons'))
    keepAlive(dialogue).catch(() => {})

    return {
      detail: describeMeshNode(node),
      node,
      async send(payload, intervalS) {
        if (refusal) throw new UserError(refusal)
        const channel = beaconChannel(node, profile.meshChannel)!.index
        return sendBeacon(dialogue, payload, {
          channel,
          airMs: air!.timeMs,
          intervalMs: 1000 * intervalS,
        })
      },
      // Otherwise the node holds on to this client for a quarter of an hour.
      async leave() {
        dialogue.write(toFrame(TO_RADIO, { disconnect: true }))
        await dialogue.pause(LEAVE_MS)
      },
    }
  },
}
