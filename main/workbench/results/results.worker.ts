import type { Progress } from '../../../common/Progress'
import { serveTasks } from '../../runtime/tasks'
import type { ResultRequest } from '../core/defineResult'

type Definitions = Record<string, { task: ResultRequest['task'] }>

const definitions: Definitions = Object.assign(
  {},
  ...Object.values(import.meta.glob(['./*.ts', '!./*.worker.ts'], { eager: true })),
)

const tasks = {
  compute({ name, inputs, alone }: { name: string; inputs: never; alone?: boolean }, progress: Progress) {
    // A worker's environment is its own.
    if (alone) process.env.KAGEMAP_THREADS = '1'
    return definitions[`${name}Result`]!.task(inputs, progress)
  },
}

export type ResultTasks = typeof tasks
serveTasks(tasks)
