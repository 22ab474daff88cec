import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { constants } from 'node:fs'
import { open, realpath } from 'node:fs/promises'
import { createServer } from 'node:net'
import { userError } from '../../../common/messages/UserError'
import { errorCode, explainFileError } from '../../runtime/files'

/** The flag by which macOS opens with an exclusive lock. Node has no name for it. */
const O_EXLOCK = 0x20

export type Unlock = () => Promise<void>

/**
 * Makes this process the only writer of a survey's folder. The lock is the operating system's and not a file, so
 * it ends with its process however that dies, holds through sleep and changes of the clock, and needs no disk.
 */
export async function lockSurvey(folder: string, name: string): Promise<Unlock> {
  try {
    return await (process.platform === 'darwin' ? lockFolder(folder) : holdName(folder))
  } catch (error) {
    const taken = ['EADDRINUSE', 'EAGAIN'].includes(errorCode(error) ?? '')
    throw taken ? userError('captureLog.locked', { name }) : explainFileError(error, folder)
  }
}

async function lockFolder(folder: string): Promise<Unlock> {
  const handle = await open(folder, constants.O_RDONLY | constants.O_NONBLOCK | O_EXLOCK)
  return () => handle.close()
}

/** A named pipe on Windows, an abstract socket on Linux. Nothing is ever said over it. */
async function holdName(folder: string): Promise<Unlock> {
  const digest = createHash('sha256')
    .update(await realpath(folder))
    .digest('hex')
  const prefix = process.platform === 'win32' ? '\\\\.\\pipe\\' : '\0'
  const server = createServer((socket) => socket.destroy()).unref()
  await once(server.listen(`${prefix}kagemap-survey-${digest}`), 'listening')
  return () => new Promise((closed) => server.close(() => closed()))
}
