import type { ChartStyle } from '../../../common/charts/ChartStyle'
import type { KeyEntry } from '../../../common/charts/key'
import { svgNode, type SvgNode } from '../../../common/charts/svgNode'
import { symbolPath } from '../../../common/charts/symbolPath'
import { formatDistance } from '../../../common/format'
import type { Vertex } from '../../../common/geo/polygons'
import { MOST_NAMED_STATIONS } from '../../../common/map/MapDescription'
import { describeStation, type StationOverview } from '../../../common/survey/StationOverview'
import type { DrawnStation } from './FigureContext'
import type { Label, Labeller } from './Labeller'
import type { MapCanvas } from './printColours'
import type { Viewport } from './Viewport'

const STATION_SYMBOL = 'star'
/** Where two stations are nearer on the page than this, all are named in small letters. */
const CROWDED = 14
/** So is the way to the station, in a panel narrower than this. */
const NARROW_FRAME = 160

const rim = ({ paper }: ChartStyle) => ({ stroke: paper, 'stroke-linejoin': 'round' })

/** Where the station is marked: at its place, or on the frame's edge on the way to it from the middle. */
function stationMark(view: Viewport, station: Vertex) {
  const [x, y] = view.project(station)
  const [dx, dy] = [x - view.width / 2, y - view.height / 2]
  const inView = Math.abs(dx) <= view.width / 2 - 3 && Math.abs(dy) <= view.height / 2 - 3
  const share = inView
    ? 1
    : Math.min((view.width / 2 - 10) / Math.abs(dx), (view.height / 2 - 10) / Math.abs(dy))
  const at: [number, number] = [view.width / 2 + share * dx, view.height / 2 + share * dy]
  const beyondM = ((1 - share) * Math.hypot(dx, dy)) / view.unitsPerM
  return { inView, at, beyondM, degrees: (Math.atan2(dy, dx) * 180) / Math.PI }
}

/** An open star is an estimated position, and an open triangle a planned station. */
function lookOf({ planned, estimated }: StationOverview) {
  return { symbol: planned ? 'triangle' : STATION_SYMBOL, hollow: planned || estimated } as const
}

/** A line of the key for each kind of station that is in view. */
export function stationEntries(stations: DrawnStation[], { view, style, t }: MapCanvas): KeyEntry[] {
  const entries = stations
    .filter(({ at }) => stationMark(view, at).inView)
    .map((station) => ({
      label: t.of(describeStation({ ...station, label: '' })),
      colour: style.ink,
      ...lookOf(station),
    }))
  return [...new Map(entries.map((entry) => [entry.label, entry])).values()]
}

/** A lone station outside the frame becomes an arrow with its distance. Of several, those in view are named. */
export function drawStations(
  stations: DrawnStation[],
  labeller: Labeller,
  { view, style, t }: MapCanvas,
): { marks: SvgNode[]; labels: Label[] } {
  const lone = stations.length === 1
  const placed = stations
    .map((station) => ({ station, ...stationMark(view, station.at) }))
    .filter(({ inView }) => inView || lone)
  const named = stations.length <= MOST_NAMED_STATIONS
  // Many stations get small marks, which leave the map in sight.
  const radius =
    placed.length > 4 * MOST_NAMED_STATIONS ? 1.5 : placed.length > MOST_NAMED_STATIONS ? 2.6 : 3.8
  const marks = placed.map(({ station, inView, at: [x, y], degrees }) => {
    const { symbol, hollow } = lookOf(station)
    const d = inView ? symbolPath(symbol, 0, 0, radius) : 'M7,0L-1,4V1H-7V-1H-1V-4Z'
    const transform = `translate(${x.toFixed(2)},${y.toFixed(2)}) rotate(${inView ? 0 : degrees.toFixed(1)})`
    const open = hollow && inView ? { fill: style.paper, stroke: style.ink, 'stroke-width': 0.9 } : {}
    if (placed.length <= 4 * MOST_NAMED_STATIONS) labeller.reserveSymbol([x, y], named ? 5 : radius)
    return {
      rim: svgNode('path', {
        d,
        transform,
        fill: style.paper,
        ...rim(style),
        'stroke-width': Math.min(2.6, radius),
      }),
      symbol: svgNode('path', { d, transform, fill: style.ink, ...open }),
    }
  })
  const small =
    named &&
    placed.some((a) =>
      placed.some((b) => a !== b && Math.hypot(a.at[0] - b.at[0], a.at[1] - b.at[1]) < CROWDED),
    )
  const labels = placed.flatMap(({ station, inView, at, beyondM }) => {
    if (!lone) return named ? { text: station.label, at, beside: true, small } : []
    const distance = formatDistance(Number(beyondM.toPrecision(2)))
    return inView
      ? []
      : { text: t('figure.toStation', { distance }), at, beside: true, small: view.width < NARROW_FRAME }
  })
  // All rims lie beneath, so that none bites into a neighbour.
  return { marks: [...marks.map((each) => each.rim), ...marks.map((each) => each.symbol)], labels }
}
