import type { Grid } from '../../../common/geo/Grid'
import type { ImageMark } from '../../../common/map/MapDescription'
import { notice, type Notice } from '../../../common/messages/Notice'
import { resample, type Picture } from './Picture'

/** What lies under one printed map. */
export interface PrintedBasemap {
  /** On white paper. Its opacity only tells where it has anything. */
  image: ImageMark | null
  /** For the small print of the figure. */
  notes: Notice[]
  /** For the user: what is missing, and the remedy. */
  warnings: Notice[]
}

/** A few voids in a terrain are no gap to speak of. */
const WHOLE_PERCENT = 99.5

export function noBasemap(reason: Notice): PrintedBasemap {
  return {
    image: null,
    notes: [notice('printed.none')],
    warnings: [notice('printed.noneBecause', { reason })],
  }
}

interface Source {
  credit: Notice
  /** What to do where it leaves a gap. */
  remedy: Notice
  /** It is expected to end within the frame. */
  mayEnd?: boolean
}

export function basemapFrom(
  picture: Picture,
  grid: Grid,
  { credit, remedy, mayEnd }: Source,
): PrintedBasemap {
  const { rgba, share } = resample(picture, grid)
  if (share === 0) return noBasemap(notice('printed.elsewhere', { remedy }))
  const image: ImageMark = { kind: 'image', grid, rgba }
  if (mayEnd || 100 * share >= WHOLE_PERCENT) return { image, notes: [credit], warnings: [] }
  const percent = Math.max(1, Math.floor(100 * share))
  return {
    image,
    notes: [credit, notice('printed.partial', { percent })],
    warnings: [notice('printed.partialBecause', { percent, remedy })],
  }
}
