import { randomInt } from 'node:crypto'
import { clamp } from '../../../../common/maths/statistics'
import { notice } from '../../../../common/messages/Notice'
import type { Dialogue } from '../../serial/Dialogue'
import { SEND_PATIENCE_MS, SENT, type SendResult } from '../RadioDriver'
import { fromFrame, toFrame } from './MeshFramer'
import { DUTY_CYCLE_ERROR, EVERY_NODE, FROM_RADIO, payloadOn, PORT, ROUTING, TO_RADIO } from './meshMessages'
import { decode } from './protobuf'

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
export async function sendBeacon(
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
