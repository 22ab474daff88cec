import { randomUUID } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import type { Handlers } from '../../../common/bridge/call'
import type { experimentsCalls } from '../../../common/bridge/experiments'
import { userError } from '../../../common/messages/UserError'
import { freeName, withUnseen } from '../../../common/regions/editRegions'
import { checkRegions } from '../../../common/regions/regions'
import type { ExperimentResult } from '../../../common/results/ExperimentResult'
import type { LearningCurve } from '../../../common/results/LearningCurve'
import { experimentSchema, type Experiment } from '../../../common/stored/experiments'
import type { Context } from '../Context'
import { UserRun } from '../core/UserRun'
import { experimentResult, learningCurveResult } from '../results/experiment'
import { experimentFromFile } from '../study/regionsFile'
import type { Study } from '../study/Study'

export function experimentsHandlers(context: Context): Handlers<typeof experimentsCalls> {
  const { studies, results, publisher } = context
  const runs = new Map<
    string,
    { result: UserRun<Study, ExperimentResult>; curve: UserRun<Study, LearningCurve> }
  >()

  function publish(): void {
    const states = Array.from(runs, ([id, { result, curve }]) => [
      id,
      { result: result.state, curve: curve.state },
    ])
    const outcomes = Object.fromEntries(states)
    if (!isDeepStrictEqual(outcomes, publisher.get('experiments'))) publisher.publish('experiments', outcomes)
  }
  publish()

  studies.changed.add((study) => {
    const ids = study?.manifest.experiments.list.map(({ id }) => id) ?? []
    for (const id of ids)
      if (!runs.has(id))
        runs.set(id, { result: new UserRun(results, publish), curve: new UserRun(results, publish) })
    for (const [id, pair] of runs) {
      if (!ids.includes(id)) runs.delete(id)
      for (const run of Object.values(pair)) run.follow(ids.includes(id) ? study : null)
    }
  })

  async function runsOf(id: string) {
    const study = await studies.current()
    const pair = runs.get(id)
    if (!pair) throw userError('experiments.gone')
    return {
      study,
      ...pair,
      within: ({ manifest }: Study) => manifest.experiments.list.find((each) => each.id === id)!,
    }
  }

  const update = (edit: (list: Experiment[]) => Experiment[]) =>
    context.project.require().update(({ experiments }) => (experiments.list = edit(experiments.list)))

  async function add(experiment: Experiment): Promise<string> {
    checkRegions(experiment.regions)
    await update((list) => [...list, { ...experiment, name: freeName(experiment.name, list) }])
    return experiment.id
  }

  return {
    'experiments.add': (fields) => add(experimentSchema.parse({ id: randomUUID(), ...fields })),
    'experiments.import': ({ name, bytes }) => add(experimentFromFile(bytes, name, randomUUID())),
    'experiments.change': ({ id, patch }) =>
      update((list) => {
        if (!list.some((each) => each.id === id)) throw userError('experiments.gone')
        const twin = list.find((each) => each.id !== id && each.name === patch.name)
        if (twin) throw userError('experiments.sameName', { name: twin.name })
        // The window sends all the regions that it knows, and another program may have added more.
        const seen = context.project.require().manifest.experiments.list.find((each) => each.id === id)
        return list.map((each) => {
          if (each.id !== id) return each
          const regions = patch.regions
            ? withUnseen(patch.regions, seen?.regions ?? [], each.regions)
            : each.regions
          checkRegions(regions)
          return { ...each, ...patch, regions }
        })
      }),
    'experiments.remove': ({ id }) => update((list) => list.filter((each) => each.id !== id)),
    'experiments.run': async ({ id }) => {
      const { study, result, within } = await runsOf(id)
      await result.start(study, (now) => experimentResult(now, within(now)))
    },
    'experiments.runCurve': async ({ id }) => {
      const { study, curve, within } = await runsOf(id)
      await curve.start(study, (now) => learningCurveResult(now, within(now)))
    },
  }
}
