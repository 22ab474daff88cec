import { randomBytes } from 'node:crypto'
import type { Notice } from '../../../../common/messages/Notice'
import type { RadioProfile } from '../../../../common/radio/RadioProfile'
import type { DriverContext } from '../RadioDriver'
import type { RadioPacket } from '../RadioPacket'
import { shortestUnaskedS } from '../schedule'
import { packetAirMs, type Companion, type NodeSettings } from './Companion'
import { COMMAND } from './frames'
import { ANSWER, CONTROL, discoveryTag, ROLE, type Reception } from './packets'

/** A repeater answers this many requests in each window, whoever sends them. */
export const RATE_LIMIT = { requests: 4, windowS: 120 }
/** Repeaters count in whole seconds. */
const SHORTEST_INTERVAL_S = RATE_LIMIT.windowS / RATE_LIMIT.requests + 1
/** Time for the GNSS receiver's first fix, without which the answers would have no place. */
const FIRST_REQUEST_MS = 3000
const KEY_START_ONLY = 1
const REQUEST_BYTES = 6
/** A repeater waits a random time, of up to 10 air times unless its owner has lengthened that, and then its turn. */
const ANSWER_WAIT = { airTimes: 30, ms: 5000 }

/** The interval that the repeaters and the region allow, if the profile's is shorter, or why none may be sent. */
export function requestIntervalS(profile: RadioProfile, node: NodeSettings): number | Notice {
  const allowed = shortestUnaskedS({ ...profile, ...node }, packetAirMs(node, REQUEST_BYTES))
  return typeof allowed === 'number'
    ? Math.max(profile.intervalS, SHORTEST_INTERVAL_S, Math.ceil(allowed))
    : allowed
}

/** Asks the repeaters in range to answer. It outlives a run, so that stopping and starting asks no more often. */
export class Discovery {
  private count = 0
  private lastAskedAt = -Infinity
  private open: { tag: number; number: number } | null = null
  /** When each recent request was made, by anyone, by its tag. */
  private readonly recent = new Map<number, number>()

  /** Call with every reception. Tells whether it answers the request that is open. */
  hear(reception: Reception): RadioPacket['answer'] {
    const tag = discoveryTag(reception)
    if (tag === null) return undefined
    if (!this.recent.has(tag)) this.recent.set(tag, performance.now())
    return tag === this.open?.tag
      ? { request: this.open.number, snrThere: reception.payload.readInt8(ANSWER.snr) / 4 }
      : undefined
  }

  /** Goes on until the link ends. */
  async run(
    { dialogue, onRequest }: DriverContext,
    companion: Companion,
    node: NodeSettings,
    intervalS: number,
  ): Promise<void> {
    const waitMs = Math.min(
      800 * intervalS,
      ANSWER_WAIT.ms + ANSWER_WAIT.airTimes * packetAirMs(node, ANSWER.end),
    )
    await dialogue.pause(FIRST_REQUEST_MS)
    for (;;) {
      await dialogue.pause(this.lastAskedAt + 1000 * intervalS - performance.now())
      const [tag, number, askedAt] = [randomBytes(4), this.count++, performance.now()]
      this.lastAskedAt = askedAt
      this.open = { tag: tag.readUInt32LE(), number }
      this.recent.set(this.open.tag, askedAt)
      for (const [each, at] of this.recent)
        if (askedAt - at > 1000 * RATE_LIMIT.windowS) this.recent.delete(each)
      const obliging = this.recent.size <= RATE_LIMIT.requests

      const request = [COMMAND.sendControl, CONTROL.discover | KEY_START_ONLY, 1 << ROLE.repeater, tag]
      const result = await companion.transmit(node, packetAirMs(node, REQUEST_BYTES), ...request)
      await dialogue.pause(waitMs)
      this.open = null
      // Silence says nothing unless the request went out, and the node was still there to hear an answer.
      if ((await companion.checkAlive()) && result?.outcome === 'sent')
        onRequest({ number, agoMs: Math.round(performance.now() - askedAt), obliging })
    }
  }
}
