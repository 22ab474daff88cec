const MAX_CHARACTERS = 60

/** A user's text as one file name that is valid on Windows, macOS and Linux. Japanese is kept. */
export function safeFileName(text: string, fallback = 'untitled'): string {
  const cleaned = text.normalize('NFC').replace(/[<>:"/\\|?*\p{Cc}\p{Cf}]/gu, '_')
  const name = Array.from(cleaned)
    .slice(0, MAX_CHARACTERS)
    .join('')
    .replace(/^[. ]+|[. ]+$/g, '')
  if (name === '') return fallback
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `_${name}` : name
}
