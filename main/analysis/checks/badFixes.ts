import { METRES_PER_DEGREE } from '../../../common/geo/LatLon'
import { longitudeNear } from '../../../common/geo/LocalFrame'
import { pick, quantile } from '../../../common/maths/statistics'
import { rowsWhere, thinnedRows, type Packets } from '../../../common/survey/Packets'

/** In m/s. Faster than this, and several times faster than the survey's own travel, is no journey. */
const FASTEST_TRAVEL = 45
const USUAL_SPEEDS = 3
/** Fixes may scatter by this much without any travel. */
const JUMP_SLACK_M = 100
const LONGEST_JUMP_FIXES = 20
/** After a silence this long, anywhere nearby is within reach. */
const BREAK_S = 300
const FROZEN = { leastFixes: 5, leastS: 20, slackM: 30 }

export interface BadFixes {
  /** Rows whose fix left the track and came back, faster than anyone travels. */
  jump: number[]
  /** Rows that kept an old fix while the walker moved on. */
  frozen: number[]
}

/** Both kinds show only against the clock, so a survey without times has none. */
export function findBadFixes(packets: Packets): BadFixes {
  const { timeMs, sender } = packets
  const found: BadFixes = { jump: [], frozen: [] }
  if (!timeMs) return found
  for (const device of sender ? new Set(sender) : [undefined]) {
    const rows = rowsWhere(timeMs.length, (row) => timeMs[row]! > 0 && sender?.[row] === device)
    if (!isInOrder(timeMs, rows)) rows.sort((a, b) => timeMs[a]! - timeMs[b]! || a - b)
    const stops = new Stops(packets, rows)
    if (stops.count < 10) continue
    const speeds = Float64Array.from(thinnedRows(stops.count - 1, 20_000), (at) => stops.speed(at, at + 1, 0))
    const usual = USUAL_SPEEDS * quantile(speeds, 0.9)
    for (const stop of rowsWhere(stops.count, (at) => isFrozen(stops, at, usual))) {
      // A frozen fix is right when it first comes, and the walker had the whole stop to move on in.
      for (const row of stops.rowsOf(stop))
        if (timeMs[row]! / 1000 > stops.firstS(stop)) found.frozen.push(row)
      stops.leftAtOnce[stop] = 1
    }
    for (const stop of findJumps(stops, Math.max(FASTEST_TRAVEL, usual)))
      for (const row of stops.rowsOf(stop)) found.jump.push(row)
  }
  return found
}

function isInOrder(timeMs: Float64Array, rows: Uint32Array): boolean {
  for (let at = 1; at < rows.length; at++) if (timeMs[rows[at]!]! < timeMs[rows[at - 1]!]!) return false
  return true
}

/** A track as runs of consecutive rows at one position. A stop is an index, since a drive has one for each packet. */
class Stops {
  readonly count: number
  readonly leftAtOnce: Uint8Array
  /** Where each stop starts in `rows`, and where the last one ends. */
  private readonly starts: Uint32Array

  constructor(
    private readonly packets: Packets,
    private readonly rows: Uint32Array,
  ) {
    const { lat, lon } = packets
    this.starts = new Uint32Array(rows.length + 1)
    let count = 0
    for (let at = 0; at < rows.length; at++)
      if (at === 0 || lat[rows[at]!] !== lat[rows[at - 1]!] || lon[rows[at]!] !== lon[rows[at - 1]!])
        this.starts[count++] = at
    this.starts[count] = rows.length
    this.count = count
    this.leftAtOnce = new Uint8Array(count)
  }

  rowsOf(stop: number): Uint32Array {
    return this.rows.subarray(this.starts[stop], this.starts[stop + 1])
  }

  firstS(stop: number): number {
    return this.packets.timeMs![this.rows[this.starts[stop]!]!]! / 1000
  }

  lastS(stop: number): number {
    if (this.leftAtOnce[stop]) return this.firstS(stop)
    return this.packets.timeMs![this.rows[this.starts[stop + 1]! - 1]!]! / 1000
  }

  distinctTimes(stop: number): number {
    return new Set(pick(this.packets.timeMs!, this.rowsOf(stop))).size
  }

  /** In m/s, once `slackM` is taken off the distance. */
  speed(from: number, to: number, slackM: number, leftS = this.lastS(from)): number {
    const { lat, lon } = this.packets
    const start = this.rows[this.starts[from]!]!
    const end = this.rows[this.starts[to]!]!
    const eastDeg =
      (longitudeNear(lon[end]!, lon[start]!) - lon[start]!) * Math.cos((lat[start]! * Math.PI) / 180)
    const metres = METRES_PER_DEGREE * Math.sqrt(eastDeg ** 2 + (lat[end]! - lat[start]!) ** 2)
    return (metres - slackM) / Math.max(1, this.firstS(to) - leftS)
  }
}

/** Someone who stood still walks on from there. After a frozen fix, the track leaps to where they had got to. */
function isFrozen(stops: Stops, at: number, usual: number): boolean {
  if (at + 1 >= stops.count || stops.lastS(at) - stops.firstS(at) < FROZEN.leastS) return false
  const leaps = (from: number, leftS?: number) => stops.speed(from, from + 1, FROZEN.slackM, leftS) > usual
  return (
    leaps(at) &&
    !leaps(at, stops.firstS(at)) &&
    !(at + 2 < stops.count && leaps(at + 1)) &&
    stops.distinctTimes(at) >= FROZEN.leastFixes
  )
}

/** Stops with no impossible step between them. */
interface Piece {
  first: number
  last: number
  count: number
}

/** Cuts the track at every impossible step, and drops the short pieces that the rest can do without. */
function findJumps(stops: Stops, fastest: number): Set<number> {
  const tooFast = (from?: number, to?: number) =>
    from !== undefined && to !== undefined && stops.speed(from, to, JUMP_SLACK_M) > fastest
  const pieces: Piece[] = []
  for (let first = 0, at = 1; at <= stops.count; at++) {
    if (at < stops.count && stops.firstS(at) - stops.lastS(at - 1) <= BREAK_S && !tooFast(at - 1, at))
      continue
    pieces.push({ first, last: at - 1, count: at - first })
    first = at
  }
  const jumps = new Set<number>()
  // The shortest go first, so that a good stretch between two jumps has joined its neighbours before its turn.
  for (let longest = 1; longest <= LONGEST_JUMP_FIXES; longest++) {
    for (let at = 0; at < pieces.length; at++) {
      const piece = pieces[at]!
      if (piece.count > longest) continue
      const [before, after] = [pieces[at - 1], pieces[at + 1]]
      const [leaves, returns] = [tooFast(before?.last, piece.first), tooFast(piece.last, after?.first)]
      const outweighed =
        (leaves ? before!.count : 0) + (returns ? after!.count : 0) >=
        (leaves && returns ? 2 : 5) * piece.count
      if (!outweighed) continue
      for (let stop = piece.first; stop <= piece.last; stop++) jumps.add(stop)
      const rejoins = leaves && returns && !tooFast(before!.last, after!.first)
      if (rejoins) Object.assign(before!, { last: after!.last, count: before!.count + after!.count })
      pieces.splice(at--, rejoins ? 2 : 1)
    }
  }
  return jumps
}
