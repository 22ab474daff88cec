import type { Points } from '../geo/Points'
import { clamp, sum } from '../maths/statistics'

/** From one packet up to, but not including, another. */
export type Span = [from: number, to: number]

/** A shorter silence is never taken for an outage. */
export const LEAST_OUTAGE = 20
/** A link that fades out loses packets by ones and twos first, so one that loses fewer than this never faded. */
const STEADY_LOSS = 0.02
const STEADY_PACKETS = 30
/** In nats: how unlikely a silence must be, given what the station heard from the same places at other times. */
const SURPRISE = 20
/** Packets from one place share their fate, so only this many of them count. */
const TRIALS_PER_PLACE = 2
const SECTORS = 24
const RINGS = 48
const RING_RATIO = 1.3
const FIRST_RING_M = 20

/**
 * The stretches in which a station must have been off. `sent` holds every packet in order and in metres from
 * the station, `heard` the indices of those that it heard, and `known` the spans in which it was not listening.
 */
export function findOutages(sent: Points, heard: Uint32Array, known: Span[]): Span[] {
  const count = sent.east.length
  const listening = new Uint8Array(count).fill(1)
  for (const span of known) listening.fill(0, ...span)
  const silences = Array.from({ length: heard.length + 1 }, (_, i): Span => [
    i === 0 ? 0 : heard[i - 1]! + 1,
    heard[i] ?? count,
  ]).filter(([from, to]) => to > from)
  const lengthOf = (span: Span) => sum(listening.subarray(...span))
  const long = silences.filter((span) => lengthOf(span) >= LEAST_OUTAGE)
  if (long.length === 0 || heard.length === 0) return []

  const places = Uint16Array.from(sent.east, (east, i) => polarPlace(east, sent.north[i]!))
  const [heardAt, sentAt] = [new Float64Array(RINGS * SECTORS), new Float64Array(RINGS * SECTORS)]
  for (const i of heard) heardAt[places[i]!]!++
  places.forEach((place, i) => (sentAt[place]! += listening[i]!))
  const lastRing = Math.floor(heardAt.findLastIndex((packets) => packets > 0) / SECTORS)
  const scattered = sum(silences.map(lengthOf)) - sum(long.map(lengthOf))
  const steady = heard.length >= STEADY_PACKETS && scattered < STEADY_LOSS * heard.length

  function wasOff([from, to]: Span): boolean {
    const silentAt = new Float64Array(sentAt.length)
    for (let i = from; i < to; i++) silentAt[places[i]!]! += listening[i]!
    const withinReach = sum(silentAt.subarray(0, (lastRing + 1) * SECTORS))
    const elsewhen = sentAt.map((packets, place) => packets - silentAt[place]!)
    const off = (steady && withinReach >= LEAST_OUTAGE) || surpriseOf(silentAt, heardAt, elsewhen) > SURPRISE
    if (off) sentAt.set(elsewhen)
    return off
  }

  // One outage lowers the rates that another is judged by, so those that remain are judged again.
  const outages: Span[] = []
  let open = long.toSorted((a, b) => b[1] - b[0] - (a[1] - a[0]))
  for (let pass = 0; pass < 2; pass++) open = open.filter((span) => !(wasOff(span) && outages.push(span)))
  return outages.sort((a, b) => a[0] - b[0])
}

function polarPlace(eastM: number, northM: number): number {
  const rings = Math.log(Math.sqrt(eastM * eastM + northM * northM) / FIRST_RING_M) / Math.log(RING_RATIO)
  const sector = Math.floor((Math.atan2(northM, eastM) / (2 * Math.PI) + 0.5) * SECTORS) % SECTORS
  return clamp(Math.floor(rings), 0, RINGS - 1) * SECTORS + sector
}

/** A place that was visited at no other time may lie behind a hill, so it gets half the rate of its ring. */
function surpriseOf(silentAt: Float64Array, heardAt: Float64Array, sentAt: Float64Array): number {
  let nats = 0
  for (let first = 0; first < silentAt.length; first += SECTORS) {
    const inRing = (counts: Float64Array) => sum(counts.subarray(first, first + SECTORS))
    if (inRing(silentAt) === 0) continue
    const ringRate = inRing(heardAt) / (inRing(sentAt) + 2)
    for (let place = first; place < first + SECTORS; place++) {
      const revisited = sentAt[place]! > 0
      const rate = revisited ? Math.min(0.9, heardAt[place]! / (sentAt[place]! + 1)) : ringRate / 2
      nats -= Math.min(silentAt[place]!, revisited ? TRIALS_PER_PLACE : 1) * Math.log1p(-rate)
    }
  }
  return nats
}
