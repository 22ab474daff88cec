import type { Color, Layer } from '@deck.gl/core'
import { ScatterplotLayer, SolidPolygonLayer } from '@deck.gl/layers'
import { PATCH_OPACITY } from '../../common/charts/key'
import { paint, type Scale } from '../../common/colour/ColourScale'
import { formatNumber } from '../../common/format'
import { sampleGrid } from '../../common/geo/Grid'
import type { LocalFrame } from '../../common/geo/LocalFrame'
import { verticesOf } from '../../common/geo/Points'
import type { Polygon, Vertex } from '../../common/geo/polygons'
import type { Mark } from '../../common/map/MapDescription'
import type { Translator } from '../../common/messages/translate'
import { cellsLayer, type CellStyle } from './layers/cellsLayer'
import { gridLayer } from './layers/gridLayer'
import { FLAT, pathLayer, seriesColour, type Ink } from './layers/ink'
import { symbolLayer } from './layers/symbolLayer'
import type { ReadoutRows } from './mapStore'

/** What the marks of one map are drawn with. */
export interface DeckCanvas {
  frame: LocalFrame
  scale: Scale
  ink: Ink
  /** Of rasters and images. */
  opacity: number
  cells?: CellStyle
}

export function deckLayers(id: string, mark: Mark, canvas: DeckCanvas): Layer[] {
  const { frame, scale, ink, opacity } = canvas
  const lonLat = (vertex: Vertex) => frame.toLonLat(...vertex)
  if (mark.kind === 'image') return [gridLayer(id, mark.grid, mark.rgba.slice(), opacity)]
  if (mark.kind === 'raster')
    return [gridLayer(id, mark.grid, paint(mark.values, scale, mark.opacity), opacity, 'ramp' in scale)]
  if (mark.kind === 'cells') return [cellsLayer(id, mark, canvas)]
  if (mark.kind === 'labels') return []

  const colour = seriesColour(ink.theme, mark.series)
  if (mark.kind === 'points') {
    const places = verticesOf(mark.at).map((vertex) => ({ position: lonLat(vertex) }))
    if (mark.symbol) return [symbolLayer(id, places, mark, colour, ink)]
    const getFillColor: Color = [...colour, mark.faint ? 40 : 220]
    return [
      new ScatterplotLayer({
        id,
        data: places,
        getFillColor,
        getRadius: 2.4,
        radiusMinPixels: 1.5,
        radiusMaxPixels: mark.faint ? 3 : 5,
        parameters: FLAT,
      }),
    ]
  }

  const paths = (mark.kind === 'lines' ? mark.lines : mark.polygons.flat()).map((line) => ({
    path: line.map(lonLat),
  }))

  const filled = mark.kind === 'polygons' && mark.fill ? mark.polygons : []
  return [
    new SolidPolygonLayer<Polygon>({
      id: `${id}-fill`,
      data: filled,
      getPolygon: (polygon) => polygon.map((ring) => ring.map(lonLat)),
      getFillColor: [...colour, 255 * PATCH_OPACITY],
      parameters: FLAT,
    }),
    pathLayer(`${id}-casing`, paths, { getColor: [...ink.paper, 150], getWidth: 3.6 }),
    pathLayer(id, paths, { getColor: colour, getWidth: 1.8 }),
  ]
}

/** The hover rows of a mark: a raster's at the place, and those of a cell that was picked. */
export function readMark(mark: Mark, at: Vertex, picked: number | null, t: Translator): ReadoutRows {
  if (mark.kind !== 'raster' && mark.kind !== 'cells') return []
  return (mark.readouts ?? []).flatMap(({ label, values, decimals, unit = '' }): ReadoutRows => {
    const value = mark.kind === 'raster' ? sampleGrid(mark.grid, values, ...at) : values[picked ?? -1]
    return value === null || value === undefined
      ? []
      : [[t.of(label), `${formatNumber(value, decimals)} ${t.of(unit)}`.replace(/ (?=%|$)/, '')]]
  })
}
