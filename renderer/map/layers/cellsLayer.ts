import { ColumnLayer } from '@deck.gl/layers'
import { ScatterplotLayer } from '@deck.gl/layers'
import { paint, type Scale } from '../../../common/colour/ColourScale'
import { meshCentreM } from '../../../common/geo/mesh'
import { boundsOfPoints } from '../../../common/geo/Points'
import { longerSide } from '../../../common/geo/polygons'
import type { CellsMark } from '../../../common/map/MapDescription'
import { clamp } from '../../../common/maths/statistics'
import type { DeckCanvas } from '../deckLayers'
import { FLAT } from './ink'

/** Layer data as binary attributes, which go to the GPU as they are and keep a large survey quick. */
export function colouredPoints(
  values: ArrayLike<number>,
  scale: Scale,
  lonLatOf: (index: number) => [number, number],
) {
  const positions = new Float64Array(values.length * 2)
  for (let index = 0; index < values.length; index++) positions.set(lonLatOf(index), index * 2)
  return {
    length: values.length,
    attributes: {
      getPosition: { value: positions, size: 2 },
      getFillColor: { value: paint(values, scale), size: 4, normalized: true },
    },
  }
}

/** The tallest column, as a share of the survey's width. */
const COLUMN_HEIGHT = 0.16

/** As `dots`, cells let a surface show between them. As `columns`, their height follows the colour bar. */
export type CellStyle = 'squares' | 'dots' | 'columns'

export function cellsLayer(
  id: string,
  { at: { east, north }, sizeM, values }: CellsMark,
  { frame, scale, ink, cells = 'squares' }: DeckCanvas,
) {
  if (cells === 'dots') {
    return new ScatterplotLayer({
      id: `${id}-dots`,
      data: colouredPoints(values, scale, (cell) => frame.toLonLat(east[cell]!, north[cell]!)),
      getRadius: sizeM * 0.24,
      radiusMinPixels: 1,
      radiusMaxPixels: 9,
      stroked: true,
      getLineColor: [255, 255, 255, 170],
      getLineWidth: sizeM * 0.07,
      lineWidthMaxPixels: 1.2,
      pickable: true,
      parameters: FLAT,
    })
  }
  const columns = cells === 'columns'
  const centre = (cell: number) =>
    frame.toLonLat(meshCentreM(east[cell]!, sizeM), meshCentreM(north[cell]!, sizeM))
  const widthM = Math.max(10 * sizeM, longerSide(boundsOfPoints({ east, north })))
  const strength = (cell: number) =>
    'ramp' in scale ? clamp((values[cell]! - scale.low) / (scale.high - scale.low), 0.02, 1) : 1
  return new ColumnLayer({
    id: `${id}-${cells}`,
    data: colouredPoints(values, scale, centre),
    diskResolution: 4,
    angle: 45,
    radius: sizeM * Math.SQRT1_2,
    coverage: columns ? 0.8 : 0.94,
    extruded: columns,
    flatShading: true,
    material: { ambient: 0.6, diffuse: 0.5, shininess: 1, specularColor: [0, 0, 0] },
    getElevation: (_: unknown, { index }: { index: number }) => COLUMN_HEIGHT * widthM * strength(index),
    // A cell with no error is white, and would vanish on a pale map.
    stroked: 'ramp' in scale && scale.ramp === 'diverging',
    getLineColor: [...ink.line, 70],
    getLineWidth: 0.6,
    lineWidthUnits: 'pixels',
    pickable: true,
    parameters: columns ? {} : FLAT,
  })
}
