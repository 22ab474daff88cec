import { dot } from '../../../common/maths/statistics'
import type { Progress } from '../../../common/Progress'

/** The gradient is asked for only where a step is accepted. */
export type Objective = (at: Float64Array) => { cost: number; gradient: () => Float64Array }

const MAX_STEPS = 40
const MAX_HALVINGS = 8
const LONGEST_STEP = 1
/** In nats. Likelihoods this close cannot be told apart. */
const SETTLED = 0.1

/** BFGS with backtracking, for variables on which a step of 1 is a large one. `curvatures` are a first guess. */
export function minimise(
  objective: Objective,
  start: Float64Array,
  curvatures: number[],
  progress: Progress,
): Float64Array {
  const inverseHessian = Array.from(start, (_, row) =>
    start.map((_, i) => (i === row ? 1 / curvatures[i]! : 0)),
  )
  const times = (vector: Float64Array) => vector.map((_, row) => dot(inverseHessian[row]!, vector))
  let at = start
  let here = objective(at)
  let gradient = here.gradient()
  for (let turn = 0, quietTurns = 0; turn < MAX_STEPS; turn++) {
    progress(1 - (1 - turn / MAX_STEPS) ** 2)
    const descent = times(gradient)
    const length = Math.min(1, LONGEST_STEP / Math.max(...descent.map(Math.abs)))
    let step = descent.map((each) => -length * each)
    const tryStep = () => objective(at.map((each, i) => each + step[i]!))
    let there = tryStep()
    for (let halvings = 0; !(there.cost <= here.cost + 1e-4 * dot(gradient, step)); halvings++) {
      if (halvings === MAX_HALVINGS) return at
      step = step.map((each) => each / 2)
      there = tryStep()
    }

    at = at.map((each, i) => each + step[i]!)
    quietTurns = here.cost - there.cost < SETTLED ? quietTurns + 1 : 0
    if (quietTurns === 2) break

    const nextGradient = there.gradient()
    const change = nextGradient.map((each, i) => each - gradient[i]!)
    const bend = dot(step, change)
    if (bend > 0) {
      const mapped = times(change)
      const along = 1 + dot(change, mapped) / bend
      inverseHessian.forEach((row, i) => {
        for (let j = 0; j < row.length; j++)
          row[j]! += (along * step[i]! * step[j]! - mapped[i]! * step[j]! - step[i]! * mapped[j]!) / bend
      })
    }
    here = there
    gradient = nextGradient
  }
  return at
}

const NUDGE = 1e-4

/** For a cost of few variables, whose gradient is not worth deriving. */
export function byDifferences(costAt: (at: Float64Array) => number): Objective {
  return (at) => {
    const cost = costAt(at)
    return { cost, gradient: () => at.map((each, i) => (costAt(at.with(i, each + NUDGE)) - cost) / NUDGE) }
  }
}
