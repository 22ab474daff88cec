import { textWidth } from '../../common/charts/textWidth'
import type { Bounds, Vertex } from '../../common/geo/polygons'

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

const boxAround = ([x, y]: Pixel, halfWidth: number, halfHeight: number): Bounds => [
  x - halfWidth,
  y - halfHeight,
  x + halfWidth,
  y + halfHeight,
]

function overlap(a: Bounds, b: Bounds, gap: number): boolean {
  return a[0] - gap < b[2] && b[0] - gap < a[2] && a[1] - gap < b[3] && b[1] - gap < a[3]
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
  const inView = ([left, top, right, bottom]: Bounds) =>
    left >= 0 && top >= 0 && right <= size[0] && bottom <= size[1]

  function spotFor(
    { kind, text, places, acrossM = Infinity }: MapLabel,
    others: Bounds[],
  ): PlacedLabel | null {
    const look: Kind = LABEL_KINDS[kind]
    const halfWidth = (PLATE.boldness * textWidth(text, look.fontSize)) / 2 + PLATE.margin
    if (acrossM / pixelM < Math.max(3 * HALF_HEIGHT, halfWidth)) return null
    for (const position of places) {
      const [x, y] = pixelOf(position)
      for (const [right, down] of look.sides) {
        const offset: Pixel = [right * (halfWidth + BESIDE), down * (HALF_HEIGHT + BESIDE)]
        const box = boxAround([x + offset[0], y + offset[1]], halfWidth, HALF_HEIGHT)
        if (inView(box) && !others.some((other) => overlap(box, other, look.gap)))
          return { kind, text, position, offset, box }
      }
    }
    return null
  }

  function spotsFor(own: MapLabel[], most: number): PlacedLabel[] {
    const [placed, others]: [PlacedLabel[], Bounds[]] = [[], [...taken]]
    for (const label of own) {
      const spot = placed.length < most && spotFor(label, others)
      if (!spot) continue
      placed.push(spot)
      others.push(spot.box)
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
