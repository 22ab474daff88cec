import { textWidth } from '../../common/charts/textWidth'
import type { Bounds, Vertex } from '../../common/geo/polygons'
import { boxAround, boxBeside, centreOfBox, LabelSpace } from '../../common/map/LabelSpace'

/** Pixels right and down. */
export type Pixel = [x: number, y: number]

/** Half a label's height, and how far one beside a marker stays from its centre, in pixels. */
const HALF_HEIGHT = 9
const BESIDE = 11
const MARKER_RADIUS = 8
/** The plate's margin, and an allowance for type that is bolder than `textWidth` knows. */
const PLATE = { margin: 4, boldness: 1.05 }

interface Kind {
  fontSize: number
  /** Where it may stand from its place, in order of preference: 0 is on the place, and ±1 is to one side. */
  sides: Pixel[]
  /** The clear space round it, in pixels. */
  gap: number
  /** Any more would bury the map. */
  most?: number
  /** All take the same one of their places, so that they read as a row. */
  inRow?: boolean
}

// prettier-ignore
const AROUND: Pixel[] = [[0, -1], [0, 1], [1, 0], [-1, 0]]
const ON: Pixel = [0, 0]

/** An earlier kind takes its room first. */
export const LABEL_KINDS = {
  station: { fontSize: 12, sides: AROUND, gap: 1 },
  place: { fontSize: 12, sides: AROUND, gap: 1 },
  area: { fontSize: 12, sides: [ON, ...AROUND], gap: 1 },
  building: { fontSize: 11, sides: [ON], gap: 4, most: 12 },
  ring: { fontSize: 11, sides: [ON], gap: 10, inRow: true },
} satisfies Record<string, Kind>

export interface MapLabel {
  kind: keyof typeof LABEL_KINDS
  text: string
  /** Longitudes and latitudes. It goes to the first that has room. */
  places: Vertex[]
  /** The width of what it names. It is left out while that is too small on the screen to be told from others. */
  acrossM?: number
}

export interface PlacedLabel extends Pick<MapLabel, 'kind' | 'text'> {
  position: Vertex
  offset: Pixel
  box: Bounds
}

export interface LabelView {
  size: Pixel
  pixelOf: (place: Vertex) => Pixel
  pixelM: number
  /** The controls that float over the map. */
  covered: Bounds[]
}

/**
 * Finds each label a spot that is wholly in view and clear of the markers, the controls and the other labels.
 * One that has none is left out, and comes back on zooming in.
 */
export function placeLabels(labels: MapLabel[], markers: Vertex[], view: LabelView): PlacedLabel[] {
  const { size, pixelOf, pixelM, covered } = view
  const taken = [
    ...covered,
    ...markers.map((place) => boxAround(pixelOf(place), MARKER_RADIUS, MARKER_RADIUS)),
  ]
  const spaceNow = () => new LabelSpace({ width: size[0], height: size[1] }, 0, [...taken])

  function spotFor(
    { kind, text, places, acrossM = Infinity }: MapLabel,
    space: LabelSpace,
  ): PlacedLabel | null {
    const look: Kind = LABEL_KINDS[kind]
    const halfWidth = (PLATE.boldness * textWidth(text, look.fontSize)) / 2 + PLATE.margin
    if (acrossM / pixelM < Math.max(3 * HALF_HEIGHT, halfWidth)) return null
    for (const position of places) {
      const [x, y] = pixelOf(position)
      for (const side of look.sides) {
        const box = boxBeside([x, y], side, halfWidth, HALF_HEIGHT, BESIDE)
        const [middleX, middleY] = centreOfBox(box)
        if (space.hasRoom(box, look.gap))
          return { kind, text, position, offset: [middleX - x, middleY - y], box }
      }
    }
    return null
  }

  function spotsFor(own: MapLabel[], most: number): PlacedLabel[] {
    const [placed, space]: [PlacedLabel[], LabelSpace] = [[], spaceNow()]
    for (const label of own) {
      const spot = placed.length < most && spotFor(label, space)
      if (!spot) continue
      placed.push(spot)
      space.reserve(spot.box)
    }
    return placed
  }

  return Object.entries<Kind>(LABEL_KINDS).flatMap(([kind, { most = Infinity, inRow }]) => {
    const own = labels.filter((label) => label.kind === kind && label.text !== '')
    const rowAt = (at: number) => own.map((label) => ({ ...label, places: label.places.slice(at, at + 1) }))
    const choices = inRow && own[0] ? own[0].places.map((_, at) => rowAt(at)) : [own]
    const placed = choices
      .map((choice) => spotsFor(choice, most))
      .reduce((best, each) => (each.length > best.length ? each : best), [])
    taken.push(...placed.map(({ box }) => box))
    return placed
  })
}
