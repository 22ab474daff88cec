// Windows refuses to replace a file, or even to read it, while a virus scanner, an indexer or a sync client has it open.
import { setTimeout as sleep } from 'node:timers/promises'

const RETRY_MS = 50
const PATIENCE_MS = 2500
/** Well short of what a capture would record as a gap. */
const BLOCKING_PATIENCE_MS = 1500

const HELD_OPEN = process.platform === 'win32' ? ['EPERM', 'EACCES', 'EBUSY'] : ['EBUSY']
const isHeldOpen = (error: unknown) => HELD_OPEN.includes((error as NodeJS.ErrnoException).code ?? '')

/** Tries again for as long as another program usually holds a file. */
export async function patiently<Result>(work: () => Promise<Result>): Promise<Result> {
  for (let waitedMs = 0; ; waitedMs += RETRY_MS) {
    try {
      return await work()
    } catch (error) {
      if (waitedMs >= PATIENCE_MS || !isHeldOpen(error)) throw error
      await sleep(RETRY_MS)
    }
  }
}

export function patientlySync<Result>(work: () => Result): Result {
  for (let waitedMs = 0; ; waitedMs += RETRY_MS) {
    try {
      return work()
    } catch (error) {
      if (waitedMs >= BLOCKING_PATIENCE_MS || !isHeldOpen(error)) throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS)
    }
  }
}
