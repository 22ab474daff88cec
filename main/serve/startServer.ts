import { once } from 'node:events'
import { createServer, STATUS_CODES, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { WebSocketServer, type WebSocket } from 'ws'
import type { Bridge } from '../../common/bridge/contract'
import { HEARTBEAT_MS, SOCKET_PATH } from '../../common/bridge/wire'
import { LANGUAGES } from '../../common/messages/Message'
import { notice } from '../../common/messages/Notice'
import { translate } from '../../common/messages/translate'
import { userError } from '../../common/messages/UserError'
import { errorCode } from '../runtime/files'
import { readRendererFile, SECURITY_HEADERS } from '../runtime/rendererFiles'
import { WireSession } from '../runtime/WireSession'
import { Gate, reachableAt, targetOf, urlHost, type Refusal } from './Gate'

/** A whole file crosses the bridge in one message. */
const MAX_MESSAGE_BYTES = 2 ** 31 - 1
const UNREADABLE_MESSAGE = 1007
const NOT_FOUND: Refusal = { status: 404, reason: notice('serve.notFound') }

export interface Address {
  host: string
  /** 0 takes any free port. */
  port: number
}

export interface RunningServer {
  /** With the token. There is more than one when listening on every network. */
  urls: string[]
  close(): Promise<void>
}

/** Serves the window and its bridge. */
export async function startServer(bridge: Bridge, { host, port }: Address): Promise<RunningServer> {
  const gate = new Gate(host)
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES })
  const server = createServer((request, response) => void answer(gate, request, response))
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy())
    const refusal = gate.refusalOf(request) ?? (targetOf(request).path === SOCKET_PATH ? null : NOT_FOUND)
    if (!refusal) return sockets.handleUpgrade(request, socket, head, (client) => serveBridge(client, bridge))
    const statusLine = `HTTP/1.1 ${refusal.status} ${STATUS_CODES[refusal.status]}`
    socket.end(`${statusLine}\r\nConnection: close\r\n\r\n`, () => socket.destroy())
  })

  await once(server.listen(port, host), 'listening').catch((error: unknown) => {
    const code = errorCode(error) ?? ''
    if (code === 'EADDRINUSE' || code === 'EACCES') throw userError('serve.portTaken', { port: String(port) })
    throw userError('serve.badHost', { host, code })
  })
  const bound = server.address() as AddressInfo
  return {
    urls: reachableAt(host).map((name) => `http://${urlHost(name)}:${bound.port}/?token=${gate.token}`),
    async close() {
      const closed = once(server.close(), 'close')
      for (const client of sockets.clients) client.terminate()
      server.closeAllConnections()
      await closed
    },
  }
}

function serveBridge(socket: WebSocket, bridge: Bridge): void {
  const session = new WireSession(bridge, (bytes) => new Promise((sent) => socket.send(bytes, () => sent())))
  // It also makes the system notice a phone that walked out of Wi-Fi range.
  const heartbeat = setInterval(() => {
    if (socket.bufferedAmount === 0) socket.send(new Uint8Array())
  }, HEARTBEAT_MS)
  socket.on('close', () => {
    clearInterval(heartbeat)
    session.close()
  })
  socket.on('error', () => socket.terminate())
  socket.on('message', (bytes: Buffer) => {
    if (!session.receive(bytes)) socket.close(UNREADABLE_MESSAGE)
  })
}

async function answer(gate: Gate, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const refusal = gate.refusalOf(request)
  if (refusal) return refuse(response, refusal)
  const isRead = request.method === 'GET' || request.method === 'HEAD'
  const file = isRead ? await readRendererFile(targetOf(request).path) : null
  if (!file) return refuse(response, NOT_FOUND)
  response.writeHead(200, { ...file.headers, 'Cache-Control': 'no-store', 'Set-Cookie': gate.cookie })
  response.end(file.body)
}

function refuse(response: ServerResponse, { status, reason }: Refusal): void {
  response.writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': 'text/plain; charset=utf-8' })
  response.end(LANGUAGES.map((language) => `${translate(reason, language)}\n`).join(''))
}
