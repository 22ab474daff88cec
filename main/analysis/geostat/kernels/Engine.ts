import { readFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { Worker } from 'node:worker_threads'
import { noProgress, type Progress } from '../../../../common/Progress'
import { appFile, workerFile } from '../../../runtime/appFiles'
import { Arena } from './Arena'
import { JobBoard } from './JobBoard'
import type { HelperData } from './kernel.worker'
import { instantiate, type Kernels, type ParallelArguments } from './Kernels'

const MAX_THREADS = 8
/** Less work than this is done before another thread could wake. */
const SHARING_FLOPS = 4e6
/** Starting the threads costs about this much, so they start only once as much could have been shared. */
const STARTING_FLOPS = 2e8

export interface Job {
  items: number
  /** Roughly how much work it is in all. */
  flops: number
  /** The working space that each thread needs. */
  scratchBytes?: number
  progress?: Progress
}

/**
 * The WebAssembly kernels, their memory and the threads that share their work. A thread that calculates has
 * one engine. Its helpers sleep between jobs, never keep the process alive, and end when it does.
 */
export class Engine {
  readonly arena = new Arena()
  readonly kernels: Kernels
  readonly threads = threadCount()
  private readonly module = new WebAssembly.Module(readFileSync(appFile('out', 'wasm', 'kernels.wasm')))
  private readonly board = new JobBoard()
  private shareableFlops = 0

  constructor() {
    this.kernels = instantiate(this.module, this.arena.memory)
  }

  /** Runs a kernel for every item. This thread works too, so no job waits for a helper to start. */
  run<Name extends keyof ParallelArguments>(
    kernel: Name,
    job: Job,
    ...values: ParallelArguments[Name]
  ): void {
    const { items, flops, progress = noProgress } = job
    const scratchBytes = Arena.aligned(job.scratchBytes ?? 0)
    const shared = items > 1 && flops >= SHARING_FLOPS
    const scratch = this.arena.reserve(scratchBytes * (shared ? this.threads : 1))
    if (!shared) {
      progress(0)
      for (let item = 0; item < items; item++) this.kernels[kernel](item, scratch, ...values)
      return
    }

    this.startHelpersAfter(flops)
    this.board.post({ kernel, items, scratch, scratchBytes, values })
    let sound = false
    try {
      for (let item; (item = this.board.claim()) !== null;) {
        this.board.perform(item, this.kernels, 0)
        progress(item / items)
      }
    } finally {
      sound = this.board.finish()
    }
    if (!sound) throw new Error(`${kernel} failed on a helper thread`)
  }

  private startHelpersAfter(flops: number): void {
    if (this.shareableFlops >= STARTING_FLOPS) return
    this.shareableFlops += flops
    if (this.shareableFlops < STARTING_FLOPS) return
    const { module, arena, board } = this
    for (let thread = 1; thread < this.threads; thread++) {
      const workerData: HelperData = { module, memory: arena.memory, slots: board.slots, thread }
      // A helper that cannot start claims nothing, and one that fails has already marked the board.
      new Worker(workerFile('kernel'), { workerData, execArgv: [] }).on('error', () => {}).unref()
    }
  }
}

export function threadCount(): number {
  const asked = Number(process.env.KAGEMAP_THREADS)
  return Number.isInteger(asked) && asked >= 1
    ? Math.min(asked, 64)
    : Math.min(availableParallelism(), MAX_THREADS)
}

let engine: Engine | undefined

/** Lends this thread's engine. Whatever `work` reserves is free for reuse once it returns. */
export function withEngine<Result>(work: (engine: Engine) => Result): Result {
  const own = (engine ??= new Engine())
  return own.arena.scoped(() => work(own))
}
