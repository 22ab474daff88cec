import { notice, type Notice } from '../../../common/messages/Notice'
import { isCancelled, UserError } from '../../../common/messages/UserError'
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
