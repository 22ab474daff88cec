import { FONT_SIZE, type ChartStyle } from '../../../common/charts/ChartStyle'
import { layOutKey } from '../../../common/charts/key'
import { placed, svgNode } from '../../../common/charts/svgNode'
import { fitText } from '../../../common/charts/textWidth'
import type { Scale } from '../../../common/colour/ColourScale'
import type { ImageMark, MapDescription, Mark } from '../../../common/map/MapDescription'
import { pick, rangeOf, sum } from '../../../common/maths/statistics'
import type { Translator } from '../../../common/messages/translate'
import type { FigureSettings } from '../../../common/stored/exporting'
import { rowsWhere } from '../../../common/survey/Packets'
import type { Body } from '../print/layOutPage'
import { Backdrop } from './Backdrop'
import { boundsOfMap, isVisible } from './boundsOfMap'
import { buildingPatch } from './drawBuildings'
import { BAR_GAP, colourBarWidth, drawColourBar, OVERHANG } from './drawColourBar'
import { COORDINATES_ROOM, drawCoordinates } from './drawCoordinates'
import { drawFrame } from './drawFrame'
import { keyEntryOf } from './drawMark'
import { stationEntries } from './drawStations'
import { stationsOn, type FigureContext } from './FigureContext'
import { Labeller } from './Labeller'
import { categoryEntries, darknessTest, printColours } from './printColours'
import { Viewport } from './Viewport'

const EDGE = 1
const HEADING_HEIGHT = 16
const PANEL_GAP = 6
/** Panels stand three abreast from this width, which two columns have. */
const WIDE_FIGURE = 500

/** How a map's frames share the figure's width with its colour bar and its ticks. */
export function planFrames(
  map: MapDescription,
  context: FigureContext,
  t: Translator,
  style: ChartStyle,
  { coordinates }: FigureSettings,
) {
  const { legend } = map
  const count = map.panels?.length ?? 1
  const stations = stationsOn(map, context)
  const scale: Scale = legend?.scale ?? { ramp: 'grey', low: 0, high: 1 }
  const barTitle = (text: string) => style.edits?.label(text, 'bar') ?? text
  const colourBar = legend && 'ramp' in scale ? { title: barTitle(t.of(legend.title)), scale } : null
  const barWidth = colourBar ? BAR_GAP + colourBarWidth(colourBar) : 0
  const ticksRoom = coordinates ? COORDINATES_ROOM : 0
  const columns = Math.min(count, style.width >= WIDE_FIGURE && count !== 4 ? 3 : 2)
  const rows = Math.ceil(count / columns)
  const bounds = boundsOfMap(
    map,
    stations.map(({ at }) => at),
  )
  const view = new Viewport(
    style.edits?.crop(bounds, Boolean(map.focus) && !map.network) ?? bounds,
    (style.width - 2 * EDGE - barWidth - ticksRoom + PANEL_GAP) / columns - PANEL_GAP,
    style.maxFrameHeight / Math.min(rows, 3),
  )
  return { stations, scale, colourBar, barWidth, ticksRoom, columns, rows, view }
}

/**
 * A map in its frame, with the key above and the colour bar beside it. `left` is where the frame starts. Its
 * panels, if it has any, each get a lettered frame of the same ground.
 */
