import { notice, type Notice } from '../../../common/messages/Notice'
import type { TriedBlend } from './blend/blendCandidates'

/** What was chosen and why, then a sentence for each note. A null blend is the plain model of a small survey. */
export function explainBlend(blend: TriedBlend | null, notes: Notice[]): Notice {
  const choice = blend ? describe(blend) : notice('auto.fewCells')
  return notes.reduce((first, second) => notice('auto.sentences', { first, second }), choice)
}

function describe({ candidates, weights, rmse }: TriedBlend): Notice {
  const parts = candidates
    .map(({ name }, k) => ({ name, percent: Math.round(100 * weights[k]!) }))
    .filter(({ percent }) => percent > 0)
    .sort((a, b) => b.percent - a.percent)
    .map(({ name, percent }) => notice(`auto.candidate.${name}`, { percent }))
  const list = parts.reduce((first, second) => notice('auto.list', { first, second }))
  return notice('auto.blend', { list, rmse: rmse.toFixed(1) })
}
