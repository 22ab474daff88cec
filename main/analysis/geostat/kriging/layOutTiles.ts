import { selectPoints, type Points } from '../../../../common/geo/Points'
import type { Vertex } from '../../../../common/geo/polygons'
import { Random } from '../../../../common/maths/random'
import { rangeOf, sum } from '../../../../common/maths/statistics'
import type { VariogramModel } from '../../../../common/stored/model'
import type { Field } from './Kriging'
import { SEMIVARIANCE_FLOPS } from './putVariogram'

/** What a tile is kriged from. */
export interface TileDesign {
  /** Where a tile's nodes stand along each side, as shares of it. Tiles that touch share the nodes between them. */
  nodes: number[]
  /** A point is near a tile while it is less than this many sides from it. */
  margin: number
}

const COARSE: TileDesign = { nodes: [0, 1], margin: 1.3 }
const USUAL: TileDesign = { nodes: [0, 0.25, 0.75, 1], margin: 1.1 }
const FINE: TileDesign = { nodes: [0, 0.1, 0.35, 0.65, 0.9, 1], margin: 1.3 }
const TILES_ACROSS = [2, 3, 4, 6, 8, 11, 16, 22]

export interface Tile {
  /** Indices of the tiling's nodes, of the system's rows and of the targets. */
  nodes: number[]
  near: number[]
  targets: Uint32Array
}

export interface Tiling {
  nodes: Points
  tiles: Tile[]
  /** The work of weighing the nodes, and of kriging the tiles. */
  flops: { nodes: number; tiles: number }
}

/** The designs to try in turn. Near points hide the far ones least under the gaussian and spherical models. */
export function designsFor(model: VariogramModel, rough: boolean): TileDesign[] {
  if (model === 'gaussian') return rough ? [USUAL, FINE] : [FINE]
  // Its kink at the range echoes far, and keeps the error above 1e-5 dB.
  if (model === 'spherical') return rough ? [USUAL, FINE] : []
  return rough ? [COARSE, USUAL] : [USUAL, FINE]
}

/** Divides the targets into the equal squares that cost least. assembly/tiles.ts says how they are kriged. */
export function layOutTiles(field: Field, targets: Points, design: TileDesign): Tiling {
  const sample = selectPoints(targets, new Random(1).sample(targets.east.length, 2000))
  const [west, east] = rangeOf(targets.east)
  const [south, north] = rangeOf(targets.north)
  const square = { west, south, sideM: Math.max(east - west, north - south, 1) }
  const costs = TILES_ACROSS.map((across) => {
    const { flops } = divide(
      field,
      sample,
      { ...square, across },
      design,
      targets.east.length / sample.east.length,
    )
    return flops.nodes + flops.tiles
  })
  const across = TILES_ACROSS[costs.indexOf(Math.min(...costs))]!
  return divide(field, targets, { ...square, across }, design, 1)
}

interface Lattice {
  west: number
  south: number
  sideM: number
  across: number
}

/** Each of the `targets` stands for `weight` of them. */
function divide(field: Field, targets: Points, lattice: Lattice, design: TileDesign, weight: number): Tiling {
  const { west, south, across } = lattice
  const sideM = lattice.sideM / across
  const nodes = { east: [] as number[], north: [] as number[] }
  const known = new Map<number, number>()
  function nodeAt(x: number, y: number): number {
    const key = Math.round(100 * y) * 1e4 + Math.round(100 * x)
    if (!known.has(key)) {
      known.set(key, nodes.east.push(west + x * sideM) - 1)
      nodes.north.push(south + y * sideM)
    }
    return known.get(key)!
  }

  const tiles = targetsByTile(targets, lattice).flatMap((inside, index): Tile[] => {
    if (inside.length === 0) return []
    const [x, y] = [index % across, Math.floor(index / across)]
    const centre: Vertex = [west + (x + 0.5) * sideM, south + (y + 0.5) * sideM]
    const own = design.nodes.flatMap((up) => design.nodes.map((right) => nodeAt(x + right, y + up)))
    return [{ nodes: own, near: rowsNear(field, centre, sideM / 2, design.margin * sideM), targets: inside }]
  })
  const rows = field.values.length - 1
  const perTile = tiles.map((tile) => {
    const size = tile.near.length + tile.nodes.length
    const perTarget = size ** 2 + rows * (2 * tile.nodes.length + SEMIVARIANCE_FLOPS)
    return (
      size ** 2 * (size / 3 + SEMIVARIANCE_FLOPS / 2) +
      (weight * tile.targets.length + tile.nodes.length) * perTarget
    )
  })
  return {
    nodes: { east: Float64Array.from(nodes.east), north: Float64Array.from(nodes.north) },
    tiles,
    flops: { nodes: 2 * known.size * rows * rows, tiles: sum(perTile) },
  }
}

function targetsByTile({ east, north }: Points, { west, south, sideM, across }: Lattice): Uint32Array[] {
  const inside = Array.from({ length: across * across }, (): number[] => [])
  const along = (metres: number) => Math.min(across - 1, Math.floor((metres * across) / sideM))
  for (let i = 0; i < east.length; i++)
    inside[along(north[i]! - south) * across + along(east[i]! - west)]!.push(i)
  return inside.map((indices) => Uint32Array.from(indices))
}

/** Row `i` of the system belongs to point `i + 1`. */
function rowsNear({ points }: Field, [eastM, northM]: Vertex, halfSideM: number, nearM: number): number[] {
  const rows: number[] = []
  for (let point = 1; point < points.east.length; point++) {
    const dx = Math.abs(points.east[point]! - eastM)
    const dy = Math.abs(points.north[point]! - northM)
    if (Math.max(0, dx - halfSideM) ** 2 + Math.max(0, dy - halfSideM) ** 2 < nearM ** 2) rows.push(point - 1)
  }
  return rows
}
