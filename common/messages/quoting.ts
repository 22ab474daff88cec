const MOST_LISTED = 20
const MOST_CHARACTERS = 80

/** A file's own text, fit for a message: cut short, and with no control codes for a terminal to obey. */
export function excerpt(text: string): string {
  const shown = text.slice(0, MOST_CHARACTERS).replace(/\p{Cc}/gu, ' ')
  return text.length > MOST_CHARACTERS ? `${shown}…` : shown
}

export function listOf(items: string[]): string {
  const shown = items.slice(0, MOST_LISTED).map(excerpt)
  return (items.length > shown.length ? [...shown, '…'] : shown).join(', ')
}

export function quotedList(items: string[]): string {
  return listOf(items.slice(0, MOST_LISTED + 1).map((item) => `"${item}"`))
}

/** An option's value as it must be typed in a shell. */
export function asArgument(text: string): string {
  return /^[\w.=:-]+$/.test(text) ? text : `"${text}"`
}
