import { serveTasks, type TaskContext } from '../../runtime/tasks'
import { readEntry, type LocatedEntry } from './readEntry'

const tasks = {
  read: (located: LocatedEntry, { progress }: TaskContext) => readEntry(located, progress),
}
export type StudyTasks = typeof tasks

serveTasks(tasks)
