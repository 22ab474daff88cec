import { serveTasks, type TaskContext } from '../../runtime/tasks'
import type { ExperimentPlan } from './ExperimentPlan'
import { learningCurve } from './learningCurve'
import { runExperiment } from './runExperiment'

const tasks = {
  result: (plan: ExperimentPlan, { progress }: TaskContext) => runExperiment(plan, progress),
  curve: (plan: ExperimentPlan, { progress }: TaskContext) => learningCurve(plan, progress),
}
export type ExperimentTasks = typeof tasks
serveTasks(tasks)
