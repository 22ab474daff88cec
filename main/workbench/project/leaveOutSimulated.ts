import { notice, type Notice } from '../../../common/messages/Notice'
import type { Manifest } from '../../../common/stored/manifest'

/** Switches off the simulated surveys of a map that has real ones. Gives a warning if it did. */
export function leaveOutSimulated({ surveys }: Manifest): Notice[] {
  const included = surveys.filter((survey) => survey.included)
  const simulated = included.filter((survey) => survey.simulated)
  if (simulated.length === 0 || simulated.length === included.length) return []
  for (const survey of simulated) survey.included = false
  return [notice('capture.simulatedApart', { names: simulated.map(({ name }) => name).join(', ') })]
}
