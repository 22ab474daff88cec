import { once } from 'node:events'
import { fstatSync, writeFileSync } from 'node:fs'
import { notice, type Notice } from '../../common/messages/Notice'
import { translate, translator } from '../../common/messages/translate'
import { noProgress, type Progress } from '../../common/Progress'
import { describeStatus, type DeviceStatus } from '../../common/radio/devices'
import type { Level } from '../../common/stored/model'
import type { Table } from '../../common/tables/Table'
import { csvRows } from '../../common/tables/tableCsv'
import { tableText } from '../../common/tables/tableText'
import { errorCode } from '../runtime/files'

let level: Level = 'rssi'

/** Says what the levels of all later text are. */
export function setLevel(mapped: Level): void {
  level = mapped
}

/** Text from files and devices must not reach the terminal as escape sequences. */
function printable(text: Notice): string {
  return translate(text, 'cli', level).replace(/[^\P{Cc}\n]/gu, '\uFFFD')
}

export function inform(...texts: Notice[]): void {
  for (const text of texts) console.error(printable(text))
}

export function warn(...warnings: Notice[]): void {
  for (const warning of warnings) console.error(`warning: ${printable(warning)}`)
}

export function printError(text: Notice): void {
  console.error(`error: ${printable(text)}`)
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2))
}

const t = Object.assign(translator('en'), { of: (text: Notice) => translate(text, 'cli', level) })

/** Results in sentences, on stdout. */
export function printText(...lines: Notice[]): void {
  for (const line of lines) console.log(printable(line))
}

export function printTables(...tables: Table[]): void {
  console.log(tables.map((table) => tableText(table, t)).join('\n\n'))
}

export function printCsv(table: Table): void {
  process.stdout.write(csvRows(table, t).replaceAll('\r\n', '\n'))
}

/** Rows on stdout, some at a time, so that a slow reader holds the writer back. */
export async function printRows(count: number, perWrite: number, rowOf: (index: number) => string) {
  for (let first = 0; first < count; first += perWrite) {
    let rows = ''
    for (let index = first; index < Math.min(count, first + perWrite); index++) rows += rowOf(index)
    if (!process.stdout.write(rows)) await once(process.stdout, 'drain')
  }
}

/** Clears a terminal's line of status. */
export function clearLine(after = ''): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${after}`)
}

/** A percentage on stderr, where that is a terminal. It clears itself at 100%. */
export function showProgress(label: string): Progress {
  if (!process.stderr.isTTY) return noProgress
  let shown = -1
  return (fraction) => {
    const percent = Math.floor(fraction * 100)
    if (percent !== shown) process.stderr.write(percent < 100 ? `${label} ${percent}%\x1b[K\r` : '\x1b[K')
    shown = percent
  }
}

/** Shows the progress of some work, and clears it however the work ends. */
export function withProgress<Result>(label: string, work: (progress: Progress) => Result): Result {
  const progress = showProgress(label)
  try {
    return work(progress)
  } finally {
    progress(1)
  }
}

/** Resolves at Ctrl-C, or when the system or the closing terminal asks the process to end. */
export const untilInterrupted = () => new Promise<void>((resolve) => stopOnSignals(() => resolve()))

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

/** Prints a change in a device's status. Closing is left to the command, which ends with the reason. */
export function showStatus(status: DeviceStatus): void {
  if (status.state === 'closed') return
  // A warning from the set-up still stands when the device is ready, and is printed then.
  if (status.state === 'connecting' && status.problem) return
  clearLine()
  if (status.problem) warn(status.problem)
  else inform(describeStatus(status))
}

/** Makes any failure to write the output end the command, with a message and a status of 1. */
export function guardStdout(): void {
  // To a file, Node.js writes once and does not look at how much went, so a full disk would cut the last piece.
  if (fstatSync(process.stdout.fd).isFile()) {
    process.stdout['_write'] = (chunk: Buffer, _encoding, done) => {
      try {
        writeFileSync(process.stdout.fd, chunk)
      } catch (error) {
        stopWriting(error)
      }
      done()
    }
  }
  process.stdout.on('error', stopWriting)
}

function stopWriting(error: unknown): never {
  // A reader that has seen enough, such as `head`, is no failure.
  const code = errorCode(error) ?? 'unknown'
  if (code !== 'EPIPE') printError(notice('file.outputFailed', { code }))
  process.exit(code === 'EPIPE' ? 0 : 1)
}
