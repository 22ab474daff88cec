import type { Points } from '../../../common/data/Cells'
import { rangeOf } from '../../../common/data/rangeOf'
import type { MapFigure, MapLayer, Place } from './MapFigure'

export type Box = [left: number, top: number, right: number, bottom: number]

const PADDING_SHARE = 0.06
const MIN_SPAN_M = 30
/** A frame's height over its width stays within these, however long and thin the survey is. */
const ASPECTS = { flattest: 0.5, tallest: 1.25, narrowed: 0.8 }

/** The piece of ground that a map's frame shows, north up. The frame's top left corner is the origin. */
export class Viewport {
  readonly width: number
  readonly height: number
  readonly unitsPerM: number
  private readonly centre: Place

  constructor({ focus, layers }: MapFigure, room: number, maxHeight: number) {
    const places = focus ? cornersOf(focus) : [[0, 0] as const, ...layers.flatMap(placesOf)]
    const [west, east] = rangeOf(places.map(([eastM]) => eastM))
    const [south, north] = rangeOf(places.map(([, northM]) => northM))
    const paddingM = 2 * PADDING_SHARE * Math.max(east - west, north - south)
    const acrossM = Math.max(MIN_SPAN_M, east - west + paddingM)
    const downM = Math.max(MIN_SPAN_M, north - south + paddingM)
    const aspect = Math.min(ASPECTS.tallest, Math.max(ASPECTS.flattest, downM / acrossM))
    this.height = Math.round(Math.min(maxHeight, aspect * room))
    this.width = Math.round(Math.min(room, this.height / Math.min(aspect, ASPECTS.narrowed)))
    this.unitsPerM = Math.min(this.width / acrossM, this.height / downM)
    this.centre = places.length > 0 ? [(west + east) / 2, (south + north) / 2] : [0, 0]
  }

  project([eastM, northM]: Place): [x: number, y: number] {
    return [
      this.width / 2 + (eastM - this.centre[0]) * this.unitsPerM,
      this.height / 2 - (northM - this.centre[1]) * this.unitsPerM,
    ]
  }

  /** Whether any of the box around these places is in the frame. */
  shows(places: readonly Place[]): boolean {
    const points = places.map((place) => this.project(place))
    const [left, right] = rangeOf(points.map(([x]) => x))
    const [top, bottom] = rangeOf(points.map(([, y]) => y))
    return overlap([left, top, right, bottom], [0, 0, this.width, this.height])
  }

  /** Path data through the places of each line. */
  path(lines: readonly (readonly Place[])[], close = false): string {
    const point = (place: Place) => this.project(place).map((value) => Number(value.toFixed(2)))
    return lines.map((line) => `M${line.map(point).join('L')}${close ? 'Z' : ''}`).join('')
  }
}

export function overlap(a: Box, b: Box): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3]
}

export function listPlaces({ east, north }: Points): Place[] {
  return Array.from(east, (eastM, index) => [eastM, north[index]!])
}

function cornersOf(points: Points): Place[] {
  const [[west, east], [south, north]] = [rangeOf(points.east), rangeOf(points.north)]
  return west > east
    ? []
    : [
        [west, south],
        [east, north],
      ]
}

/** Places that span what a layer draws. Of a raster, they are a sample of its visible pixels. */
export function placesOf(layer: MapLayer): Place[] {
  if (layer.kind === 'points' || layer.kind === 'cells') return listPlaces(layer.at)
  if (layer.kind === 'polygons') return layer.shapes.flat(2)
  if (layer.kind === 'lines') return layer.lines.flat()
  if (layer.kind === 'labels') return layer.labels.map(({ at }) => at)
  const { grid, values, opacityAt = () => 1 } = layer
  const places: Place[] = []
  for (let row = 0; row < grid.rows; row += 2) {
    for (let column = 0; column < grid.columns; column += 2) {
      const pixel = row * grid.columns + column
      if (Number.isNaN(values[pixel]) || opacityAt(pixel) < 0.5) continue
      places.push([grid.westM + (column + 0.5) * grid.stepM, grid.northM - (row + 0.5) * grid.stepM])
    }
  }
  return places
}
