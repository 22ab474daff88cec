import type { FigureControls } from '../../common/bridge/exporting'
import type { Axis, Domain } from '../../common/charts/axis'
import type { Bounds } from '../../common/geo/polygons'
import { notice, type Notice } from '../../common/messages/Notice'
import {
  figureEditsSchema,
  type FigureEdits,
  type FigureSettings,
  type Limits,
} from '../../common/stored/exporting'

/** Applies the user's labels, limits and crop while a figure is laid out, and notes what there was to change. */
export class FigureEditor {
  readonly controls: FigureControls = { labels: [], axes: {}, cropped: false }
  private readonly edits: FigureEdits
  private readonly refused = new Set<'x' | 'y'>()

  constructor(
    name: string,
    private readonly settings: FigureSettings,
  ) {
    this.edits = settings.figures[name] ?? figureEditsSchema.parse({})
  }

  get warnings(): Notice[] {
    const key = this.controls.cropped ? 'exporting.badCrop' : 'exporting.badLimits'
    return [...this.refused].map((axis) => notice(key, { axis }))
  }

  label(text: string, slot: string = text): string {
    const { labels } = this.controls
    if (!labels.some((each) => each.slot === slot)) labels.push({ slot, text })
    return Object.hasOwn(this.edits.labels, slot) ? this.edits.labels[slot]! : text
  }

  axis(name: 'x' | 'y', axis: Axis): Axis {
    const domain = this.limited(name, axis.domain, this.edits[name], axis.type === 'log' ? 0 : -Infinity)
    const ticks = axis.ticks?.filter((tick) => tick >= domain[0] && tick <= domain[1])
    return { ...axis, label: this.label(axis.label, name), domain, ticks }
  }

  /** The ground that a map shows. A close-up is only ever narrowed, and not where the crop misses it. */
  crop([west, south, east, north]: Bounds, closeUp: boolean): Bounds {
    this.controls.cropped = true
    const along = (name: 'x' | 'y', usual: Domain): Domain => {
      const { low, high } = this.settings.crop[name]
      if (!closeUp) return this.limited(name, usual, { low, high })
      const within = { low: Math.max(usual[0], low ?? -Infinity), high: Math.min(usual[1], high ?? Infinity) }
      return this.limited(name, usual, within.low < within.high ? within : { low: null, high: null })
    }
    const [x, y] = [along('x', [west, east]), along('y', [south, north])]
    return [x[0], y[0], x[1], y[1]]
  }

  /** Gives `usual` itself where there is no limit, or none that can be drawn. */
  private limited(name: 'x' | 'y', usual: Domain, { low, high }: Limits, above = -Infinity): Domain {
    this.controls.axes[name] = usual
    if (low === null && high === null) return usual
    const domain: Domain = [low ?? usual[0], high ?? usual[1]]
    if (above < domain[0] && domain[0] < domain[1]) return domain
    this.refused.add(name)
    return usual
  }
}
