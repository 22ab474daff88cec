import type { CaptureState } from '../../../common/bridge/capture'
import { columnOf, surveyOfWalk } from '../../survey/capture/surveyOfWalk'
import type { SurveyWriter } from '../../survey/capture/SurveyWriter'
import { NOTHING, sizeOf, traceOf, type WalkSize } from '../../survey/capture/traceOf'
import type { Context } from '../Context'
import { CellTally } from './CellTally'

const SHORTEST_REFRESH_MS = 3000
/** A refresh costs in proportion to the survey, so they are spaced in proportion too and the cost a packet is flat. */
const REFRESH_MS_PER_ROW = 1

const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b)

/** Shows a running capture: its state at once, and the whole walk to the analysis and the map now and then. */
export class CaptureFeed {
  private readonly cells: CellTally
  private readonly stopFollowing: () => void
  private supplied: WalkSize = NOTHING
  private trailed: WalkSize | null = null
  private refreshDueMs = 0

  constructor(
    private readonly context: Pick<Context, 'publisher' | 'studies'>,
    private readonly writer: SurveyWriter,
    private readonly clock = () => performance.now(),
  ) {
    this.cells = new CellTally(writer.entry.id, writer.walk.packets)
    this.stopFollowing = context.studies.changed.add((study) => study && this.cells.follow(study))
    this.refresh()
  }

  show(state: CaptureState): void {
    const { publisher } = this.context
    const size = sizeOf(this.writer.walk)
    if (this.clock() >= this.refreshDueMs && !same(size, this.supplied)) this.refresh()
    if (!same(size, this.trailed)) this.publishTrail()
    const shown = { ...state, cell: state.place && this.cells.at(state.place.position) }
    if (!same(shown, publisher.get('capture'))) publisher.publish('capture', shown)
  }

  /** The survey's file takes over. */
  close(): void {
    const { publisher, studies } = this.context
    this.stopFollowing()
    studies.supply(this.writer.entry.id, null)
    for (const topic of ['capture', 'captureTrace', 'captureTrail'] as const) publisher.publish(topic, null)
  }

  private refresh(): void {
    const { entry, walk } = this.writer
    this.supplied = sizeOf(walk)
    const rows = this.supplied.packets + this.supplied.losses
    this.refreshDueMs =
      this.clock() + Math.max(SHORTEST_REFRESH_MS, REFRESH_MS_PER_ROW * Math.max(rows, this.supplied.track))
    this.context.studies.supply(entry.id, surveyOfWalk(walk, entry.name))
    this.context.publisher.publish('captureTrace', traceOf(walk))
    this.publishTrail()
  }

  private publishTrail(): void {
    const { walk } = this.writer
    const rows = walk.packets.slice(this.supplied.packets)
    const packets = { lat: columnOf(rows, 'lat'), lon: columnOf(rows, 'lon'), rssi: columnOf(rows, 'rssi') }
    this.context.publisher.publish('captureTrail', { ...traceOf(walk, this.supplied), packets })
    this.trailed = sizeOf(walk)
  }
}
