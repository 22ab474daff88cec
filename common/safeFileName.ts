const MAX_CHARACTERS = 60

/** A user's text as one file name that is valid on Windows, macOS and Linux. Japanese is kept. */
export function safeFileName(text: string, fallback = 'untitled'): string {
  const cleaned = text.normalize('NFC').replace(/[<>:"/\\|?*\p{Cc}\p{Cf}]/gu, '_')
  const name = Array.from(cleaned)
    .slice(0, MAX_CHARACTERS)
    .join('')
    .replace(/^[. ]+|[. ]+$/g, '')
  if (name === '') return fallback
  return isWindowsName(name) ? name : `_${name}`
}

/** Whether Windows allows it for a file or a folder. */
export function isWindowsName(name: string): boolean {
  return !/[<>:"|?*\p{Cc}]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu.test(name)
}
