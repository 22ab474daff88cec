import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { onTestFinished } from 'vitest'
import { WebSocket } from 'ws'
import { WireClient } from '../../common/bridge/WireClient'
import { CLI } from './cli'
import { scratchFolder } from './scratch'

/** Runs the built `kagemap serve` until the test ends. */
export async function startServe(args = [], home = scratchFolder()) {
  const child = spawn(process.execPath, [CLI, 'serve', ...args], {
    env: { ...process.env, KAGEMAP_HOME: home },
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  const exited = once(child, 'exit')
  const stop = async () => {
    child.kill('SIGINT')
    return (await exited)[0]
  }
  onTestFinished(stop)
  const [line] = await once(createInterface(child.stdout), 'line')
  return { url: new URL(line), home, stop, child }
}

/** The bridge of a server, without a browser. Rejects if the server refuses the socket. */
export async function openSocket(url, options = {}) {
  const socket = new WebSocket(`ws://${url.host}/bridge${url.search}`, options)
  const bridge = new WireClient((bytes) => socket.send(bytes))
  const topics = {}
  socket.on('message', (bytes) => bridge.receive(bytes))
  bridge.subscribe((event) => 'topic' in event && (topics[event.topic] = event.value))
  await once(socket, 'open')
  return { socket, bridge, topics }
}
