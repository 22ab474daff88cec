import { expect, test } from 'vitest'
import { Random } from '../../common/maths/random'
import { LABEL_KINDS, placeLabels } from '../../renderer/map/placeLabels'

/** Places are given in pixels. */
function place(labels, { markers = [], covered = [], pixelM = 1 } = {}) {
  return placeLabels(labels, markers, { size: [500, 400], pixelOf: (at) => at, pixelM, covered })
}

test('however many labels there are, none is clipped or covers another, a marker or a control', () => {
  const random = new Random(1)
  const somewhere = () => [700 * random.next() - 100, 600 * random.next() - 100]
  const kinds = Object.keys(LABEL_KINDS)
  const legend = [10, 330, 260, 390]
  for (let round = 0; round < 20; round++) {
    const labels = Array.from({ length: 300 }, () => ({
      kind: kinds[random.below(kinds.length)],
      text: 'Hall 図書館'.slice(random.below(8)),
      places: [somewhere(), somewhere()],
    }))
    const markers = Array.from({ length: 10 }, somewhere)
    const boxes = place(labels, { markers, covered: [legend] }).map(({ box }) => box)
    const others = [...boxes, legend, ...markers.map(([x, y]) => [x - 6, y - 6, x + 6, y + 6])]
    const hits = (a, b) => a !== b && a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
    expect(boxes.length).toBeGreaterThan(30)
    expect(boxes.filter((box) => others.some((other) => hits(box, other)))).toEqual([])
    expect(boxes.filter((box) => Math.min(box[0], box[1]) < 0 || box[2] > 500 || box[3] > 400)).toEqual([])
  }
})

test('two stations on one roof are both named, and the building gives way to them', () => {
  const markers = [
    [200, 200],
    [203, 200],
  ]
  const stations = markers.map((at, index) => ({ kind: 'station', text: `gateway ${index}`, places: [at] }))
  const placed = place([{ kind: 'building', text: 'Hall', places: [[200, 200]] }, ...stations], { markers })
  expect(placed.map(({ text, offset }) => [text, Math.sign(offset[1])])).toEqual([
    ['gateway 0', -1],
    ['gateway 1', 1],
  ])
})

test('of hundreds of buildings a dozen are named, and none while they are specks', () => {
  const buildings = Array.from({ length: 400 }, (_, index) => ({
    kind: 'building',
    text: `B${index}`,
    places: [[25 * (index % 20), 20 * Math.floor(index / 20)]],
    acrossM: 40,
  }))
  expect(place(buildings)).toHaveLength(12)
  expect(place(buildings, { pixelM: 4 })).toEqual([])
})

test('range labels turn together to the side where most of them are in view', () => {
  const rings = [80, 160, 240].map((radius) => ({
    kind: 'ring',
    text: `${radius} m`,
    places: [
      [350 + radius, 200],
      [350 - radius, 200],
    ],
  }))
  expect(place(rings).map(({ position }) => position[0])).toEqual([270, 190, 110])
})
