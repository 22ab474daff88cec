/**
 * What became of a beacon. `busy`: carrier sense held it back. `unacknowledged`: it went out, but no ACK came.
 * `failed`: the module refused it or did not answer.
 */
export const SEND_OUTCOMES = ['sent', 'busy', 'unacknowledged', 'failed'] as const
export type SendOutcome = (typeof SEND_OUTCOMES)[number]

/** Only a beacon that is known to have been on the air can count as lost. */
export function wasOnAir(outcome: SendOutcome): boolean {
  return outcome === 'sent' || outcome === 'unacknowledged'
}
