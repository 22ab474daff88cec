import { fstatSync, writeFileSync } from 'node:fs'
import { notice } from '../../common/messages/Notice'
import { errorCode } from '../runtime/files'
import { printError } from './terminal'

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
