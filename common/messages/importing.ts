import { columnMessages } from './importing/columns'
import { dialogMessages } from './importing/dialog'
import { fileMessages } from './importing/files'
import { flagMessages } from './importing/flags'
import { rowMessages } from './importing/rows'
import { studyMessages } from './importing/study'
import type { Messages } from './Message'

export const importingMessages = {
  ...columnMessages,
  ...dialogMessages,
  ...fileMessages,
  ...flagMessages,
  ...rowMessages,
  ...studyMessages,
} as const satisfies Messages
