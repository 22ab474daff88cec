import type { CaptureState, CellProgress } from '../../../../common/bridge/capture'
import type { LatLon } from '../../../../common/geo/LatLon'
import { LocalFrame } from '../../../../common/geo/LocalFrame'
import { squareOf, squareOutline } from '../../../../common/geo/mesh'
import { sameJson } from '../../../../common/json'
import {
  ColumnCache,
  NOTHING,
  sizeOf,
  surveyOfWalk,
  traceOf,
  type WalkSize,
} from '../../../survey/capture/surveyOfWalk'
import type { SurveyWriter } from '../../../survey/capture/SurveyWriter'
import type { PlacedPacket, Walk } from '../../../survey/capture/Walk'
import type { Context } from '../../Context'
import type { Study } from '../../study/Study'

/** Redrawing the map is the window's dearest work, on a battery and perhaps without a GPU. */
const DRAW_MS = 900
const SHORTEST_REFRESH_MS = 3000
/** A refresh costs in proportion to the survey, so they are spaced in proportion too and the cost a packet is flat. */
const REFRESH_MS_PER_ROW = 1

/** Shows a running capture: its state at once, and the whole walk to the analysis and the map now and then. */
export class CaptureFeed {
  private walk: Walk
  private cells: CellTally
  private study: Study | null = null
  private readonly stopFollowing: () => void
  private supplied: WalkSize = NOTHING
  private columns = new ColumnCache()
  private hadTrueTime = false
  private drawn = ''
  private drawDueMs = 0
  private refreshDueMs = 0

  constructor(
    private readonly context: Pick<Context, 'publisher' | 'studies'>,
    private readonly writer: SurveyWriter,
    private readonly clock = () => performance.now(),
  ) {
    this.walk = writer.walk
    this.cells = new CellTally(writer.entry.id, writer.walk.packets)
    this.stopFollowing = context.studies.changed.add((study) => {
      this.study = study
      if (study) this.cells.follow(study)
    })
    this.refresh()
  }

  show(state: CaptureState): void {
    const { publisher } = this.context
    if (this.walk !== this.writer.walk) this.startOver()
    const position = state.place?.position ?? null
    const cell = position && this.cells.at(position)
    if (!sameJson({ ...state, cell }, publisher.get('capture')))
      publisher.publish('capture', { ...state, cell })

    const nowMs = this.clock()
    if (nowMs < this.drawDueMs) return
    const size = sizeOf(this.writer.walk)
    if (nowMs >= this.refreshDueMs && !sameJson(size, this.supplied)) this.refresh()
    const drawing = JSON.stringify([size, this.supplied, position, cell])
    if (drawing === this.drawn) return
    this.drawn = drawing
    this.drawDueMs = nowMs + DRAW_MS
    publisher.publish('captureTrail', { ...this.trail(), position, cell })
  }

  /** The survey's file takes over. */
  close(): void {
    const { publisher, studies } = this.context
    this.stopFollowing()
    studies.supply(this.writer.entry.id, null)
    for (const topic of ['capture', 'captureTrace', 'captureTrail'] as const) publisher.publish(topic, null)
  }

  /** The walk is now another device's. */
  private startOver(): void {
    this.walk = this.writer.walk
    this.cells = new CellTally(this.writer.entry.id, this.walk.packets)
    if (this.study) this.cells.follow(this.study)
    this.columns = new ColumnCache()
    this.drawn = ''
    this.refresh()
  }

  private refresh(): void {
    const { entry, walk } = this.writer
    this.supplied = sizeOf(walk)
    const rows = this.supplied.packets + this.supplied.losses
    this.refreshDueMs =
      this.clock() + Math.max(SHORTEST_REFRESH_MS, REFRESH_MS_PER_ROW * Math.max(rows, this.supplied.track))
    // The times of earlier rows change when GNSS first gives the true one.
    if (walk.segment.hasTrueTime !== this.hadTrueTime) this.columns = new ColumnCache()
    this.hadTrueTime = walk.segment.hasTrueTime
    this.context.studies.supply(entry.id, surveyOfWalk(walk, entry.name, this.columns))
    this.context.publisher.publish('captureTrace', traceOf(walk))
  }

  private trail() {
    const { walk } = this.writer
    const rows = walk.packets.slice(this.supplied.packets).filter(({ rank }) => rank === 0)
    const column = (name: 'lat' | 'lon' | 'rssi') => Float64Array.from(rows, (row) => row[name])
    const packets = { lat: column('lat'), lon: column('lon'), rssi: column('rssi') }
    return { ...traceOf(walk, this.supplied), packets }
  }
}

/** Counts packets in the cells of the analysis as they arrive, on top of those of the project's other surveys. */
class CellTally {
  private readonly counts = new Map<number, number>()
  /** Without a station there is no mesh yet, and one is laid from the first position. */
  private frame: LocalFrame | null = null
  private cellM = 10
  private basis = ''
  private counted = 0

  /** `packets` is the running survey's, and grows. */
  constructor(
    private readonly surveyId: string,
    private readonly packets: PlacedPacket[],
  ) {}

  /** Counts again if the mesh or the other surveys have changed. */
  follow({ origin, manifest, origins, packets }: Study): void {
    const others = origins
      .filter(({ id }) => id !== this.surveyId)
      .map(({ id, indices }) => [id, indices.length])
    const basis = JSON.stringify([origin, manifest.model.cellM, others])
    if (basis === this.basis) return
    this.basis = basis
    this.frame = origin && new LocalFrame(origin)
    this.cellM = manifest.model.cellM
    this.counts.clear()
    this.counted = 0
    let start = 0
    for (const { id, indices } of origins) {
      const end = start + indices.length
      for (let row = start; id !== this.surveyId && row < end; row++) {
        this.count({ lat: packets.lat[row]!, lon: packets.lon[row]! })
      }
      start = end
    }
  }

  at(position: LatLon): CellProgress {
    for (; this.counted < this.packets.length; this.counted++) {
      const row = this.packets[this.counted]!
      // An uplink counts once, however many gateways heard it.
      if (row.rank === 0) this.count(row)
    }
    const { frame, east, north, key } = this.cellOf(position)
    const outline = squareOutline(frame, east, north, this.cellM)
    return { key, outline, packets: this.counts.get(key) ?? 0 }
  }

  private count(position: LatLon): void {
    const { key } = this.cellOf(position)
    this.counts.set(key, (this.counts.get(key) ?? 0) + 1)
  }

  private cellOf({ lat, lon }: LatLon) {
    const frame = (this.frame ??= new LocalFrame({ lat, lon }))
    const [east, north] = frame.toLocal(lat, lon)
    return { frame, east, north, key: squareOf(east, north, this.cellM) }
  }
}
