import { execFile, fork, type ChildProcess } from 'node:child_process'
import { resolve } from 'node:path'

export const CLI = resolve(import.meta.dirname, '../../out/main/cli.js')

type Outcome = { code: number; stdout: string; stderr: string }

/** These open ports, or listen for signals. */
const FIELD_COMMANDS = ['ports', 'transmit', 'log', 'simulate', 'serve', 'doctor']
const END_MARK = '<<end of command>>'
const MOST_IDLE = 3
const idle: ChildProcess[] = []

/** Runs the built command line to its end, in a process that may have run it before. */
export async function kagemap(...args): Promise<Outcome> {
  if (FIELD_COMMANDS.includes(args[0]) || process.platform === 'win32') return freshKagemap(...args)
  const child =
    idle.pop() ??
    fork(resolve(import.meta.dirname, 'warmCli.js'), [CLI, END_MARK], { execArgv: [], silent: true })
  const exited = new Promise<number>((done) => child.once('exit', (code) => done(code ?? 1)))
  child.send({ args: args.map(String), env: process.env, cwd: process.cwd() })
  const [[stdout, code], [stderr]] = await Promise.all([outputOf(child.stdout), outputOf(child.stderr)])
  if (code === undefined) return { code: await exited, stdout, stderr }

  child.removeAllListeners('exit')
  // The terminal remembers that levels are SNRs, which would change the wording of the next command's errors.
  if (idle.length >= MOST_IDLE || /snr/i.test(args.join() + stdout.slice(0, 2000) + stderr))
    child.disconnect()
  else idle.push(child)
  return { code: Number(code), stdout, stderr }
}

/** What one command wrote, and its status unless it ended the process. */
function outputOf(stream): Promise<string[]> {
  return new Promise((done) => {
    let [text, tail] = ['', '']
    const finish = () => {
      stream.off('data', read).off('end', finish)
      done(text.split(END_MARK))
    }
    const read = (piece) => {
      text += piece
      tail = (tail + piece).slice(-40)
      if (tail.includes(END_MARK) && tail.endsWith('\n')) finish()
    }
    stream.setEncoding('utf8').on('data', read).on('end', finish)
  })
}

/** The same in a process of its own, as a user runs it. */
export function freshKagemap(...args) {
  return new Promise<Outcome>((done) => {
    execFile(process.execPath, [CLI, ...args], { maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
      done({ code: error ? Number(error.code ?? 1) : 0, stdout, stderr }),
    )
  })
}

/** The rows of a CSV with no quoted fields, as objects of numbers. */
export function numberRows(csv: string) {
  const [header, ...rows] = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','))
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, Number(row[column])])))
}
