import { flagMessages } from './importing/flags'
import { studyMessages } from './importing/study'
import type { Messages } from './Message'

export const importingMessages = {
  ...flagMessages,
  ...studyMessages,
  'import.noColumn': {
    en: '"{file}" has no column "{column}". Name the columns in its first row.',
    ja: '「{file}」に列「{column}」がありません。1 行目に列名を書いてください。',
  },
} as const satisfies Messages
