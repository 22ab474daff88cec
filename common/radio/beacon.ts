/** A numbered packet of one run of a transmitter. */
export interface Beacon {
  /** Four capital letters, drawn anew each time a transmitter starts. */
  run: string
  /** Counts from 0. Every attempt to send takes a number, whether or not it reaches the air. */
  seq: number
}

/** The most that takes no longer than 8 bytes on an ES920LR at SF10. Every beacon has this length. */
export const BEACON_BYTES = 11
export const BEACONS_PER_RUN = 1_000_000

/** As in `KQXZA000042`. */
export function beaconPayload({ run, seq }: Beacon): string {
  return `K${run}${String(seq).padStart(6, '0')}`
}

/** Null for any other payload. */
export function parseBeacon(payload: string): Beacon | null {
  const match = /^K([A-Z]{4})(\d{6})$/.exec(payload)
  return match && { run: match[1]!, seq: Number(match[2]) }
}

/** `random` is uniform on [0, 1). */
export function newRun(random: () => number = Math.random): string {
  return String.fromCharCode(...Array.from({ length: 4 }, () => 65 + Math.floor(26 * random())))
}

/**
 * What became of a beacon. `busy`: carrier sense held it back. `unacknowledged`: it went out, but no ACK came.
 * `failed`: the module refused it or did not answer. `queued`: the radio took it, but was not seen to send it.
 */
export const SEND_OUTCOMES = ['sent', 'busy', 'unacknowledged', 'failed', 'queued'] as const
export type SendOutcome = (typeof SEND_OUTCOMES)[number]

/** Only a beacon that is known to have been on the air can count as lost. */
export function wasOnAir(outcome: SendOutcome): boolean {
  return outcome === 'sent' || outcome === 'unacknowledged'
}
