import type { LatLon, Positions } from '../../../common/geo/LatLon'
import { fromStation, toLocal } from '../../../common/geo/Points'
import { rangeOf, sum } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { listOf } from '../../../common/messages/quoting'
import { noProgress, type Progress } from '../../../common/Progress'
import type { Outage } from '../../../common/results/Network'
import { findOutages, type Span } from '../../../common/survey/findOutages'
import { rowsWhere, thinnedRows, type Losses } from '../../../common/survey/Packets'
import { tieReceptions, type Receptions, type Transmission } from './tieReceptions'

export interface Listener extends Receptions {
  name: string
  position: LatLon | null
  losses: Losses | null
  /** It is one position of a gateway that moved, so it was there only between its first packet and its last. */
  moved?: boolean
  /** It has so few packets that they may be strays, and make no misses for the others. */
  stray?: boolean
}

/** Which packets each station could have heard. It grows with the receptions, not with stations times packets. */
export interface Silence {
  /** In order, the packets of the surveys that keep every reception. */
  sent: Positions
  stations: {
    /** Indices into `sent`, rising. */
    heard: Uint32Array
    /** Where its silence says nothing. */
    notListening: Span[]
    outages: Outage[]
    /**
     * For each of its own packets: 1 if it would have been counted as a miss, had it not arrived. One that no
     * other station heard would not have been in the file at all, so it says nothing of the delivery ratio.
     */
    tallied: Uint8Array
    /** The rows of its own losses that stand: all that it states, and of derived ones those that nobody heard. */
    lost: Uint32Array
  }[]
  warnings: Notice[]
}

/** A survey in which fewer packets than this share reached two stations keeps only the best of them. */
const LEAST_SHARED = 0.01

/** A packet that one station heard is a miss for every other that was on. */
export function inferSilence(listeners: Listener[], progress: Progress = noProgress): Silence {
  const isWitness = (station: number) => !listeners[station]!.stray
  const { packets: every, numbered } = tieReceptions(listeners)
  const all = every.filter(({ stations }) => stations.some(isWitness))
  progress(0.4)
  const tied = inFullSurveys(all)
  const column = (name: 'lat' | 'lon') => Float64Array.from(tied, (packet) => packet[name])
  const sent = { lat: column('lat'), lon: column('lon') }
  const heardBy = listeners.map((): number[] => [])
  const tallied = listeners.map(({ packets }) => new Uint8Array(packets.lat.length))
  const sentAs = listeners.map(({ packets }) => new Int32Array(packets.lat.length).fill(-1))
  tied.forEach(({ stations, rows }, packet) =>
    stations.forEach((station, i) => {
      if (heardBy[station]!.at(-1) !== packet) heardBy[station]!.push(packet)
      sentAs[station]![rows[i]!] = packet
      tallied[station]![rows[i]!] = Number(stations.some((other) => other !== station && isWitness(other)))
    }),
  )

  const heardByNone = unheardAmong(listeners, sentAs)
  const origin = tied[0] && { lat: tied[0].lat, lon: tied[0].lon }
  const points = origin && toLocal(sent, origin)
  const ordered =
    numbered || tied.every(({ timeMs }) => Number.isFinite(timeMs)) || !groupedByStation(listeners)
  const stations = listeners.map((listener, station) => {
    progress(0.4 + (0.6 * station) / listeners.length)
    const heard = Uint32Array.from(heardBy[station]!)
    const allLost = rowsWhere(listener.losses?.lat.length ?? 0, () => true)
    const own = { heard, tallied: tallied[station]!, outages: [], lost: allLost }
    const deaf = [[0, tied.length] as Span]
    // A log that states its own losses needs none inferred.
    if (statesLosses(listener)) return { ...own, notListening: deaf, tallied: loggedRows(listener) }
    // With a counter, even a packet that no other station heard would have been missed.
    if (listener.losses) loggedRows(listener).forEach((isLogged, row) => (own.tallied[row]! ||= isLogged))
    if (heard.length === 0) return { ...own, notListening: deaf, lost: heardByNone(listener, deaf) }
    const absent =
      ordered && (!numbered || listener.moved)
        ? outsideOwnLogs(listener, listeners, sentAs[station]!, tied.length)
        : []
    const { position } = listener
    const around = ordered && position && fromStation(points!, { origin: origin!, station: position })
    const off = around ? findOutages(around, heard, absent) : []
    const notListening = [...absent, ...off]
    const outages = off.map((span) => outageOf(tied, span))
    return { ...own, notListening, outages, lost: heardByNone(listener, notListening) }
  })

  const warnings = stations.flatMap(({ outages }, station) => {
    const packets = sum(outages.map((outage) => outage.packets))
    return packets > 0 ? [{ name: listeners[station]!.name, packets }] : []
  })
  const heardAny = listeners.filter(({ packets, stray }) => packets.lat.length > 0 && !stray)
  const untied = heardAny.length > 1 && !heardAny.every(statesLosses) ? all.length - tied.length : 0
  return {
    sent,
    stations,
    warnings: [
      ...(untied > 0 ? [notice('network.bestOnly', { packets: untied })] : []),
      ...(warnings.length > 0
        ? [
            notice('network.outages', {
              count: warnings.length,
              names: listOf(warnings.map(({ name }) => name)),
            }),
          ]
        : []),
      ...(tied.length > 0 && !ordered ? [notice('network.unordered')] : []),
    ],
  }
}

