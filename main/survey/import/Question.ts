import { notice, type Notice } from '../../../common/messages/Notice'
import { isCancelled, UserError, userError } from '../../../common/messages/UserError'
import { MAX_IMPORT_BYTES } from '../../../common/stored/importing'
import type { Choice } from '../../../common/survey/ImportPreview'

/** The file can be read in more than one way. Each choice is a change to the recipe that settles it. */
export class Question extends UserError {
  constructor(
    text: Notice,
    readonly choices: Choice[],
  ) {
    super(text)
  }
}

export function aboutFile(file: string, text: Notice): Notice {
  return notice('importing.inFile', { file, text })
}

/** The key of the message with which a file was refused, if that is what an error is. */
export function refusalOf(error: unknown): string | undefined {
  return error instanceof UserError ? (error.notice.params?.text as Notice | undefined)?.key : undefined
}

/** Runs `work`, and puts the file's name in front of whatever it refuses. */
export function inFile<Result>(file: string, work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof UserError) || isCancelled(error) || error.notice.key === 'importing.inFile')
      throw error
    throw new Question(aboutFile(file, error.notice), error instanceof Question ? error.choices : [])
  }
}

/** docs/importing.md lists these. */
export const LIMITS = {
  fileBytes: MAX_IMPORT_BYTES,
  unpackedBytes: MAX_IMPORT_BYTES,
  lineCharacters: 1_000_000,
  nesting: 64,
  rows: 5_000_000,
  columns: 2000,
  cells: 50_000_000,
}

export function overLimit(limit: keyof typeof LIMITS): Error {
  const most = limit.endsWith('Bytes') ? LIMITS[limit] / 2 ** 20 : LIMITS[limit]
  return userError('importing.overLimit', { what: notice(`importing.limit.${limit}`, { most }) })
}
