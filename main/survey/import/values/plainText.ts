import { stripVTControlCharacters } from 'node:util'

/** No number, coordinate or time is longer, and the bound keeps every pattern quick on any cell. */
export const MAX_VALUE_CHARACTERS = 80

/** Text as a keyboard would type it: no full-width forms, typeset dashes, colour codes or padding. */
export function plainText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.trim()
  return stripVTControlCharacters(text)
    .replace(/[º˚゜]|Â°/g, '°')
    .replaceAll('´', "'")
    .normalize('NFKC')
    .replace(/[−‐‑‒–—―]|ー(?=\d)(?<=^ー)/g, '-')
    .replace(/\s/g, ' ')
    .replace(/[\p{Cc}\p{Cf}]/gu, '')
    .trim()
}

/** What two spellings of one name have in common. */
export function foldedText(text: string): string {
  return plainText(text).toLowerCase()
}

/** Whether a cell says that it has no value, as against holding a damaged one. */
export function isBlank(text: string): boolean {
  if (text === '') return true
  return /^(-*|\*+|\?+|nan|null|none|nil|undefined|#?n\/?a|\\n|invalid|no ?(fix|gps|data)|なし)$/.test(
    foldedText(text),
  )
}
