import { formatNumber } from '../../../../common/format'
import { mean, pick, sum } from '../../../../common/maths/statistics'
import { notice, type Notice } from '../../../../common/messages/Notice'
import { rowsWhere } from '../../../../common/survey/Packets'
import type { Blend, Candidate } from './AutoModel'
import { SMOOTH_TERMS } from './field/trendTerms'
import type { PathTerm } from '../../propagation/pathTerms'

/** A cell with this much computed loss lies in a shadow, and it takes this many to test the computation. */
const SHADOW_DB = 6
const LEAST_SHADOWED_CELLS = 10

/** What was chosen and why, then a sentence for each computed loss and each note. */
export function explainBlend(blend: Blend, plain: Candidate, notes: Notice[]): Notice {
  const choice = blend.holdOut ? describe(blend) : notice('auto.fewCells')
  return [...describePaths(plain), ...notes].reduce(
    (first, second) => notice('auto.sentences', { first, second }),
    choice,
  )
}

function describe({ candidates, weights }: Blend): Notice {
  const parts = candidates
    .map(({ name }, k) => ({ name, percent: Math.round(100 * weights[k]!) }))
    .sort((a, b) => b.percent - a.percent)
    .map(({ name, percent }) => notice(`auto.candidate.${name}`, { percent }))
  const list = parts.reduce((first, second, k) =>
    notice(k < parts.length - 1 ? 'auto.list' : 'auto.listEnd', { first, second }),
  )
  return notice('auto.blend', { list })
}

/** How the losses that physics computes compare with what the trend makes of them. */
function describePaths({ trend, observations: { path, level } }: Candidate): Notice[] {
  const names = Object.keys(path) as PathTerm[]
  function compare(
    cause: 'beam' | 'ground' | 'roofs' | 'both',
    computed: (Float64Array | undefined)[],
  ): Notice {
    const computedDb = level.map((_, i) => sum(computed.map((column) => column?.[i] ?? 0)))
    const shadowed = rowsWhere(level.length, (i) => computedDb[i]! >= SHADOW_DB)
    const what = notice(`auto.cause.${cause}`)
    if (shadowed.length < LEAST_SHADOWED_CELLS) return notice('auto.pathAssumed', { what })
    const parts = names.map((name, k) =>
      name !== 'expectedDbm' && (name === 'beamDb') === (cause === 'beam')
        ? trend.coefficients[SMOOTH_TERMS + k]! * mean(pick(path[name]!, shadowed))
        : 0,
    )
    return notice('auto.pathFitted', {
      what,
      cells: shadowed.length,
      fitted: formatNumber(-sum(parts), 1),
      computed: formatNumber(mean(pick(computedDb, shadowed)), 1),
    })
  }
  const { beamDb, groundDb, roofsDb } = path
  const obstacles = groundDb && roofsDb ? 'both' : groundDb ? 'ground' : roofsDb && 'roofs'
  return [
    ...(beamDb ? [compare('beam', [beamDb])] : []),
    ...(obstacles ? [compare(obstacles, [groundDb, roofsDb])] : []),
  ]
}
