import type { Bounds, Vertex } from '../geo/polygons'

// Places here are on a screen or a page: right and down from its top left corner. A box is left, top, right, bottom.

export function boxAround([x, y]: Vertex, halfWidth: number, halfHeight: number): Bounds {
  return [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight]
}

/** To one `side` of a place and `clearance` away. Each part of the side is −1, 0 or 1, and [0, 0] is on the place. */
export function boxBeside(
  [x, y]: Vertex,
  [right, down]: readonly [number, number],
  halfWidth: number,
  halfHeight: number,
  clearance: number,
): Bounds {
  return boxAround(
    [x + right * (halfWidth + clearance), y + down * (halfHeight + clearance)],
    halfWidth,
    halfHeight,
  )
}

export const centreOfBox = ([left, top, right, bottom]: Bounds): Vertex => [
  (left + right) / 2,
  (top + bottom) / 2,
]

export function overlap(a: Bounds, b: Bounds, gap = 0): boolean {
  return a[0] - gap <= b[2] && b[0] - gap <= a[2] && a[1] - gap <= b[3] && b[1] - gap <= a[3]
}

/** The room that is left for labels, on the window's map or a printed one. */
export class LabelSpace {
  constructor(
    readonly size: { width: number; height: number },
    /** Labels keep this far from the edges. */
    private readonly inset = 0,
    readonly taken: Bounds[] = [],
  ) {}

  reserve(box: Bounds): void {
    this.taken.push(box)
  }

  clashes(box: Bounds): number {
    return this.taken.filter((other) => overlap(box, other)).length
  }

  /** It is wholly in view, and `gap` clear of all that is reserved. */
  hasRoom(box: Bounds, gap = 0): boolean {
    const [left, top, right, bottom] = box
    const slack = Math.min(left, top, this.size.width - right, this.size.height - bottom)
    return slack >= this.inset && !this.taken.some((other) => overlap(box, other, gap))
  }
}
