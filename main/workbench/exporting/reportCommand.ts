/** A folder of its own, so that repeating a report leaves the first one to compare with. */
const REPEAT_FOLDER = 'repeated-report'

/** The line to paste into this system's shell to write a report again. */
export function reportCommand(args: string[], platform = process.platform): string {
  const quote = platform === 'win32' ? forWindows : forPosix
  return ['kagemap', 'report', ...args, '--out', REPEAT_FOLDER].map(quote).join(' ')
}

function forPosix(word: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`
}

/** Double quotes suit both cmd and PowerShell, except around what PowerShell would expand in them. */
function forWindows(word: string): string {
  if (/^(--[\w-]+|\w[\w:.\\/-]*)$/.test(word)) return word
  return /[$`"]/.test(word) ? `'${word.replaceAll("'", "''")}'` : `"${word}"`
}
