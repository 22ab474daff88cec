import type { WalkTrace } from '../../../common/bridge/capture'
import type { Walk } from './Walk'

/** How much of a walk there is, or has been passed on. */
export type WalkSize = Record<'packets' | 'track' | 'losses' | 'notes', number>

export const NOTHING: WalkSize = { packets: 0, track: 0, losses: 0, notes: 0 }

export function sizeOf({ packets, track, losses, notes }: Walk): WalkSize {
  return { packets: packets.length, track: track.length, losses: losses.length, notes: notes.length }
}

/** What a walk has gained since it was of some size. The track starts a point early, so that the two parts meet. */
export function traceOf(walk: Walk, since: WalkSize = NOTHING): WalkTrace {
  const stretches: number[][] = []
  for (const { lat, lon, joined } of walk.track.slice(Math.max(0, since.track - 1))) {
    if (!joined || stretches.length === 0) stretches.push([])
    stretches.at(-1)!.push(lon, lat)
  }
  const losses = walk.losses.slice(since.losses)
  return {
    track: stretches.filter((stretch) => stretch.length > 2).map((stretch) => Float64Array.from(stretch)),
    losses: {
      lat: Float64Array.from(losses, ({ lat }) => lat),
      lon: Float64Array.from(losses, ({ lon }) => lon),
    },
    notes: walk.notes.slice(since.notes),
  }
}
