import type { Points } from '../../../../common/geo/Points'
import { userError } from '../../../../common/messages/UserError'
import type { Address, Targets } from './Kernels'

const PAGE_BYTES = 65_536
/** Keeps every address a positive 32-bit integer. It must match `--maximumMemory` of the build. */
const MAX_PAGES = 32_767
const CACHE_LINE_BYTES = 64
/** Kernels work four values at a time, so they may read or write up to three past the end of an array. */
const SLACK_BYTES = 24

/** The memory that the kernels share, handed out as a stack. It grows to the largest job, and is then reused. */
export class Arena {
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: true })
  /** Address 0 stays unused, so that it can mean "none". */
  private top = CACHE_LINE_BYTES
  /** The stack begins after the raster that is kept. */
  private bottom = CACHE_LINE_BYTES
  private kept: Float32Array | null = null

  /** Whole cache lines, so that no two threads write to the same one. */
  static aligned(bytes: number): number {
    return Math.ceil((bytes + SLACK_BYTES) / CACHE_LINE_BYTES) * CACHE_LINE_BYTES
  }

  scoped<Result>(work: () => Result): Result {
    const { top } = this
    try {
      return work()
    } finally {
      this.top = Math.max(top, this.bottom)
    }
  }

  /** Space that still holds whatever an earlier job left there. */
  reserve(bytes: number): Address {
    const address = this.top
    const end = address + Arena.aligned(bytes)
    const missing = Math.ceil((end - this.memory.buffer.byteLength) / PAGE_BYTES)
    try {
      if (missing > 0) this.memory.grow(missing)
    } catch {
      throw userError('model.outOfMemory', { megabytes: Math.ceil(end / 1e6) })
    }
    this.top = end
    return address
  }

  reserveFloats(count: number): Address {
    return this.reserve(8 * count)
  }

  /** A view, which is good only until the scope ends. */
  floats(address: Address, count: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, count)
  }

  /** A copy in ordinary memory. */
  read(address: Address, count: number): Float64Array {
    return this.floats(address, count).slice()
  }

  put(values: ArrayLike<number>): Address {
    const address = this.reserveFloats(values.length)
    this.floats(address, values.length).set(values)
    return address
  }

  /**
   * A raster, followed by `spare` zeros. It may be far larger than the job, so as the first thing that a job puts, it
   * outlasts the scope and serves the next job too. It must never change.
   */
  putRaster(values: Float32Array, spare: number): Address {
    if (values === this.kept) return CACHE_LINE_BYTES
    const stays = this.top === this.bottom
    if (stays) [this.top, this.kept] = [CACHE_LINE_BYTES, null]
    const address = this.reserve(4 * (values.length + spare))
    new Float32Array(this.memory.buffer, address, values.length + spare).fill(0, values.length).set(values)
    if (!stays) return address
    this.top = this.bottom = Math.max(this.top, this.bottom)
    this.kept = values
    return address
  }

  /** Whole numbers, such as the fields of a kernel's record in their order. */
  putInts(values: ArrayLike<number>): Address {
    const address = this.reserve(4 * values.length)
    new Int32Array(this.memory.buffer, address, values.length).set(values)
    return address
  }

  putPoints({ east, north }: Points): Targets {
    return [this.put(east), this.put(north), east.length]
  }
}
