import type { Positions } from '../../../../common/data/Packets'
import { longitudeNear } from '../../../../common/geo/LocalFrame'
import { userError } from '../../../../common/messages/UserError'
import type { Examination } from '../Examination'
import { describeColumns } from '../roles/findColumn'
import { readTimes } from '../steps/readTimes'
import type { Track } from './readTrack'

export interface Joined extends Positions {
  timeMs: Float64Array
  hdop?: Float64Array
}

/** Places each row on the straight line between the fixes before and after it, or else sets it aside. */
export function joinTrack(work: Examination, track: Track): Joined {
  const span: [number, number] = [track.timeMs[0]!, track.timeMs.at(-1)!]
  const timeMs = readTimes(work, span)
  if (!timeMs) throw userError('import.noTimeColumn', { list: describeColumns(work.table.names) })
  const column = () => new Float64Array(timeMs.length).fill(NaN)
  const joined = { lat: column(), lon: column(), timeMs, hdop: track.hdop && column() }
  let [firstMs, lastMs] = [Infinity, -Infinity]

  work.sift((row) => {
    const ms = timeMs[row]!
    if (Number.isNaN(ms)) return 'noTime'
    firstMs = Math.min(firstMs, ms)
    lastMs = Math.max(lastMs, ms)
    const after = firstNotBefore(track.timeMs, ms)
    const before = track.timeMs[after] === ms ? after : after - 1
    const gapMs = track.timeMs[after]! - track.timeMs[before]!
    if (!(gapMs <= work.recipe.maxGapS * 1000)) return 'offTrack'
    const share = gapMs === 0 ? 0 : (ms - track.timeMs[before]!) / gapMs
    const between = (from: number, to: number) => Math.round((from + share * (to - from)) * 1e9) / 1e9
    const fromLon = track.lon[before]!
    joined.lat[row] = between(track.lat[before]!, track.lat[after]!)
    joined.lon[row] = longitudeNear(between(fromLon, longitudeNear(track.lon[after]!, fromLon)), 0)
    if (joined.hdop) joined.hdop[row] = Math.max(track.hdop![before]!, track.hdop![after]!)
    return null
  })

  if (firstMs <= lastMs && (lastMs < span[0] || firstMs > span[1])) {
    throw userError('import.noOverlap', {
      packets: describeSpan(firstMs, lastMs),
      track: describeSpan(...span),
    })
  }
  return joined
}

function firstNotBefore(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (sorted[middle]! < value) low = middle + 1
    else high = middle
  }
  return low
}

function describeSpan(fromMs: number, toMs: number): string {
  return [fromMs, toMs].map((ms) => new Date(ms).toISOString().slice(0, 19).replace('T', ' ')).join(' – ')
}
