import type { Bounds, Vertex } from '../../../common/geo/polygons'
import { overlap } from '../../../common/map/LabelSpace'
import { clamp, rangeOf, roundTo } from '../../../common/maths/statistics'

/** A frame's height over its width stays within these, however long and thin the survey is. */
const ASPECTS = { flattest: 0.45, tallest: 1.5 }

/** The piece of ground that a map's frame shows, north up. The frame's top left corner is the origin. */
export class Viewport {
  readonly width: number
  readonly height: number
  readonly unitsPerM: number
  private readonly centre: Vertex

  constructor([west, south, east, north]: Bounds, room: number, maxHeight: number) {
    const [acrossM, downM] = [east - west, north - south]
    const aspect = clamp(downM / acrossM, ASPECTS.flattest, ASPECTS.tallest)
    this.height = roundTo(Math.min(maxHeight, aspect * room), 2)
    this.width = roundTo(this.height / aspect, 2)
    this.unitsPerM = Math.min(this.width / acrossM, this.height / downM)
    this.centre = [(west + east) / 2, (south + north) / 2]
  }

  project([eastM, northM]: Vertex): [x: number, y: number] {
    return [
      this.width / 2 + (eastM - this.centre[0]) * this.unitsPerM,
      this.height / 2 - (northM - this.centre[1]) * this.unitsPerM,
    ]
  }

  unproject([x, y]: [x: number, y: number]): Vertex {
    return [
      this.centre[0] + (x - this.width / 2) / this.unitsPerM,
      this.centre[1] - (y - this.height / 2) / this.unitsPerM,
    ]
  }

  /** Whether any of the box around these places is in the frame. */
  shows(places: Vertex[]): boolean {
    const points = places.map((place) => this.project(place))
    const [left, right] = rangeOf(points.map(([x]) => x))
    const [top, bottom] = rangeOf(points.map(([, y]) => y))
    return overlap([left, top, right, bottom], [0, 0, this.width, this.height])
  }

  /** Path data through the places of each line. */
  path(lines: Vertex[][], close = false): string {
    const point = (place: Vertex) => this.project(place).map((value) => roundTo(value, 2))
    return lines.map((line) => `M${line.map(point).join('L')}${close ? 'Z' : ''}`).join('')
  }
}
