// The exports of assembly/, which documents each of them. An address is a byte offset into the shared memory.

export type Address = number

/** These mirror constants in assembly/. */
export const LANES = 4
export const ROW_BYTES = 32
export const BLOCK_BYTES = 128
export const GROUP = 8
export const SEARCHES_PER_ITEM = 1024
export const PATHS_PER_ITEM = 256
export const PATH_FLOATS = 8
export const SCAN_FLOATS = 9
export const scanBytes = (steps: number) => 144 + 24 * (steps + 2)

export const padded = (count: number) => Math.ceil(count / LANES) * LANES

/** Kernels that do one item of a job. Each takes the item and its thread's scratch, then these arguments. */
export interface ParallelArguments {
  packRows: [triangle: Address, matrix: Address, size: number]
  factorBelow: [triangle: Address, from: number, to: number]
  solveVectors: [factor: Address, size: number, vectors: Address, count: number, fully: number]
  invertFactor: [factor: Address, length: number, columns: Address]
  multiplyInverse: [columns: Address, size: number, inverse: Address, stride: number]
  invertBlock: [blocks: Address, values: Address, diagonal: Address]
  fillMatrix: [system: Address]
  krigeGlobally: [system: Address, dual: Address, ...Targets, increments: Address, sd: Address]
  krigeLocally: [local: Address, ...Targets, perItem: number, estimate: Address, sd: Address]
  measureNearest: [tree: Address, nth: number, ...Targets, distances: Address]
  binPairs: [pairs: Address, items: number, totals: Address]
  scanPaths: [landscape: Address, paths: Address, count: number, scans: Address]
  weighNodes: [tiling: Address]
  krigeTile: [tiling: Address, tiles: Address, increments: Address, sd: Address]
}

export type Targets = [east: Address, north: Address, count: number]

export const PARALLEL_KERNELS = [
  'packRows',
  'factorBelow',
  'solveVectors',
  'invertFactor',
  'multiplyInverse',
  'invertBlock',
  'fillMatrix',
  'krigeGlobally',
  'krigeLocally',
  'measureNearest',
  'binPairs',
  'scanPaths',
  'weighNodes',
  'krigeTile',
] as const satisfies (keyof ParallelArguments)[]

export interface Kernels extends Record<keyof ParallelArguments, (...values: number[]) => void> {
  factorDiagonal(triangle: Address, from: number, to: number): number
  fillOffsets(system: Address): void
  conditionAll(conditionals: Address, products: Address): number
  addSlopes(slopes: Address, scratch: Address, conditionals: Address, moments: Address): void
  findEarlier(found: Address, scratch: Address, points: Address, position: number, wanted: number): void
  fillCovariances(
    panel: Address,
    toAnchor: Address,
    system: Address,
    rows: number,
    east: Address,
    north: Address,
  ): void
  scanProfile(
    scan: Address,
    scratch: Address,
    distances: Address,
    ground: Address,
    count: number,
    ...ends: [stationM: number, receiverM: number, radiusM: number]
  ): void
  tileBytes(rows: number, near: number, nodes: number): number
  neighbourhoodBytes(size: number): number
  weighLocally(
    scratch: Address,
    local: Address,
    eastM: number,
    northM: number,
    positions: Address,
    weights: Address,
  ): number
}

export function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory): Kernels {
  return new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernels
}
