import { languageOf, translator, type Translator } from '../common/messages/translate'
import { useTopic } from './bridge/workbench'

const translators = { en: translator('en'), ja: translator('ja') }

/** Text in the window's language: `t('key', params)`, or `t.of(notice)`. */
export function useT(): Translator {
  const language = useTopic('preferences')?.language ?? 'system'
  return translators[language === 'system' ? languageOf(navigator.language) : language]
}
