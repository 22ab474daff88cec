import { selectPoints, type Points } from '../../../../common/geo/Points'
import { stepOf, type Progress } from '../../../../common/Progress'
import type { Engine } from '../kernels/Engine'
import { GROUP, LANES, padded, ROW_BYTES, type Address } from '../kernels/Kernels'
import type { Tiling } from './layOutTiles'
import type { System } from './putSystem'

/** The estimates, less the anchor's value, and their sd by the tiles of assembly/tiles.ts. Check that sd. */
export function krigeByTiles(
  engine: Engine,
  { system, dual }: { system: System; dual: Float64Array },
  targets: Points,
  { nodes, tiles, flops }: Tiling,
  progress: Progress,
): { increments: Float64Array; sd: Float64Array } {
  const { arena, kernels } = engine
  const [rows, count, nodesPerTile] = [system.triangle.size, targets.east.length, tiles[0]!.nodes.length]
  const order = new Uint32Array(count)
  let first = 0
  // The largest come first, so that no thread is left with one of them at the end.
  const records = tiles
    .toSorted((a, b) => b.near.length - a.near.length)
    .map((tile) => {
      order.set(tile.targets, first)
      const fields = [
        arena.putInts(tile.nodes),
        arena.putInts(tile.near),
        tile.near.length,
        first,
        tile.targets.length,
      ]
      first += tile.targets.length
      return arena.putInts(fields)
    })
  const [east, north] = arena.putPoints(selectPoints(targets, order))
  const weights = arena.reserveFloats(padded(nodes.east.length) * padded(rows))
  const tiling = arena.putInts([
    system.address,
    arena.put(dual),
    ...arena.putPoints(nodes),
    weights,
    nodesPerTile,
    east,
    north,
  ])

  const share = flops.nodes / (flops.nodes + flops.tiles)
  const groups = Math.ceil(nodes.east.length / (GROUP * LANES))
  engine.run(
    'weighNodes',
    { items: groups, flops: flops.nodes, scratchBytes: ROW_BYTES, progress: stepOf(progress, 0, share) },
    tiling,
  )
  const scratchBytes = kernels.tileBytes(
    rows,
    Math.max(...tiles.map(({ near }) => near.length)),
    nodesPerTile,
  )
  const job = { items: tiles.length, flops: flops.tiles, scratchBytes, progress: stepOf(progress, share, 1) }
  const [increments, sd] = [arena.reserveFloats(count), arena.reserveFloats(count)]
  engine.run('krigeTile', job, tiling, arena.putInts(records), increments, sd)

  function inOrder(address: Address): Float64Array {
    const [sorted, values] = [arena.floats(address, count), new Float64Array(count)]
    for (let at = 0; at < count; at++) values[order[at]!] = sorted[at]!
    return values
  }
  return { increments: inOrder(increments), sd: inOrder(sd) }
}
