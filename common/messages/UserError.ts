import type { MessageKey } from './catalogue'
import { notice, type Notice, type ParametersOf } from './Notice'
import { translate } from './translate'

/** A failure that the user can act on. Its text names the cause and the remedy. */
export class UserError extends Error {
  override readonly name = 'UserError'

  constructor(readonly notice: Notice) {
    super(translate(notice, 'cli'))
  }
}

export function userError<Key extends MessageKey>(key: Key, ...params: ParametersOf<Key>): UserError {
  return new UserError(notice(key, ...params))
}

/** What to tell the user about anything that was thrown. */
export function noticeOf(error: unknown): Notice {
  if (error instanceof UserError) return error.notice
  return notice('error.unexpected', { detail: error instanceof Error ? error.message : String(error) })
}

export function isCancelled(error: unknown): boolean {
  return error instanceof UserError && error.notice.key === 'error.cancelled'
}

/** The result of some work, or why the user's input gives none. A cancel is thrown on. */
export function orReason<Result>(work: () => Result): Result | UserError {
  try {
    return work()
  } catch (error) {
    if (error instanceof UserError && !isCancelled(error)) return error
    throw error
  }
}
