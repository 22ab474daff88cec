import { catalogue, type MessageKey } from './catalogue'
import type { Language, Message } from './Message'
import { notice, type Notice, type Parameter, type ParametersOf } from './Notice'
import { plainJapanese } from './plainJapanese'

/** Who reads the text: a user of the window in a language, a user of the command line, or a reader of a report. */
export type Audience = Language | 'cli' | 'jaReport'

/** `$Level`, `$level` and `$unit` in a message name what is mapped, so that no legend or table can forget to. */
const LEVEL_WORDS = {
  rssi: { Level: 'RSSI', level: 'RSSI', ja: 'RSSI', unit: 'dBm' },
  signal: { Level: 'Signal', level: 'signal', ja: '信号電力', unit: 'dBm' },
  snr: { Level: 'SNR', level: 'SNR', ja: 'SNR', unit: 'dB' },
}

type LevelName = keyof typeof LEVEL_WORDS

export function translate(
  { key, params = {} }: Notice,
  audience: Audience,
  level: LevelName = 'rssi',
): string {
  const message: Message = catalogue[key]
  const words: Record<string, string> = LEVEL_WORDS[level]
  const wordFor = (word: string) => words[audience.startsWith('ja') && word !== 'unit' ? 'ja' : word]!
  const template = (audience === 'jaReport' ? plainJapanese(message.ja) : (message[audience] ?? message.en))
    .replace(/\$(Level|level|unit)/g, (_, word: string) => wordFor(word))
    .replace(/(?<=信号電力) (?=\p{sc=Hiragana})/gu, '')
  return template.replace(
    /\{(\w+)(?:\|([^|}]*)\|([^}]*))?\}/g,
    (whole, name: string, one?: string, many?: string) => {
      const value = params[name]
      if (value === undefined) return whole
      if (one !== undefined && many !== undefined) return value === 1 ? one : many
      return show(value, audience, level)
    },
  )
}

function show(value: Parameter, audience: Audience, level: LevelName): string {
  if (typeof value === 'string') return value
  if (typeof value === 'number') return value.toLocaleString('en-US', { maximumFractionDigits: 3 })
  return translate(value, audience, level)
}

export interface Translator {
  <Key extends MessageKey>(key: Key, ...params: ParametersOf<Key>): string
  /** A string is a user's own text, and stays as it is. */
  of: (text: Notice | string) => string
  language: Language
  level: LevelName
}

export function translator(language: Language, level: LevelName = 'rssi', use?: 'report'): Translator {
  const of = (text: Notice | string) => show(text, use && language === 'ja' ? 'jaReport' : language, level)
  const t = <Key extends MessageKey>(key: Key, ...params: ParametersOf<Key>) => of(notice(key, ...params))
  return Object.assign(t, { of, language, level })
}

/** The language for a locale tag such as `ja-JP`. */
export function languageOf(locale: string): Language {
  return /^ja\b/i.test(locale) ? 'ja' : 'en'
}
