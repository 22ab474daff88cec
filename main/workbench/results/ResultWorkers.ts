import { isDeepStrictEqual } from 'node:util'
import type { Terrain } from '../../../common/geo/Terrain'
import { userError } from '../../../common/messages/UserError'
import { threadCount } from '../../analysis/geostat/kernels/Engine'
import { TaskWorker, type TaskControl } from '../../runtime/TaskWorker'
import type { Jobs } from '../core/Jobs'
import type { Runner, SideBySide } from '../core/Results'
import type { ResultTasks } from './results.worker'

/** Runs each task on a thread that is free. */
export class ResultWorkers {
  private readonly all: TaskWorker<ResultTasks>[] = []
  /** The one that finished last comes first, since it may still hold a factored model. */
  private readonly idle: TaskWorker<ResultTasks>[] = []
  private readonly waiting: ((worker: TaskWorker<ResultTasks>) => void)[] = []
  private closed = false

  /** With `jobs`, it shows the long tasks as jobs. Beyond `most` at once, tasks wait their turn. A worker that is `alone` starts no threads of its own. */
  constructor(private readonly options: { jobs?: Jobs; most?: number; alone?: boolean }) {}

  readonly run: Runner = async ({ name, title }, inputs, { signal, progress }) => {
    if (this.closed) throw userError('error.cancelled')
    const worker =
      this.free() ?? (await new Promise<TaskWorker<ResultTasks>>((resolve) => this.waiting.push(resolve)))
    const { jobs, alone } = this.options
    const work = async (control: TaskControl) =>
      withTerrainOf(inputs, await worker.run('compute', { name, inputs, alone }, control))
    return (
      title && jobs && !progress
        ? jobs.run(title, work, signal)
        : work({ signal, onProgress: jobs && progress })
    ).finally(() => {
      const next = this.waiting.shift()
      if (next) next(worker)
      else this.idle.push(worker)
    })
  }

  async close(): Promise<void> {
    this.closed = true
    await Promise.all(this.all.map((worker) => worker.close()))
  }

  private free(): TaskWorker<ResultTasks> | undefined {
    if (this.idle.length > 0 || this.all.length === this.options.most) return this.idle.pop()
    this.all.push(new TaskWorker('results'))
    return this.all.at(-1)
  }
}

/** The objects that hold terrain: a training, or a model's surroundings. */
function terrainHolders(value: unknown, depth: number): { terrain: Terrain }[] {
  if (depth < 0 || !value || typeof value !== 'object' || Object.getPrototypeOf(value) !== Object.prototype)
    return []
  if ((value as { terrain?: Terrain | null }).terrain?.elevationsM) return [value as { terrain: Terrain }]
  return Object.values(value).flatMap((part) => terrainHolders(part, depth - 1))
}

/** What comes back from a worker is a copy, and a network would otherwise hold its terrain several times for each station. */
function withTerrainOf(inputs: object, value: unknown): unknown {
  const terrain = terrainHolders(inputs, 2)[0]?.terrain
  for (const holder of terrain ? terrainHolders(value, 1) : [])
    if (isDeepStrictEqual(holder.terrain, terrain)) holder.terrain = terrain!
  return value
}

/** The slow work of each station. What follows from those is quicker than sending it to a thread. */
const OF_EACH_STATION = new Set(['stationFindings', 'fit', 'stationSurface', 'levels', 'stationScore'])

/** Each worker compiles the code afresh, which a second core repays from about this many stations. */
const STATIONS_TO_REPAY = 60

/** A worker for each core, for the stations of a large network. Idle ones do not keep the process alive. */
export function stationsSideBySide(): SideBySide | undefined {
  const lanes = threadCount()
  if (lanes < 2) return undefined
  const workers = new ResultWorkers({ most: lanes, alone: true })
  return {
    lanes,
    leastItems: Math.max(lanes, STATIONS_TO_REPAY / (lanes - 1)),
    run: (request, ...rest) =>
      OF_EACH_STATION.has(request.name) ? (workers.run(request, ...rest) as Promise<unknown>) : undefined,
  }
}
