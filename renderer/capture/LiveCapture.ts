import type { CaptureTopics } from '../../common/bridge/capture'

export type LiveCapture = NonNullable<CaptureTopics['capture']>

/** What is filling towards the packet target: the marked spot while there is one, or else the cell. */
export function fillingOf({ mark, cell }: LiveCapture) {
  if (mark && (!mark.done || !cell))
    return { key: `mark ${mark.number}`, packets: mark.packets, isSpot: true }
  return cell && { key: cell.key, packets: cell.packets, isSpot: false }
}
