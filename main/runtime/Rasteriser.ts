import { fork } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import type { EventEmitter } from 'node:events'
import { BroadcastChannel, getEnvironmentData, setEnvironmentData } from 'node:worker_threads'
import { userError } from '../../common/messages/UserError'
import { TaskQueue } from '../../common/TaskQueue'
import { workerFile } from './appFiles'

/** A report's figures follow one another sooner than this, so one process draws them all. */
const IDLE_MS = 30_000
const STUCK_MS = 300_000
const SHARED_CHANNEL = 'kagemap.rasteriser'

export interface RasterJob {
  svg: string
  width: number
  /** Asks for RGBA bytes with no background, in place of a PNG. */
  raw?: boolean
}
export type RasterAnswer = { bytes: Uint8Array } | { failure: string }

/** A running `rasterise.worker.ts`, which emits `message` and `exit`. */
interface RasterProcess extends Pick<EventEmitter, 'on' | 'off'> {
  postMessage(job: RasterJob): void
  kill(): unknown
}

/** Draws one SVG at a time in a process that starts on first use, and again after it has crashed. */
class Rasteriser {
  private child: RasterProcess | null = null
  private idle?: NodeJS.Timeout
  private readonly queue = new TaskQueue()

  constructor(private readonly start: (file: string) => RasterProcess) {}

  draw(job: RasterJob): Promise<RasterAnswer> {
    return this.queue.add(() => this.ask(job)).catch((error: unknown) => ({ failure: String(error) }))
  }

  private spawn(): RasterProcess {
    const child = this.start(workerFile('rasterise'))
    const forget = () => {
      if (this.child === child) this.child = null
    }
    child.on('exit', forget).on('error', forget)
    return child
  }

  private stop(): void {
    this.child?.kill()
    this.child = null
  }

  private ask(job: RasterJob): Promise<RasterAnswer> {
    clearTimeout(this.idle)
    const child = (this.child ??= this.spawn())
    return new Promise((resolve) => {
      // This timer is also what keeps the caller's thread alive until the answer.
      const stuck = setTimeout(() => this.stop(), STUCK_MS)
      const finish = (answer: RasterAnswer) => {
        clearTimeout(stuck)
        child.off('message', finish).off('exit', onStop).off('error', onStop)
        this.idle = setTimeout(() => this.stop(), IDLE_MS).unref()
        resolve(answer)
      }
      const onStop = (cause: Error | number | string | null, signal?: string | null) =>
        finish({ failure: String(cause ?? signal) })
      child.on('message', finish).on('exit', onStop).on('error', onStop)
      child.postMessage(job)
    })
  }
}

/** The process ends by itself with its parent, whose end closes the channel. */
function forkUnderNode(file: string): RasterProcess {
  const child = fork(file, { execArgv: [], serialization: 'advanced', stdio: 'ignore' })
  child.unref()
  child.channel?.unref()
  return Object.assign(child, { postMessage: (job: RasterJob) => void child.send(job) })
}

const own = new Rasteriser(forkUnderNode)

/**
 * Has this thread draw for itself and for all workers started later. The installed app cannot fork as Node
 * does, and only its main thread may start a utility process.
 */
export function shareRasteriser(start: (file: string) => RasterProcess): void {
  const rasteriser = new Rasteriser(start)
  const name = randomUUID()
  const requests = new BroadcastChannel(name)
  requests.unref()
  requests.onmessage = (event) => {
    const { job, replyTo } = event.data as { job: RasterJob; replyTo: string }
    void rasteriser.draw(job).then((answer) => broadcast(replyTo, answer))
  }
  setEnvironmentData(SHARED_CHANNEL, name)
}

function broadcast(name: string, message: unknown): void {
  const channel = new BroadcastChannel(name)
  channel.postMessage(message)
  channel.close()
}

function askShared(name: string, job: RasterJob): Promise<RasterAnswer> {
  const replies = new BroadcastChannel(randomUUID())
  return new Promise((resolve) => {
    replies.onmessage = (event) => {
      replies.close()
      resolve(event.data as RasterAnswer)
    }
    broadcast(name, { job, replyTo: replies.name })
  })
}

/** For a command that will soon want a PNG. Drawing a blank one starts the process, and gets it its memory. */
export function warmUpRasteriser(): void {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M0,0L9,9H0Z"/></svg>'
  void own.draw({ svg, width: 2000 })
}

/** An SVG as a PNG on white, or as premultiplied pixels. Whatever goes wrong in resvg costs this picture alone. */
export async function rasterise(job: RasterJob): Promise<Uint8Array> {
  const shared = getEnvironmentData(SHARED_CHANNEL)
  const answer = await (typeof shared === 'string' ? askShared(shared, job) : own.draw(job))
  if ('failure' in answer) throw userError('desktop.pngFailed', { detail: answer.failure })
  return answer.bytes
}
