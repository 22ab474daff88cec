import { PARALLEL_KERNELS, type Address, type Kernels, type ParallelArguments } from './Kernels'

// The counters come first. The job after them stands still for as long as any item is unfinished.
const UNCLAIMED = 0
const UNFINISHED = 1
const FAILED = 2
const ITEMS = 3
const KERNEL = 4
const SCRATCH = 5
const SCRATCH_BYTES = 6
const ARGUMENT_COUNT = 7
const ARGUMENTS = 8
const SLOTS = 32

/** Looks at a counter this often before sleeping on it, since the next step of a solve is microseconds away. */
const SPINS = 1000

export interface PostedJob {
  kernel: keyof ParallelArguments
  items: number
  scratch: Address
  scratchBytes: number
  values: number[]
}

/**
 * Hands out the items of one job at a time through shared counters. It uses no messages, so it works while
 * the thread that posts is deep in synchronous code.
 */
export class JobBoard {
  constructor(readonly slots = new Int32Array(new SharedArrayBuffer(4 * SLOTS))) {}

  post({ kernel, items, scratch, scratchBytes, values }: PostedJob): void {
    const job = [0, items, PARALLEL_KERNELS.indexOf(kernel), scratch, scratchBytes, values.length, ...values]
    this.slots.set(job, FAILED)
    Atomics.store(this.slots, UNFINISHED, items)
    Atomics.store(this.slots, UNCLAIMED, items)
    Atomics.notify(this.slots, UNCLAIMED)
  }

  /** Takes the next item, or null if none is left. The taker must `perform` it. */
  claim(): number | null {
    for (let left = Atomics.load(this.slots, UNCLAIMED); left > 0;) {
      const seen = Atomics.compareExchange(this.slots, UNCLAIMED, left, left - 1)
      if (seen === left) return this.slots[ITEMS]! - left
      left = seen
    }
    return null
  }

  perform(item: number, kernels: Kernels, thread: number): void {
    const { slots } = this
    try {
      const scratch = slots[SCRATCH]! + thread * slots[SCRATCH_BYTES]!
      const values = slots.subarray(ARGUMENTS, ARGUMENTS + slots[ARGUMENT_COUNT]!)
      kernels[PARALLEL_KERNELS[slots[KERNEL]!]!](item, scratch, ...values)
    } catch (error) {
      Atomics.store(slots, FAILED, 1)
      throw error
    } finally {
      if (Atomics.sub(slots, UNFINISHED, 1) === 1) Atomics.notify(slots, UNFINISHED)
    }
  }

  /** Withdraws the unclaimed items, and waits for the others. False if any of them failed. */
  finish(): boolean {
    Atomics.sub(this.slots, UNFINISHED, Atomics.exchange(this.slots, UNCLAIMED, 0))
    for (let left; (left = Atomics.load(this.slots, UNFINISHED)) > 0;) this.waitWhile(UNFINISHED, left)
    return Atomics.load(this.slots, FAILED) === 0
  }

  waitForWork(): void {
    this.waitWhile(UNCLAIMED, 0)
  }

  private waitWhile(counter: number, value: number): void {
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(this.slots, counter) !== value) return
    Atomics.wait(this.slots, counter, value)
  }
}
