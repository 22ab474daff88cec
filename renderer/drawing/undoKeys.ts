/** What a key press asks of an edit history. Text fields and dialogs keep their own keys. */
export function undoKey(event: KeyboardEvent): 'undo' | 'redo' | null {
  const typing = 'dialog, textarea, input:not([type="checkbox"], [type="radio"])'
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return null
  if (event.target instanceof Element && event.target.closest(typing)) return null
  const key = event.key.toLowerCase()
  if (key === 'z') return event.shiftKey ? 'redo' : 'undo'
  return key === 'y' ? 'redo' : null
}