/** The indices into `sent` of the packets that a station missed. */
export function missedBy({ sent, stations }: Silence, station: number): Uint32Array {
  const missed = new Uint8Array(sent.lat.length).fill(1)
  for (const span of stations[station]!.notListening) missed.fill(0, ...span)
  for (const packet of stations[station]!.heard) missed[packet] = 0
  return rowsWhere(missed.length, (packet) => missed[packet] === 1)
}

export function statesLosses({ origins }: Receptions): boolean {
  return origins.some(({ knowsLosses, derivedLosses }) => knowsLosses && derivedLosses === undefined)
}

/**
 * Gives the rows of a station's derived losses that add to its inferred misses. One that another survey heard is
 * such a miss already, at its true place, and one that fell while the station was off says nothing.
 */
function unheardAmong(listeners: Listener[], sentAs: Int32Array[]) {
  const sentOfRow = new Map<string, Map<number, number>>()
  listeners.forEach(({ origins }, station) => {
    let at = 0
    for (const { id, indices, derivedLosses } of origins) {
      const sent = sentOfRow.get(id) ?? sentOfRow.set(id, new Map()).get(id)!
      if (derivedLosses) indices.forEach((row, i) => sent.set(row, sentAs[station]![at + i]!))
      at += indices.length
    }
  })

  return ({ origins, losses }: Listener, notListening: Span[]): Uint32Array => {
    const kept: number[] = []
    let end = 0
    for (const { id, indices, derivedLosses = 0 } of origins) {
      const [sent, own] = [sentOfRow.get(id)!, new Set(derivedLosses > 0 ? indices : [])]
      const isOfSurvey = new Set(sent.values())
      const start = end
      end += derivedLosses
      for (let row = start, next = row; row < end; row = next) {
        const [before, after] = [losses!.before![row]!, losses!.after![row]!]
        while (next < end && losses!.before![next] === before) next++
        const [from, to] = [sent.get(before) ?? -1, sent.get(after) ?? -1]
        // Where a file keeps only the best gateway, a gap is known to be a station's if it heard both ends.
        const isOwn = own.has(before) && own.has(after)
        const wasOn = from >= 0 && to >= 0 && !notListening.some(([a, b]) => a <= to && b > from)
        let count = wasOn || (isOwn && (from < 0 || to <= from + 1)) ? next - row : 0
        const all = count
        for (let packet = from + 1; from >= 0 && packet < to; packet++)
          count -= Number(!isOfSurvey.has(packet))
        for (const at of count > 0 ? thinnedRows(all, count) : []) kept.push(row + at)
      }
    }
    return Uint32Array.from(kept)
  }
}

function inFullSurveys(packets: Transmission[]): Transmission[] {
  const surplus = new Map<number, number>()
  for (const { surveys, stations } of packets) {
    const shared = stations.some((station) => station !== stations[0])
    for (const survey of new Set(surveys))
      surplus.set(survey, (surplus.get(survey) ?? 0) + Number(shared) - LEAST_SHARED)
  }
  return packets.filter(({ surveys }) => surveys.every((survey) => surplus.get(survey)! > 0))
}

/** A file that lists one station after another, with no times, does not show the order of its packets. */
function groupedByStation(listeners: Listener[]): boolean {
  const runs = listeners.flatMap(({ origins }) => origins.filter(({ indices }) => indices.length > 0))
  const spanned = sum(runs.map(({ indices }) => rangeOf(indices).reduce((first, last) => last - first + 1)))
  const ends = new Map<string, number>()
  for (const { id, indices } of runs) ends.set(id, Math.max(ends.get(id) ?? 0, rangeOf(indices)[1] + 1))
  return spanned <= sum([...ends.values()])
}

function loggedRows({ packets, origins }: Listener): Uint8Array {
  const rows = new Uint8Array(packets.lat.length)
  let end = 0
  for (const { indices, knowsLosses } of origins) rows.fill(Number(knowsLosses), end, (end += indices.length))
  return rows
}

/** A station with logs of its own, such as a laptop, is known to have listened only while each of them ran. */
function outsideOwnLogs(listener: Listener, all: Listener[], sentAs: Int32Array, count: number): Span[] {
  const shared = (id: string) =>
    all.some(
      (other) =>
        other !== listener && other.origins.some((each) => each.id === id && each.indices.length > 0),
    )
  const logs = listener.origins.filter(({ indices }) => indices.length > 0)
  if (!listener.moved && logs.some(({ id }) => shared(id))) return []
  let end = 0
  const running = logs
    .map(({ indices }) =>
      rangeOf(sentAs.subarray(end, (end += indices.length)).filter((packet) => packet >= 0)),
    )
    .filter(([first, last]) => first <= last)
    .sort((a, b) => a[0] - b[0])
  const outside: Span[] = []
  let from = 0
  for (const [first, last] of [...running, [count, count] as Span]) {
    if (first > from) outside.push([from, first])
    from = Math.max(from, last + 1)
  }
  return outside
}

function outageOf(packets: Transmission[], [from, to]: Span): Outage {
  const timeOf = ({ timeMs }: Transmission) => (Number.isFinite(timeMs) ? timeMs : null)
  return { packets: to - from, fromMs: timeOf(packets[from]!), toMs: timeOf(packets[to - 1]!) }
}
