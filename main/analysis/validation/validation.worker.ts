import { serveTasks, type TaskContext } from '../../runtime/tasks'
import { makeTraining, type TrainingSource } from '../model/Training'
import { validate, type ValidationPlan } from './validate'

type Request = Omit<ValidationPlan, 'training'> & { source: TrainingSource }

const tasks = {
  validate: ({ source, ...plan }: Request, { progress }: TaskContext) =>
    validate({ ...plan, training: makeTraining(source) }, progress),
}
export type ValidationTasks = typeof tasks
serveTasks(tasks)
