import { create } from 'zustand'
import type { ExportItem } from '../../common/bridge/exporting'

interface Selection {
  /** The open part. Null is the current map view. */
  part: string | null
  /** Null is the part's first. */
  item: string | null
}

/** It outlives the workspace, so that a user who goes to change a colour comes back to the same figure. */
export const useSelection = create<Selection>(() => ({ part: 'maps', item: null }))

export function keyOf({ kind, name }: ExportItem): string {
  return `${kind}/${name}`
}
