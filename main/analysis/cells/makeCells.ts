import { squareOf } from '../../../common/geo/mesh'
import type { Points } from '../../../common/geo/Points'
import type { Cells } from '../../../common/results/Cells'

/** Averages packets in square cells. The cells run west to east, then south to north, whatever the input order. */
export function makeCells(points: Points, rssi: Float64Array, sizeM: number): Cells {
  const { squares, ofPoint } = occupiedSquares(points, sizeM)
  const sorted = squares.toSorted()
  const count = squares.length
  const ranks = new Uint32Array(count)
  for (let square = 0; square < count; square++) ranks[square] = indexIn(sorted, squares[square]!)
  const [east, north, levels] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)]
  const packets = new Uint32Array(count)
  for (let i = 0; i < ofPoint.length; i++) {
    const cell = ranks[ofPoint[i]!]!
    east[cell]! += points.east[i]!
    north[cell]! += points.north[i]!
    levels[cell]! += rssi[i]!
    packets[cell]!++
  }
  for (let cell = 0; cell < count; cell++) {
    east[cell]! /= packets[cell]!
    north[cell]! /= packets[cell]!
    levels[cell]! /= packets[cell]!
  }
  return { sizeM, east, north, rssi: levels, packets }
}

/** How many cells `makeCells` would make. */
export const countSquares = (points: Points, sizeM: number) => occupiedSquares(points, sizeM).squares.length

/** The key of each square as it is first met, and each point's index among those. A `Map` takes several times as long. */
function occupiedSquares({ east, north }: Points, sizeM: number) {
  const [squares, ofPoint] = [new Float64Array(east.length), new Uint32Array(east.length)]
  const bits = 32 - Math.clz32(east.length + (east.length >> 1) + 1)
  // A hash table with open addressing. A slot holds a square's index plus 1.
  const slots = new Uint32Array(1 << bits)
  let count = 0
  for (let i = 0; i < east.length; i++) {
    const key = squareOf(east[i]!, north[i]!, sizeM)
    let slot = Math.imul((key | 0) ^ Math.imul(key / 2 ** 26, 0x85ebca6b), 0x9e3779b1) >>> (32 - bits)
    while (slots[slot] !== 0 && squares[slots[slot]! - 1] !== key) slot = (slot + 1) & (slots.length - 1)
    if (slots[slot] === 0) {
      squares[count] = key
      slots[slot] = ++count
    }
    ofPoint[i] = slots[slot]! - 1
  }
  return { squares: squares.subarray(0, count), ofPoint }
}

function indexIn(sorted: Float64Array, key: number): number {
  let low = 0
  let high = sorted.length - 1
  while (low < high) {
    const middle = (low + high) >>> 1
    if (sorted[middle]! < key) low = middle + 1
    else high = middle
  }
  return low
}

/** Cells in which packets were lost. One that also heard some has exactly the position of that cell. */
export interface LostCells extends Points {
  lost: Uint32Array
}

/** Counts lost packets on the mesh of the cells that were heard. */
export function makeLostCells(losses: Points, heard: Cells): LostCells {
  const { east, north, packets } = makeCells(losses, new Float64Array(losses.east.length), heard.sizeM)
  matchCells({ east, north }, heard).forEach((cell, i) => {
    if (cell < 0) return
    east[i] = heard.east[cell]!
    north[i] = heard.north[cell]!
  })
  return { east, north, lost: packets }
}

/** For each point, the index of the cell whose square holds it, or -1. */
export function matchCells(points: Points, cells: Cells): Int32Array {
  const squareAt = ({ east, north }: Points, i: number) => squareOf(east[i]!, north[i]!, cells.sizeM)
  const indexOf = new Map(Array.from(cells.east, (_, cell) => [squareAt(cells, cell), cell]))
  return Int32Array.from(points.east, (_, i) => indexOf.get(squareAt(points, i)) ?? -1)
}
