import type { Translator } from '../../../common/messages/translate'
import { MAX_NAME_LENGTH, type Region } from '../../../common/stored/experiments'

/** Why a region cannot take a typed name, or null if it can. */
export function nameProblem(typed: string, others: Region[], t: Translator): string | null {
  const name = typed.trim()
  if (name === '') return t('shell.needName')
  if (name.length > MAX_NAME_LENGTH) return t('regions.nameTooLong', { max: MAX_NAME_LENGTH })
  return others.some((other) => other.name === name) ? t('regions.nameTaken') : null
}
