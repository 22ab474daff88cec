import { notice, type Notice } from '../../../common/messages/Notice'
import { isCancelled, UserError } from '../../../common/messages/UserError'
import { Question } from './Question'

export function aboutFile(file: string, text: Notice): Notice {
  return notice('import.inFile', { file, text })
}

/** Runs `work`, and puts the file's name in front of whatever it refuses. */
export function inFile<Result>(file: string, work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof UserError) || isCancelled(error) || error.notice.key === 'import.inFile')
      throw error
    throw new Question(aboutFile(file, error.notice), error instanceof Question ? error.choices : [])
  }
}