export function drawMap(
  map: MapDescription,
  context: FigureContext,
  t: Translator,
  style: ChartStyle,
  settings: FigureSettings,
  basemap: ImageMark | null,
): Body {
  const { legend, heading } = map
  const { contours, coordinates } = settings
  const panels = map.panels ?? [{ heading: null, marks: [] }]
  const { stations, scale, colourBar, barWidth, ticksRoom, columns, rows, view } = planFrames(
    map,
    context,
    t,
    style,
    settings,
  )
  const titleHeight = map.panels ? HEADING_HEIGHT : 0
  const [pitchX, pitchY] = [view.width + PANEL_GAP, view.height + titleHeight + ticksRoom]
  const [width, height] = [columns * pitchX - PANEL_GAP, rows * pitchY - titleHeight - ticksRoom]
  const left = Math.round((style.width - width - barWidth + ticksRoom) / 2)
  const buildings = context.buildings.filter(([outer]) => view.shows(outer!))
  // A grey building would hide a raster, and among grey data it would read as a value.
  const filled = !style.greyscale && !map.marks.some(({ kind }) => kind === 'raster')

  const colourOf = printColours(scale, style.greyscale)
  const backdrop = basemap && new Backdrop(basemap, view)
  const canvas = { view, style, t, scale, colourOf, isDark: darknessTest(map.marks, colourOf), backdrop }
  const beneath = backdrop ? [backdrop.under(style.greyscale)] : []
  const listed =
    'categories' in scale && (legend?.numbered || !legend?.unlisted)
      ? categoryEntries(scale, colourOf, t)
      : []
  const categories = legend?.numbered
    ? listed.map((entry, index) => ({ ...entry, label: `${index + 1}: ${entry.label}` }))
    : listed
  const entries = [...categories, ...map.marks.flatMap((mark) => keyEntryOf(mark, canvas))]
  entries.push(...stationEntries(stations, canvas))
  if (buildings.length > 0) entries.push({ label: t('figure.buildings'), ...buildingPatch(filled) })
  const key = layOutKey(entries, style.width - left - EDGE, style)
  const keyTop = heading ? HEADING_HEIGHT : 0
  const top = keyTop + key.height + (titleHeight || OVERHANG)

  const labellers = panels.map(() => new Labeller(view, style))
  const frames = panels.map((panel, index) => {
    const title = panel.heading && fitText(`(${letterOf(index)}) ${t.of(panel.heading)}`, pitchX - 2)
    const content = {
      marks: [...beneath, ...map.marks, ...panel.marks],
      stations: index === 0 ? stations : stations.filter(({ at }) => view.shows([at])),
      buildings,
      filledBuildings: filled,
      contoured: contours,
      furnished: index === 0,
    }
    return placed(
      (index % columns) * pitchX,
      Math.floor(index / columns) * pitchY,
      ...(title ? [svgNode('text', { y: -4 }, title)] : []),
      ...drawFrame(content, labellers[index]!, canvas),
      ...(coordinates && index % columns === 0 ? [drawCoordinates(view, map.origin, style)] : []),
    )
  })
  const shown = [map, ...panels].flatMap(({ marks }) => marks).flatMap(valuesOf)
  const barHeight = Math.min(height, style.maxFrameHeight)
  const node = svgNode(
    'g',
    {},
    svgNode('text', { x: left, y: FONT_SIZE + 1 }, fitText(t.of(heading ?? ''), style.width - left - EDGE)),
    placed(left, keyTop, key.node),
    placed(
      left,
      top,
      svgNode('clipPath', { id: 'frame' }, svgNode('rect', { width: view.width, height: view.height })),
      ...frames,
      ...(colourBar ? [placed(width + BAR_GAP, 0, drawColourBar(colourBar, barHeight, style, shown))] : []),
    ),
  )
  const count = sum(labellers.map(({ omitted }) => omitted))
  const notes = count > 0 ? [t('figure.omitted', { count })] : []
  return { node, left, notes, height: top + height + Math.max(OVERHANG - 1, ticksRoom + 1) }
}

/** From `a` to `z`, then `aa`, `bb` and so on. */
function letterOf(index: number): string {
  return String.fromCharCode(97 + (index % 26)).repeat(1 + Math.floor(index / 26))
}

function valuesOf(mark: Mark): number[] {
  if (mark.kind === 'raster') {
    const visible = rowsWhere(mark.values.length, (pixel) => isVisible(mark, pixel))
    return visible.length > 0 ? rangeOf(pick(mark.values, visible)) : []
  }
  return 'values' in mark ? Array.from(mark.values) : []
}
