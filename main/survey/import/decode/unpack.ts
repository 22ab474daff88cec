import { gunzipSync } from 'node:zlib'
import { userError, UserError } from '../../../../common/messages/UserError'
import type { Progress } from '../../../../common/Progress'
import { errorCode } from '../../../runtime/files'
import { LIMITS, overLimit } from '../Question'
import { libraries } from './libraries'

/** Deflate expands about a thousandfold at most, so one piece cannot overshoot the limit by much. */
const PIECE_BYTES = 16_384

export function gunzip(bytes: Uint8Array): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.unpackedBytes })
  } catch (error) {
    throw errorCode(error) === 'ERR_BUFFER_TOO_LARGE'
      ? overLimit('unpackedBytes')
      : userError('importing.damagedArchive')
  }
}

/** The wanted files of a zip archive. It is held to the sizes that it states, and those to the limit. */
export function unzip(bytes: Uint8Array, wanted: RegExp, progress: Progress): Map<string, Uint8Array> {
  try {
    let stated = 0
    libraries.fflate.unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (wanted.test(name)) stated += originalSize
        return false
      },
    })
    if (stated > LIMITS.unpackedBytes) throw overLimit('unpackedBytes')
    return inflate(bytes, wanted, stated, progress)
  } catch (error) {
    throw error instanceof UserError ? error : userError('importing.damagedArchive')
  }
}

function inflate(
  bytes: Uint8Array,
  wanted: RegExp,
  statedBytes: number,
  progress: Progress,
): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>()
  let unpacked = 0
  const archive = new libraries.fflate.Unzip((file) => {
    if (!wanted.test(file.name)) return
    const pieces: Uint8Array[] = []
    file.ondata = (error, piece, final) => {
      if (error) throw error
      if ((unpacked += piece.length) > statedBytes) throw userError('importing.damagedArchive')
      pieces.push(piece)
      if (final) files.set(file.name.replaceAll('\\', '/'), Buffer.concat(pieces.splice(0)))
    }
    file.start()
  })
  archive.register(libraries.fflate.UnzipInflate)
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    progress(at / bytes.length)
    archive.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length)
  }
  return files
}
