import { randomInt } from 'node:crypto'
import { clamp } from '../../../../common/maths/statistics'
import { notice } from '../../../../common/messages/Notice'
import { userError, UserError } from '../../../../common/messages/UserError'
import { meshNodeId } from '../../../../common/radio/RadioProfile'
import type { Dialogue } from '../../serial/Dialogue'
import { SEND_PATIENCE_MS, SENT, type RadioDriver, type SendResult } from '../RadioDriver'
import { CampusMesh } from './CampusMesh'
import { checkMeshSchedule } from './checkMeshSchedule'
import { fromFrame, MeshFramer, toFrame } from './MeshFramer'
import {
  DUTY_CYCLE_ERROR,
  EVERY_NODE,
  FROM_RADIO,
  OWN_SETTINGS_ONLY,
  payloadOn,
  PORT,
  ROUTING,
  TO_RADIO,
  type FromRadio,
} from './meshMessages'
import { beaconChannel, describeMeshNode, readNode, reportOf, type MeshNode } from './MeshNode'
import { MeshFindings, MeshReceiver, whereabouts } from './MeshReceiver'
import { decode } from './protobuf'
import { describeFrame, redactFrames } from './redactFrames'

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

/** Ends the link if a node that is known to answer heartbeats stops doing so. Before 2.7.4 none does. */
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
  model: {
    name: 'Meshtastic',
    signal: 'own',
    settings: ['mesh', 'meshNode', 'meshChannel', 'baudRate'],
    // Slow, since a mesh is shared.
    intervalS: 60,
    onMesh: true,
    queues: true,
    tcpPort: 4403,
    hint: notice('mesh.settingsHint'),
  },
  // DTR and RTS stay on: boards with their own USB say nothing without DTR, and both together reset no ESP32.
  baudRate: 115_200,
  // oxlint-disable-next-line no-control-regex -- the start of a frame, or a line of the firmware's log
  signs: /\x94\xC3[\x00-\x02]|(DEBUG|INFO|WARN|ERROR) ?\S* ?\| [\d?]{2}:[\d?]{2}:[\d?]{2} /,
  framer: () => new MeshFramer(FROM_RADIO),
  describe: describeFrame,
  redact: redactFrames,
  emulate: (air, { mesh }) => new CampusMesh(air, mesh),

  async start(context) {
    const { dialogue, profile, role } = context
    const findings = context.runMemory.of(MeshFindings)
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
      if (nodeInfo?.number) {
        findings.locate(nodeInfo.number, whereabouts(nodeInfo.position), false)
        findings.name(nodeInfo.number, nodeInfo.user?.longName)
      }
      if (session) {
        if (rebooted) link.end(notice('mesh.restarted', { port: link.path }))
        const isOwn = meshNodeId(packet?.from ?? 0) === session.node.id
        if (packet && !isOwn && role === 'receiver') session.receiver.hear(packet)
      } else if (packet) context.onIgnored('replayed')
      else if (configCompleteId !== wantConfigId) settings.push(message)
      else {
        const node = readNode(settings.splice(0))
        session = node && { node, receiver: new MeshReceiver(context, findings) }
      }
    })
    await askForSettings(dialogue, wantConfigId, () => session !== null)
    const { node } = session!

    const { air, refusal } = checkMeshSchedule(profile, node)
    if (role === 'transmitter' && refusal) throw new UserError(refusal)
    if (!node.region) context.warn(notice('mesh.noRegion'))
    else if (isWalking && !node.hearsBeacons) context.warn(notice('mesh.dropsBeacons'))
    keepAlive(dialogue).catch(() => {})

    return {
      detail: describeMeshNode(node),
      node: reportOf(node, profile.meshChannel),
      checkSchedule: (planned) => checkMeshSchedule(planned, node),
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

const POLL_MS = 500
/** On a busy mesh a node waits its turn for several seconds. */
const LONGEST_WAIT_MS = 10_000

export const HEARTBEAT = toFrame(TO_RADIO, { heartbeat: {} })

/** With no hop limit and no wish for an ACK, no other node repeats it. */
export function beaconFrame(payload: string, channel: number, id: number): string {
  const decoded = { port: PORT.private, payload: Buffer.from(payload) }
  return toFrame(TO_RADIO, { packet: { to: EVERY_NODE, channel: channel || undefined, decoded, id } })
}

function refused(code: number): SendResult {
  const problem = code === DUTY_CYCLE_ERROR ? notice('mesh.dutyLimit') : notice('mesh.refused', { code })
  return { outcome: 'failed', problem }
}

interface BeaconPlan {
  channel: number
  airMs: number
  intervalMs: number
}

/**
 * A node never says that a packet went out. A beacon counts as sent only if it was seen in the node's queue, the
 * queue was later seen empty, and no refusal came meanwhile. Undefined if the node never answered.
 */
async function sendBeacon(
  dialogue: Dialogue,
  payload: string,
  plan: BeaconPlan,
): Promise<SendResult | undefined> {
  const id = randomInt(1, 2 ** 32)
  const deadline = performance.now() + Math.min(0.9 * plan.intervalMs, plan.airMs + LONGEST_WAIT_MS)
  let refusal: SendResult | undefined
  const stopWatching = dialogue.lines.add((frame) => {
    const packet = fromFrame(FROM_RADIO, frame)?.packet
    const code =
      packet?.decoded?.requestId === id && decode(ROUTING, payloadOn(packet, PORT.routing))?.errorReason
    if (code) refusal = refused(code)
  })
  const queueIn = (frame: string) => fromFrame(FROM_RADIO, frame)?.queueStatus
  const answerIn = (frame: string) =>
    refusal ?? (queueIn(frame)?.packetId === id ? queueIn(frame) : undefined)
  try {
    const taken = await dialogue.ask(beaconFrame(payload, plan.channel, id), answerIn, SEND_PATIENCE_MS)
    if (!taken || 'outcome' in taken) return taken
    if (taken.result) return refused(taken.result)
    const wasSeenWaiting = (taken.free ?? 0) < (taken.size ?? 0)
    let waitMs = Math.max(plan.airMs, POLL_MS)
    do {
      await dialogue.expect(() => refusal, Math.min(waitMs, deadline - performance.now()))
      if (refusal || !wasSeenWaiting) break
      const queue = await dialogue.ask(HEARTBEAT, queueIn, clamp(deadline - performance.now(), 100, POLL_MS))
      // Firmware before 2.7.4 does not answer a heartbeat.
      if (!queue || refusal) break
      if (queue.size && queue.free === queue.size) return SENT
      waitMs = POLL_MS
    } while (performance.now() < deadline)
    return refusal ?? { outcome: 'queued', problem: notice('mesh.onlyQueued') }
  } finally {
    stopWatching()
  }
}
