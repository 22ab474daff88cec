import { once } from 'node:events'
import { constants } from 'node:fs'
import { open, realpath } from 'node:fs/promises'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { userError } from '../../../common/messages/UserError'
import { errorCode, explainFileError, sha256 } from '../../runtime/files'

/** Flags of `open` for which Node has no names. */
const MAC = { exclusiveLock: 0x20 }
const WINDOWS = { shareNothing: 0x1000_0000, deleteOnClose: 0x40 }

export type Unlock = () => Promise<void>

/**
 * Makes this process the only writer of a survey's folder. The lock is the operating system's, so it ends with its
 * process however that dies, and holds through sleep and changes of the clock.
 */
export async function lockSurvey(folder: string, name: string): Promise<Unlock> {
  const { O_CREAT, O_NONBLOCK, O_RDONLY, O_RDWR } = constants
  try {
    if (process.platform === 'darwin')
      return await holdOpen(folder, O_RDONLY | O_NONBLOCK | MAC.exclusiveLock)
    if (process.platform !== 'win32') return await holdName(folder)
    return await holdOpen(
      join(folder, 'recording.lock'),
      O_RDWR | O_CREAT | WINDOWS.shareNothing | WINDOWS.deleteOnClose,
    )
  } catch (error) {
    const taken = ['EADDRINUSE', 'EAGAIN', 'EBUSY'].includes(errorCode(error) ?? '')
    throw taken ? userError('captureLog.locked', { name }) : explainFileError(error, folder)
  }
}

async function holdOpen(path: string, flags: number): Promise<Unlock> {
  const handle = await open(path, flags)
  // Its drive may have been pulled.
  return () => handle.close().catch(() => {})
}

/** An abstract socket of Linux. Nothing is ever said over it. */
async function holdName(folder: string): Promise<Unlock> {
  const server = createServer((socket) => socket.destroy()).unref()
  await once(server.listen(`\0kagemap-survey-${sha256(await realpath(folder))}`), 'listening')
  return () => new Promise((closed) => server.close(() => closed()))
}
