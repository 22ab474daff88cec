import { uptime } from 'node:os'

/** Some systems give their uptime in whole seconds. */
const UPTIME_ERROR_MS = 2000

/**
 * A clock of whole milliseconds from 0 that setting the date does not move. The monotonic clock stands still
 * while Linux and macOS sleep, but their uptime does not, so that supplies what was slept.
 */
export function surveyClock(
  steadyMs = () => performance.now(),
  uptimeMs = () => 1000 * uptime(),
): () => number {
  let last = { steady: steadyMs(), uptime: uptimeMs() }
  let elapsedMs = 0
  return () => {
    const now = { steady: steadyMs(), uptime: uptimeMs() }
    const [awakeMs, upMs] = [now.steady - last.steady, now.uptime - last.uptime]
    elapsedMs += upMs - awakeMs > UPTIME_ERROR_MS ? upMs : awakeMs
    last = now
    return Math.round(elapsedMs)
  }
}
