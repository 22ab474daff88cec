import { notice, type Notice } from '../../../common/messages/Notice'
import type { Blend } from './AutoModel'

/** What was chosen and why, then a sentence for each note. A null blend is the plain model of a small survey. */
export function explainBlend(blend: Blend | null, notes: Notice[]): Notice {
  const choice = blend ? describe(blend) : notice('auto.fewCells')
  return notes.reduce((first, second) => notice('auto.sentences', { first, second }), choice)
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
