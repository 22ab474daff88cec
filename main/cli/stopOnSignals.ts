/**
 * A second Ctrl-C changes nothing, since `npm run` and `sudo` pass on one of their own. Walking out of Wi-Fi range
 * hangs up an SSH session, which must not end the survey; closing a terminal on this machine does.
 */
export function stopOnSignals(stop: () => void): void {
  const outlivesTerminal = process.env.SSH_CONNECTION !== undefined || !process.stderr.isTTY
  process.on('SIGINT', stop).on('SIGTERM', stop)
  process.on('SIGHUP', () => outlivesTerminal || stop())
  process.stderr.on('error', () => {})
}
