// What the checks share. They run in Node.js for Windows, and drive the installed package as its users do.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, afterEach } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'

assert.equal(process.platform, 'win32', 'run this through "npm run check:windows"')
export const INSTALLED = process.env.KAGEMAP_INSTALLED
export const CLI = join(INSTALLED, 'out', 'main', 'cli.js')
export const EXAMPLE = join(INSTALLED, 'resources', 'example')
/** It only catches a hang. */
const PATIENCE_MS = 600_000
const WAIT_MS = 90_000

// In Shift_JIS, 表 ends in a backslash. The rest mean something to cmd.exe or in a URL.
const scratchRoot = mkdtempSync(join(tmpdir(), 'kagemap 測定表 #1 & 100% '))
export const scratchFolder = () => mkdtempSync(join(scratchRoot, '作業 '))
after(() => rmSync(scratchRoot, { recursive: true, force: true, maxRetries: 10 }))

const running = new Set()
afterEach(() => Promise.all([...running].map((program) => program.kill())))

/** Node.js on a script, until it ends or the check does. Killing is TerminateProcess, which allows no last word. */
export function startNode(args, { cwd = scratchRoot, env = {} } = {}) {
  const child = spawn(process.execPath, args, {
    cwd,
    env: { ...process.env, KAGEMAP_HOME: join(scratchRoot, 'home'), ...env },
    timeout: PATIENCE_MS,
  })
  const program = { child, stdout: '', stderr: '', kill: () => (child.kill(), program.ended) }
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (program[name] += text))
  program.ended = once(child, 'close').then(([code]) => {
    running.delete(program)
    return { code, stdout: program.stdout, stderr: program.stderr }
  })
  running.add(program)
  return program
}

export const start = (args, options) => startNode([CLI, ...args], options)

/** The output of a command that must succeed. */
export async function kagemap(args, options) {
  const { code, stdout, stderr } = await start(args, options).ended
  assert.equal(code, 0, `kagemap ${args.join(' ')}\n${stderr}`)
  return stdout
}

export async function assertRefused(args, reason, options) {
  const program = start(args, options)
  await until(
    () => program.child.exitCode !== null,
    () => program.stderr,
  )
  const { code, stderr } = await program.ended
  assert.equal(code, 1, `kagemap ${args.join(' ')} was not refused`)
  assert.match(stderr, reason)
}

/** The first truthy answer. `explain` gives what to show if none comes. */
export async function until(answer, explain = () => '') {
  for (const endMs = Date.now() + WAIT_MS; Date.now() < endMs; await sleep(100)) {
    const value = await answer()
    if (value) return value
  }
  return assert.fail(`waited in vain for ${String(answer)}\n${explain()}`)
}

export function filesIn(folder) {
  return readdirSync(folder, { recursive: true }).filter((file) =>
    statSync(join(folder, file), { throwIfNoEntry: false })?.isFile(),
  )
}

export function copyFolder(from, to) {
  for (const file of filesIn(from)) {
    mkdirSync(join(to, file, '..'), { recursive: true })
    copyFileSync(join(from, file), join(to, file))
  }
  return to
}

export const manifestOf = (project) => JSON.parse(readFileSync(join(project, 'project.kagemap'), 'utf8'))

/** A small invented survey, which differs with the seed. */
export function surveyText(seed = 0) {
  const rows = Array.from({ length: 100 }, (_, row) => {
    const [north, east] = [1 + (row % 10), 1 + Math.floor(row / 10)]
    const rssi = -60 - 25 * Math.log10(Math.hypot(north, east)) + 4 * Math.sin(row * row + seed)
    return `${35 + north * 2e-4},${136 + east * 2e-4},${rssi.toFixed(1)}`
  })
  return ['# Station: 35, 136', 'lat,lon,rssi', ...rows, ''].join('\r\n')
}

export const required = createRequire(join(INSTALLED, 'package.json'))

export const addressOf = (server) =>
  until(
    () => /^http\S+(?=\s)/m.exec(server.stdout)?.[0],
    () => server.stderr,
  )

/** `kagemap serve`, and its bridge as the window uses it. An array of numbers arrives as its bytes. */
export async function serve(args = [], home = scratchFolder()) {
  const server = start(['serve', ...args], { env: { KAGEMAP_HOME: home } })
  const url = new URL(await addressOf(server))
  const { encode, decode } = required('@msgpack/msgpack')
  const socket = new (required('ws'))(`ws://${url.host}/bridge${url.search}`)
  const [topics, replies] = [{}, new Map()]
  socket.on('error', () => {})
  socket.on('message', (bytes) => {
    const message = bytes.length > 0 ? decode(bytes) : {}
    if (message.topic) topics[message.topic] = message.value
    if (message.reply) replies.set(message.id, message.reply)
  })
  await once(socket, 'open')
  let calls = 0
  async function call(name, argument) {
    const id = calls++
    socket.send(encode({ id, name, argument }, { ignoreUndefined: true }))
    const reply = await until(
      () => replies.get(id),
      () => name,
    )
    assert(reply.ok, `${name}: ${JSON.stringify(reply.error)}`)
    return reply.result
  }
  return { server, url, home, topics, call }
}
