import type { Study } from './Study'

/** The survey that a pooled packet came from, and its index there as `filter.excludedPackets` counts. */
export function tracePacket({ origins }: Study, pooledIndex: number): { id: string; index: number } | null {
  let rest = pooledIndex
  for (const { id, indices } of origins) {
    const index = indices[rest]
    if (index !== undefined) return { id, index }
    rest -= indices.length
  }
  return null
}
